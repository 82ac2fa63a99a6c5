package org.vnav.core.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;

class PhaseTableTest {
  private static final Grain GRAIN = new Grain(0.25, 0.0625, 0.05);

  /** Waits, goes 2 m in 4 s, and comes back in the same time if it loops. */
  private static Obstacle cart(double wait, boolean loop) {
    List<Motion.Waypoint> path = new ArrayList<>();
    path.add(new Motion.Waypoint(wait, Vec2.ZERO));
    path.add(new Motion.Waypoint(wait + 4, new Vec2(2, 0)));
    if (loop) {
      path.add(new Motion.Waypoint(wait + 8, Vec2.ZERO));
    }
    return new Obstacle("cart", new Disc(Vec2.ZERO, 0.3), new Motion.Waypoints(path, loop));
  }

  private static Obstacle door(double period) {
    return new Obstacle(
        "door", new Disc(new Vec2(1, 0), 0.1), new Motion.Rotation(Vec2.ZERO, period));
  }

  static Stream<List<Obstacle>> schedules() {
    return Stream.of(
        List.of(door(12.3)),
        List.of(door(2 * Math.PI)),
        List.of(door(-12.0001)),
        List.of(door(0.01)),
        List.of(cart(0.1, true)),
        List.of(cart(7.77, true)),
        List.of(cart(300.1, true)),
        List.of(cart(400, false)),
        List.of(cart(3.1, false), door(Math.E)),
        List.of(cart(290, false), cart(2, true)));
  }

  /** Each step's phase may follow the last one, and its scene shows the movers where they are. */
  private static void follow(List<Obstacle> movers, PhaseTable table, long first, double ahead) {
    for (long step = first; step < first + 4000; step++) {
      int phase = table.phase(step, ahead);
      int next = table.phase(step + 1, ahead);
      if (Arrays.stream(table.successors(phase)).noneMatch(each -> each == next)) {
        fail("%d follows %d at step %d", next, phase, step);
      }
      for (Obstacle mover : movers) {
        double allowed = Timeline.topSpeed(mover) * (table.slack() * GRAIN.step() + 1e-6);
        for (double part : new double[] {0, 0.4, 1}) {
          Vec2 painted = mover.centerAt((table.start(table.scene(phase)) + part) * GRAIN.step());
          if (painted.distance(mover.centerAt((step + ahead + part) * GRAIN.step())) > allowed) {
            fail("%s is painted elsewhere at step %d", mover.name(), step);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("schedules")
  void aRoundedTableHoldsAtAnyOffsetAndAfterAYear(List<Obstacle> movers) {
    SplittableRandom random = new SplittableRandom(1);
    for (int lanes : new int[] {1, 3, PhaseTable.MOST_LANES}) {
      PhaseTable table = PhaseTables.rounded(movers, GRAIN, lanes).orElseThrow();
      follow(movers, table, 0, 0);
      follow(movers, table, 0, random.nextDouble(50));
      follow(movers, table, 130_000_000, random.nextDouble(-50, 50));
    }
  }

  @ParameterizedTest
  @MethodSource("schedules")
  void anExactTableHasNoSlack(List<Obstacle> movers) {
    PhaseTable table = PhaseTables.exact(movers, GRAIN).orElse(null);
    if (table == null) {
      assertThat(Timeline.cycle(movers, GRAIN.step())).isGreaterThan(PhaseTable.MOST_PHASES);
      return;
    }
    assertThat(table.slack()).isZero();
    follow(movers, table, 0, 0);
    follow(movers, table, 130_000_000, 0);
  }

  @Test
  void aWaitOfAMonthTakesNoMoreThanOneOfAnHour() {
    PhaseTable hour = PhaseTables.exact(List.of(cart(3600, false)), GRAIN).orElseThrow();
    PhaseTable month = PhaseTables.exact(List.of(cart(2.6e6, false)), GRAIN).orElseThrow();
    assertThat(month.scenes()).isEqualTo(hour.scenes()).isLessThan(22);
    assertThat(month.phases()).isEqualTo(hour.phases()).isLessThan(PhaseTable.WARNING + 22);
  }

  @Test
  void aStretchIsNotStillWhileAnEarlyOrLateMoverMayMove() {
    Obstacle cart = cart(20, true);
    Grain late = new Grain(0.25, 0.0625, 0.6);
    for (PhaseTable table :
        List.of(
            PhaseTables.exact(List.of(cart), late).orElseThrow(),
            PhaseTables.rounded(List.of(cart), late, 1).orElseThrow())) {
      int still = 0;
      for (int step = 0; step < 300; step++) {
        if (table.stillFor(step, 0) > 0) {
          still++;
          double latest = (step + 1 + 2 * table.slack()) * 0.25;
          assertThat(cart.speedBound(step * 0.25 - 0.6, latest + 0.6)).isZero();
        }
      }
      assertThat(still).isGreaterThan(180);
    }
  }
}
