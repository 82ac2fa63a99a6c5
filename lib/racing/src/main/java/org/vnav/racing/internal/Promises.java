package org.vnav.racing.internal;

import org.vnav.core.Promise;
import org.vnav.core.internal.Text;
import org.vnav.core.world.World;
import org.vnav.racing.internal.track.Actuators;
import org.vnav.racing.internal.track.RaceCar;
import org.vnav.racing.internal.track.Unmapped;

/** What stands behind each way of racing. */
final class Promises {
  static final Promise NAIVE =
      new Promise("naive planner", "no guarantee: it looks no further than its horizon");

  private static final Promise POINTS =
      new Promise(
          "trim kernel on grid points",
          "no guarantee: a viable grid point says nothing of its cell, so moves may run out");

  private Promises() {}

  static Promise inTrimModel(World world) {
    return kernel(
        world,
        "in the trim model, from every state in a viable cell, the car's disc never leaves the track"
            + " and never runs out of moves");
  }

  static Promise onTyres(World world) {
    return kernel(
        world,
        "the plan never leaves the track, in the trim model; the car follows it with no guarantee");
  }

  static Promise onActuators(World world) {
    return kernel(
        world,
        "the plan keeps "
            + Text.number(Actuators.of(world).orElseThrow().margin(), 2)
            + " m of margin inside the track, in the trim model; within the"
            + " tracking bounds the car cannot leave the track without first reporting an ERROR and braking; that it stays on is only measured");
  }

  private static Promise kernel(World world, String statement) {
    if (!RaceCar.of(world).grid().wholeCells()) {
      return POINTS;
    }
    String unmapped =
        world.extension(Unmapped.class).isEmpty()
            ? ""
            : "; for unmapped obstacles it keeps a condition that is necessary, not sufficient";
    return new Promise("trim kernel", statement + unmapped);
  }
}
