package org.vnav.primitives.internal.drive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.World;
import org.vnav.primitives.internal.Scenes;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.tube.Enclosure;

/** A robot that rolls 7 cm to the left of its reference. */
class ReanchoringTest {
  private static final PrimitiveKernel KERNEL =
      Scenes.solve(
          World.builder(Box.of(0, 0, 3, 1.5), Scenes.ROUND).tracking(Scenes.BOUNDS).build());
  private static final Maneuver.Rates ROLLING = new Maneuver.Rates(0.3, 0);

  /** The starts of the references that were taken. */
  private static List<Pose> taken(double y, double load) {
    Timetable plan =
        new Timetable(
            WheeledPath.from(KERNEL, new Tip(0, new Pose(1, y, 0), ROLLING))
                .then(Maneuver.ramp(1, ROLLING, ROLLING)));
    plan.settle();
    Enclosure state = new Enclosure(KERNEL.tube(), 0, new Pose(1, y + 0.07, 0), ROLLING);
    PrimitiveGuard guard = new PrimitiveGuard(KERNEL);
    List<Pose> starts = new ArrayList<>();
    new Reanchoring(() -> KERNEL, 0.07)
        .offer(
            state, plan, 0.1, load, path -> guard.permits(path) && starts.add(path.origin.pose()));
    return starts;
  }

  @Test
  void underStrainTheReferenceMovesToIt() {
    assertThat(taken(0.6, 0.95)).singleElement().matches(pose -> Math.abs(pose.y() - 0.67) < 0.025);
  }

  @Test
  void aRobotThatCannotReverseLeavesItsRouteInANarrowPlaceOnlyAtTheLast() {
    WheeledRobot oneWay =
        WheeledRobot.polygon(Scenes.LONG.footprint().orElseThrow(), 1, 0, 1, 1.5, 3);
    PrimitiveKernel kernel =
        Scenes.solve(World.builder(Box.of(0, 0, 3, 1.3), oneWay).tracking(Scenes.BOUNDS).build());
    Timetable plan =
        new Timetable(
            WheeledPath.of(
                kernel,
                kernel.nearest(0, new Pose(1.5, 0.6, 0), 0),
                kernel.table().from(0).get(0)));
    plan.settle();
    Enclosure state = new Enclosure(kernel.tube(), 0.2, new Pose(1.5, 0.7, 0), Maneuver.Rates.REST);
    Reanchoring reanchoring = new Reanchoring(() -> kernel, 0.07);
    assertThat(reanchoring.offer(state, plan, 0.15, 0.9, path -> true)).isFalse();
    assertThat(reanchoring.offer(state, plan, 0.15, 0.98, path -> true)).isTrue();
  }

  @Test
  void withRoomInTheTubeItKeepsItsRoute() {
    assertThat(taken(0.6, 0.8)).isEmpty();
  }

  @Test
  void theReferenceDoesNotFollowItIntoAWallsMargin() {
    assertThat(taken(1.15, 0.95)).isEmpty();
  }
}
