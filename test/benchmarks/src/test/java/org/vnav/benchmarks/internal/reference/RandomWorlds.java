package org.vnav.benchmarks.internal.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/** Small seeded worlds with every kind of shape, motion and rule. A cell is 0.25 m. */
final class RandomWorlds {
  private final Random random;
  private final double x0;
  private final double y0;

  private RandomWorlds(long seed) {
    random = new Random(seed * 7919 + 13);
    x0 = between(-9, 3);
    y0 = between(-9, 3);
  }

  static World world(long seed) {
    return new RandomWorlds(seed).make((int) (seed % 6));
  }

  private World make(int kind) {
    double minSpeed = random.nextInt(4) == 0 ? 0.3 : 0;
    double radius = random.nextInt(4) == 0 ? 0 : between(0.05, 0.4);
    World.Builder world =
        World.builder(
                Box.of(x0, y0, x0 + between(5, 6), y0 + between(4, 5)),
                new DoubleIntegrator(radius, 1, 1, minSpeed))
            .step(0.5);
    world.obstacle(Obstacle.fixed("wall", shape(1)));
    Shape eye = new Disc(point(), 0.15);
    if (kind != 0) {
      Shape shape = shape(0.8);
      world.obstacle(new Obstacle("mover", shape, motion(shape)));
    }
    if (kind >= 3) {
      world.obstacle(new Obstacle("eye", eye, random.nextInt(4) == 0 ? Motion.STILL : motion(eye)));
    }
    switch (kind) {
      case 0, 2 -> world.rule(new Rule.SpeedLimit(shape(1), between(0.2, 1)));
      case 3 -> world.rule(new Rule.KeepInView("eye", between(3, 5)));
      case 4 -> world.rule(new Rule.StayHidden("eye", between(1, 2.5), random.nextInt(2) * 0.6));
      case 5 -> world.rule(new Rule.StayInView("eye", between(3, 5)));
      default -> {}
    }
    return world.build();
  }

  private Shape shape(double size) {
    Vec2 center = point();
    int kind = random.nextInt(3);
    if (kind == 0) {
      return new Disc(center, between(0.05, 0.7) * size);
    }
    if (kind == 1) {
      Vec2 half = new Vec2(between(0.005, size), between(0.005, size / 2));
      return new Box(center.minus(half), center.plus(half));
    }
    List<Vec2> star = new ArrayList<>();
    for (int k = 0; k < 6; k++) {
      star.add(
          new Pose(center.x(), center.y(), k + between(0, 0.5))
              .apply(new Vec2(between(0.15, 1.1) * size, 0)));
    }
    return Polygon.of(star);
  }

  private Motion motion(Shape shape) {
    if (random.nextInt(3) == 0) {
      Vec2 pivot = shape.center().plus(new Vec2(between(-0.4, 0.4), between(-0.4, 0.4)));
      return new Motion.Rotation(
          pivot, (random.nextBoolean() ? 1 : -1) * (random.nextBoolean() ? 3 : 1.5));
    }
    boolean loop = random.nextBoolean();
    // The turn is at a step's end, or within a step.
    double turn = random.nextBoolean() ? 1 : between(0.6, 1.4);
    Vec2 out = new Vec2(between(-0.8, 0.8), between(-0.8, 0.8));
    return new Motion.Waypoints(
        List.of(
            new Motion.Waypoint(0, Vec2.ZERO),
            new Motion.Waypoint(turn, out),
            new Motion.Waypoint(loop ? 3 : 1.8, loop ? Vec2.ZERO : out.times(0.3))),
        loop);
  }

  private Vec2 point() {
    return new Vec2(x0 + between(0.5, 5), y0 + between(0.5, 4));
  }

  private double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }
}
