package org.vnav.nav.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Assembly;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Platform;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.internal.pipeline.Wiring;
import org.vnav.ros.internal.node.MemoryBus;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.RosArguments;

/** When a goal at (2, 0) counts as reached, with a tolerance of 0.25 m and errors of 0.07 m. */
class TripTest implements Platform<Vec2> {
  private final Node node =
      Node.open("nav", RosArguments.parse("--ros-args", "--disable-stdout-logs"), new MemoryBus());
  private final Pipeline pipeline =
      new Pipeline(() -> Assembly.of(this, (start, shield) -> Status.TRACKING, List.of()));
  private final Trip trip =
      new Trip(
          pipeline,
          new GoalSource(NodeContext.of(node), pipeline, () -> {}, pipeline::accept),
          List.of(new GoalPose(new Vec2(2, 0), OptionalDouble.empty())),
          new Trip.Tolerance(0.25, 0.2, 0.07));

  @Override
  public Wiring wiring() {
    return new Wiring(
        List.of(Setpoint.Kind.ACCELERATION), List.of(), new Wiring.Timing(0.1, 0.1, 0.2));
  }

  @Override
  public Decision track(Input.Trigger trigger, Shield<Vec2> shield) {
    return new Decision(Status.TRACKING, release());
  }

  @Override
  public List<Setpoint> release() {
    return List.of(new Setpoint.Acceleration(0, 0));
  }

  @Override
  public boolean backups(Vec2 motion, Predicate<Vec2> taken) {
    return false;
  }

  @Override
  public void follow(Vec2 committed) {}

  private boolean at(double time, double x, double speed) {
    trip.measured(time, new State().set(x, 0, speed, 0), 0);
    return trip.hasArrived();
  }

  @ParameterizedTest
  @CsvSource({"0.1, 10, true", "0.1, 0.5, false", "1, 1, false"})
  void itIsPassedBetweenTwoMeasurementsUnlessThePoseJumpedOrThereWasAGap(
      double seconds, double speed, boolean passed) {
    at(0, 1.5, speed);
    assertThat(at(seconds, 2.5, speed)).isEqualTo(passed);
  }

  @Test
  void aJumpAwayFromItIsNoDrivingOn() {
    assertThat(at(0, 1.8, 0.5)).isFalse();
    assertThat(at(0.1, 5, 0.5)).isFalse();
  }

  @Test
  void aRobotThatRestsJustOutsideTheToleranceFails() {
    for (int k = 0; k < 620; k++) {
      assertThat(at(k / 10.0, 1.72, 0)).isFalse();
    }
    assertThat(trip.failure()).get().asString().contains("did not settle");
  }
}
