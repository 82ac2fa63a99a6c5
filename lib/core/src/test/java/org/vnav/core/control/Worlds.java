package org.vnav.core.control;

import java.util.List;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Policy;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/** The worlds that the tests of this package share, each solved once. */
final class Worlds {
  static final Tracking PLATFORM = new Tracking(50, 0.6, 0.1, 0.01, 0.02, 0.04, 0.05);
  static final Vec2 HUB = new Vec2(6, 3.5);
  static final Mission TO_AND_FRO =
      new Mission(
          new Vec2(1.5, 3.5),
          Vec2.ZERO,
          0,
          List.of(new Vec2(10.5, 3.5), new Vec2(1.5, 3.5)),
          0.3,
          true,
          Policy.FASTEST);

  static final Kernel ROOM = Solver.solve(room(1).build());
  static final Kernel REAL_ROOM = Solver.solve(room(1.6).tracking(PLATFORM).build());
  static final Kernel REAL_DOOR = Solver.solve(door(room(1.6).tracking(PLATFORM)));

  private Worlds() {}

  static World.Builder room(double maxAcceleration) {
    return World.builder(Box.of(0, 0, 12, 7), new DoubleIntegrator(0.2, maxAcceleration, 1.5, 0))
        .step(0.25);
  }

  static World door(World.Builder room) {
    Motion turn = new Motion.Rotation(HUB, 16);
    return room.obstacle(Obstacle.fixed("south", Box.of(5.8, 0, 6.2, 1.6)))
        .obstacle(Obstacle.fixed("north", Box.of(5.8, 5.4, 6.2, 7)))
        .obstacle(new Obstacle("wings_a", Box.of(4.2, 3.45, 7.8, 3.55), turn))
        .obstacle(new Obstacle("wings_b", Box.of(5.95, 1.7, 6.05, 5.3), turn))
        .build();
  }
}
