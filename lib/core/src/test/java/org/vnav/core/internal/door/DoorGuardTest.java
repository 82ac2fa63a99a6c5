package org.vnav.core.internal.door;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.core.internal.pipeline.Input.DoorReport.Mode.CLOSED;
import static org.vnav.core.internal.pipeline.Input.DoorReport.Mode.MOVING;
import static org.vnav.core.internal.pipeline.Input.DoorReport.Mode.OPEN;
import static org.vnav.core.internal.pipeline.Input.DoorReport.Mode.UNKNOWN;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.vnav.core.control.Reason;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Piecewise;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.internal.pipeline.Trajectory;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Robot;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/** A thin door across x = 0, and a robot that reaches 0.4 m ahead and behind with its tube. */
class DoorGuardTest {
  private static final double TUBE = 0.1;
  private static final double CLOCK_ERROR = 0.2;
  private static final Robot ROUND = new DoubleIntegrator(0.29, 1, 1, 0);

  /** Along y = 0 at 1 m/s, and then rest. */
  private record Dash(double start, double from, double to)
      implements Trajectory, Piecewise, Segment {
    @Override
    public double end() {
      return start + Math.abs(to - from);
    }

    @Override
    public Pose poseAt(double time) {
      return new Pose(from + Math.signum(to - from) * (time - start), 0, 0);
    }

    @Override
    public Vec2 positionAt(double time) {
      return new Vec2(poseAt(time).x(), 0);
    }

    @Override
    public double speed() {
      return 1;
    }

    @Override
    public double topSpeed() {
      return 1;
    }

    @Override
    public double turnRate() {
      return 0;
    }

    @Override
    public double deviation() {
      return TUBE;
    }

    @Override
    public List<Segment> pieces() {
      return List.of(this);
    }

    @Override
    public boolean endsAtRest() {
      return true;
    }
  }

  private DoorGuard guard = guard(ROUND);

  private static DoorGuard guard(Robot robot) {
    World world =
        World.builder(Box.of(-5, -5, 5, 5), robot)
            .tracking(new Tracking(50, 0.5, 0, 0, 0, 0, CLOCK_ERROR))
            .build();
    Door door = new Door("lab", Box.of(-0.01, -1, 0.01, 1), 5, 2, Door.Simulated.USUAL);
    return new DoorGuard(world, List.of(door));
  }

  private void report(double time, Input.DoorReport.Mode mode) {
    guard.observe(new Input.DoorReport(time, time, "lab", mode));
  }

  /** A crossing whose tube has left the doorway at a time. */
  private static Dash outBy(double time) {
    return new Dash(time - 1.4, -1, 1);
  }

  private void assertClearUntil(double time) {
    assertThat(guard.certifies(outBy(time - 0.02))).isTrue();
    assertThat(guard.certifies(outBy(time + 0.02))).isFalse();
  }

  @Test
  void aDoorIsOpenForItsLeastTimeFromItsLastReportThatItWasNot() {
    report(10, MOVING);
    assertThat(guard.certifies(outBy(12))).isFalse();
    report(11, OPEN);
    assertClearUntil(10 + 5 + 2 - CLOCK_ERROR);
    report(20, OPEN);
    assertClearUntil(20 + 2 - CLOCK_ERROR);
  }

  @Test
  void aDoorThatIsFoundOpenMayBeAboutToClose() {
    report(10, UNKNOWN);
    report(11, OPEN);
    assertClearUntil(11 + 2 - CLOCK_ERROR);
  }

  @Test
  void motionsAreOnTheSchedulesClock() {
    guard.clock(() -> -3);
    report(11, OPEN);
    assertClearUntil(11 + 2 - CLOCK_ERROR - 3);
  }

  @Test
  void noBackupEndsInTheDoorwayHoweverLongThatIsClear() {
    report(10, CLOSED);
    report(11, OPEN);
    assertThat(guard.certifies(new Dash(11, -1, -0.42))).isTrue();
    assertThat(guard.certifies(new Dash(11, -1, -0.38))).isFalse();
  }

  @Test
  void aFootprintCannotStraddleAThinDoor() {
    Polygon body = Polygon.of(Box.of(-0.5, -0.2, 0.5, 0.2).corners());
    guard = guard(WheeledRobot.polygon(body, 1, 0, 1, 1, 1));
    assertThat(guard.certifies(new Dash(0, -1, -0.65))).isTrue();
    assertThat(guard.certifies(new Dash(0, -0.1, 0.1))).isFalse();
  }

  @Test
  void reportsThatAreRepeatedOldOfAnotherDoorOrFromTheFutureProveNothing() {
    report(10, OPEN);
    guard.observe(new Input.DoorReport(10, 10.5, "lab", OPEN));
    guard.observe(new Input.DoorReport(9, 10.5, "lab", CLOSED));
    guard.observe(new Input.DoorReport(10.5, 10.5, "hall", OPEN));
    guard.observe(new Input.DoorReport(30, 10.5, "lab", OPEN));
    assertClearUntil(10 + 2 - CLOCK_ERROR);
  }

  @Test
  void aBackupOutlastsADoorThatBeginsToCloseButNoNewMotionEnters() {
    report(10, OPEN);
    guard.committed(outBy(11.5));
    report(10.1, MOVING);
    assertThat(guard.holds(outBy(11.5), true)).isTrue();
    assertThat(guard.certifies(outBy(11.5))).isFalse();
    assertThat(guard.failures()).isEmpty();
  }

  @Test
  void aDoorThatBreaksItsBoundsIsAnErrorAndIsNeverTrustedAgain() {
    report(10, CLOSED);
    report(11, OPEN);
    guard.committed(outBy(14));
    report(12, MOVING);
    assertThat(guard.holds(outBy(14), true)).isFalse();
    assertThat(guard.concern()).extracting(Reason::level).isEqualTo(Reason.Level.ERROR);
    assertThat(guard.failures()).singleElement().asString().contains("'lab' closed 3 s sooner");
    report(20, OPEN);
    assertThat(guard.certifies(outBy(21.5))).isFalse();
  }

  @Test
  void aClockThatGoesBackVoidsWhatWasProved() {
    report(10, OPEN);
    guard.committed(outBy(11.5));
    guard.observe(new Input.Tick(2));
    assertThat(guard.holds(outBy(11.5), true)).isFalse();
    assertThat(guard.certifies(outBy(5))).isFalse();
  }
}
