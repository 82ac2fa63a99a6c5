package org.vnav.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.vnav.core.control.Worlds.REAL_DOOR;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.lattice.ScheduleWatch;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Motion.Waypoint;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

class ScheduleWatchTest {
  private static final double RATE = 2 * Math.PI / 16;

  /** Shows a wing, wrapped as an encoder would, at the phase that each time maps to. */
  private static void turn(ScheduleWatch watch, double from, double to, DoubleUnaryOperator phase) {
    for (double t = from; t < to; t += 0.02) {
      double angle = Math.IEEEremainder(RATE * phase.applyAsDouble(t), 2 * Math.PI);
      watch.observeAngle("wings_a", t, angle);
    }
  }

  @Test
  void aDoorIsOffScheduleBeyondItsClockError() {
    ScheduleWatch watch = new ScheduleWatch(REAL_DOOR.world(), 0.05, false, 16);
    turn(watch, 0, 20, t -> t - 0.049);
    assertThat(watch.offSchedule()).isFalse();
    turn(watch, 20, 20.01, t -> t - 0.07);
    assertThat(watch.offSchedule("wings_a")).isTrue();
    assertThat(watch.describe()).contains("wings_a", "0.05 s");
    turn(watch, 20.02, 22, t -> t);
    assertThat(watch.offSchedule()).isFalse();
  }

  @Test
  void aMoverMayRoundACornerByWhatTheKernelAllowsForAndNoMore() {
    Motion corner =
        new Motion.Waypoints(
            List.of(
                new Waypoint(0, Vec2.ZERO),
                new Waypoint(2, new Vec2(2, 0)),
                new Waypoint(4, new Vec2(2, 2))),
            false);
    Obstacle cart = new Obstacle("cart", new Disc(Vec2.ZERO, 0.1), corner);
    for (double[] row : new double[][] {{2.01, 0.04, 0}, {2.01, 0.06, 1}, {5, 0.04, 1}}) {
      ScheduleWatch watch =
          new ScheduleWatch(REAL_DOOR.world().toBuilder().obstacle(cart).build(), 0.05);
      watch.observeCenter("cart", row[0], 2 + row[1], cart.centerAt(row[0]).y());
      assertThat(watch.offSchedule("cart"))
          .as("%s m at %s s", row[1], row[0])
          .isEqualTo(row[2] > 0);
    }
  }

  @Test
  void aStalledDoorStaysOffScheduleAsItsSchedulePassesIt() {
    ScheduleWatch watch = new ScheduleWatch(REAL_DOOR.world(), 0.05, true, 16);
    turn(watch, 0, 3, t -> t);
    assertThat(watch.offSchedule()).isFalse();
    turn(watch, 3, 3.2, t -> 3);
    for (double t = 3.2; t < 22; t += 0.02) {
      watch.observeAngle("wings_a", t, RATE * 3);
      assertThat(watch.offSchedule()).as("at %s", t).isTrue();
    }
  }

  @Test
  void takesThePhaseOfADoorThatNobodyStartedAndTakesItAgainAfterASlip() {
    ScheduleWatch watch = new ScheduleWatch(REAL_DOOR.world(), 0.05, true, 16);
    double now = 1.7e9;
    turn(watch, now, now + 0.5, t -> t + 5.3);
    assertThat(watch.offSchedule()).isTrue();
    turn(watch, now + 0.5, now + 2, t -> t + 5.3);
    assertThat(watch.offSchedule()).isFalse();
    assertThat(Math.IEEEremainder(watch.offset() - 5.3, 16)).isCloseTo(0, within(1e-3));
    assertThat(now + 2 + watch.offset()).isPositive();
    turn(watch, now + 2, now + 2.5, t -> t + 4.9);
    assertThat(watch.offSchedule()).isTrue();
    turn(watch, now + 2.5, now + 4, t -> t + 4.9);
    assertThat(watch.offSchedule()).isFalse();
    assertThat(Math.IEEEremainder(watch.offset() - 4.9, 16)).isCloseTo(0, within(1e-3));
  }

  @Test
  void aShuttleGivesItsPhaseOnlyOnceItMoves() {
    Vec2 far = new Vec2(3, 0);
    List<Waypoint> stops =
        List.of(
            new Waypoint(0, Vec2.ZERO),
            new Waypoint(4, far),
            new Waypoint(8, far),
            new Waypoint(12, Vec2.ZERO));
    Obstacle cart =
        new Obstacle("cart", new Disc(new Vec2(2, 2), 0.3), new Motion.Waypoints(stops, true));
    ScheduleWatch watch = new ScheduleWatch(Worlds.room(1).obstacle(cart).build(), 0.1, true, 0);
    for (double t = 0; t < 6; t += 0.05) {
      watch.observeCenter("cart", t, cart.centerAt(t + 4.2).x(), 2);
      assertThat(watch.offSchedule() || t > 3.8).as("at %s", t).isTrue();
    }
    assertThat(watch.offSchedule()).isFalse();
    assertThat(Math.IEEEremainder(watch.offset() - 4.2, 12)).isCloseTo(0, within(0.01));
    assertThatThrownBy(() -> watch.observeAngle("cart", 0, 0)).hasMessageContaining("not rotate");
    assertThatThrownBy(() -> watch.observeAngle("kart", 0, 0)).hasMessageContaining("[cart]");
  }

  private static ScheduleWatch twoDoors(double period, double otherPeriod, boolean bothSeen) {
    Shape blade = Box.of(0, 0, 1, 0.1);
    Motion.Rotation a = new Motion.Rotation(Vec2.ZERO, period);
    Motion.Rotation b = new Motion.Rotation(Vec2.ZERO, otherPeriod);
    World world =
        Worlds.room(1)
            .obstacle(new Obstacle("a", blade, a))
            .obstacle(new Obstacle("b", blade, b))
            .build();
    // A lattice with no common cycle has the phases of the longest period.
    ScheduleWatch watch = new ScheduleWatch(world, 0.05, true, Math.max(period, otherPeriod));
    for (double time = 0; time < 3; time += 0.05) {
      watch.observeAngle("a", time, a.rate() * (time + 22.9));
      if (bothSeen) {
        watch.observeAngle("b", time, b.rate() * (time + 22.9));
      }
    }
    return watch;
  }

  @Test
  void oneDoorDoesNotGiveThePhaseOfAnotherWithAnUnrelatedPeriod() {
    assertThat(twoDoors(17.9, 12.3, false).offSchedule()).isTrue();
    assertThat(twoDoors(40.1, 1.13, false).offSchedule()).isTrue();
    assertThat(twoDoors(18, 12, false).offSchedule()).isTrue();
    assertThat(twoDoors(18, 9, false).offSchedule()).isFalse();
    assertThat(twoDoors(18, 12, true).offset()).isBetween(22.89, 22.91);
    assertThat(twoDoors(17.9011, 12.3457, true).describe()).contains("cannot be found");
  }
}
