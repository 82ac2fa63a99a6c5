package org.vnav.benchmarks.internal.lidar;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Inspector;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Policy;
import org.vnav.core.world.World;
import org.vnav.lidar.internal.robot.DifferentialDrive;

/**
 * Random courses across a field of 20 × 20 m, with 8 to 20 discs, boxes, concave corners and thin
 * barriers, which may overlap. Start and goal are clear; nothing ensures a way between them.
 */
final class Courses {
  private static final Box FIELD = Box.of(0, 0, 20, 20);

  private Courses() {}

  static World of(long seed, DifferentialDrive robot) {
    SplittableRandom random = new SplittableRandom(seed);
    Vec2 start = new Vec2(1.5, random.nextDouble(1.5, 18.5));
    Vec2 goal = new Vec2(18.5, random.nextDouble(1.5, 18.5));
    List<Obstacle> obstacles = new ArrayList<>();
    for (int count = random.nextInt(8, 21); obstacles.size() < count; ) {
      Pose place =
          new Pose(random.nextDouble(2, 18), random.nextDouble(0, 20), random.nextDouble(7));
      Obstacle obstacle = Obstacle.fixed("o" + obstacles.size(), shape(random).moved(place));
      Inspector alone = new Inspector(World.builder(FIELD, robot).obstacle(obstacle).build());
      if (alone.clearance(0, start.x(), start.y()) > 0.7
          && alone.clearance(0, goal.x(), goal.y()) > 0.7) {
        obstacles.add(obstacle);
      }
    }
    World.Builder world = World.builder(FIELD, robot);
    obstacles.forEach(world::obstacle);
    double heading = random.nextDouble(-1, 1);
    return world
        .mission(new Mission(start, Vec2.ZERO, heading, List.of(goal), 0.3, false, Policy.FASTEST))
        .build();
  }

  private static Shape shape(SplittableRandom random) {
    double a = random.nextDouble(1, 3);
    double b = random.nextDouble(1, 3);
    return switch (random.nextInt(4)) {
      case 0 -> new Disc(Vec2.ZERO, random.nextDouble(0.1, 1.8));
      case 1 -> Box.of(-a / 2, -b / 2, a / 2, b / 2);
      case 2 -> Box.of(-a / 1.5, -0.05, a / 1.5, 0.05);
      default ->
          Polygon.of(
              List.of(
                  Vec2.ZERO,
                  new Vec2(a, 0),
                  new Vec2(a, 0.3),
                  new Vec2(0.3, 0.3),
                  new Vec2(0.3, b),
                  new Vec2(0, b)));
    };
  }
}
