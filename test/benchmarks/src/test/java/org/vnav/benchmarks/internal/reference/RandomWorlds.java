package org.vnav.benchmarks.internal.reference;

import java.util.ArrayList;
import java.util.BitSet;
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
import org.vnav.core.world.OccupancyMap;
import org.vnav.core.world.Rule;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/**
 * Small seeded worlds with every kind of shape, motion and rule. A cell is 0.25 m. Of each three
 * rounds through the six kinds, the second adds maps, and the third maps and tracking.
 */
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
    return new RandomWorlds(seed).make((int) (seed % 6), (int) (seed / 6 % 3));
  }

  /** Two movers of unrelated periods, near each other or not, with an eye on one in every third. */
  static World pair(long seed) {
    return new RandomWorlds(seed).makePair(seed % 3 == 2);
  }

  private World makePair(boolean watched) {
    Vec2 shift = new Vec2(between(3, 7), 0);
    World.Builder world =
        World.builder(
                Box.of(x0, y0, x0 + 6 + shift.x(), y0 + 4.5),
                new DoubleIntegrator(between(0.05, 0.3), 1, 1, 0))
            .step(0.5);
    Shape first = shape(0.8);
    Vec2 center = point().plus(shift);
    world.obstacle(new Obstacle("first", first, motion(first)));
    world.obstacle(
        new Obstacle(
            "second",
            new Disc(center, between(0.1, 0.5)),
            new Motion.Rotation(
                center.plus(new Vec2(between(0.2, 0.6), 0)), random.nextBoolean() ? 3.5 : -2.5)));
    return (watched ? world.rule(new Rule.StayHidden("first", between(1, 2), 0.6)) : world).build();
  }

  private World make(int kind, int round) {
    double minSpeed = random.nextInt(4) == 0 ? 0.3 : 0;
    double radius = random.nextInt(4) == 0 ? 0 : between(0.05, 0.4);
    Box bounds = Box.of(x0, y0, x0 + between(5, 6), y0 + between(4, 5));
    Tracking tracking = round == 2 ? tracking() : null;
    // The lattice is the same with tracking: the robot has that much more to give.
    double reserve = tracking == null ? 0 : tracking.reserve();
    double spare = tracking == null ? 0 : ReferenceMargins.of(tracking, 1 + reserve).speed();
    // Over a least speed, the tube leaves no lap that fits into so small a room.
    double least = tracking == null ? minSpeed : 0;
    World.Builder world =
        World.builder(bounds, new DoubleIntegrator(radius, 1 + reserve, 1 + spare, least))
            .tracking(tracking)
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
      case 0, 2 -> world.rule(new Rule.SpeedLimit(shape(1), spare + between(0.2, 1)));
      case 3 -> world.rule(new Rule.KeepInView("eye", between(3, 5) + (tracking == null ? 0 : 1)));
      case 4 ->
          world.rule(
              new Rule.StayHidden("eye", between(1, 2.5), random.nextInt(2) * (0.6 + spare)));
      case 5 -> world.rule(new Rule.StayInView("eye", between(3, 5) + (tracking == null ? 0 : 1)));
      default -> {}
    }
    return world.map(round == 0 ? null : map(bounds)).build();
  }

  /** A tube of half a cell to a cell, and movers that may be as far off their schedule. */
  private Tracking tracking() {
    return new Tracking(
        between(15, 30),
        2,
        between(0, 0.1),
        between(0.08, 0.16),
        between(0, 0.02),
        between(0.01, 0.04),
        between(0.05, 0.2));
  }

  /** A turned grid with two blocked cells side by side, whose edge cuts into the bounds. */
  private OccupancyMap map(Box bounds) {
    int side = 8;
    double size = between(0.75, 0.85);
    Vec2 center = bounds.center();
    Pose middle = new Pose(center.x(), center.y(), between(-3, 3));
    BitSet blocked = new BitSet();
    int first = side * random.nextInt(1, side - 1) + random.nextInt(1, side - 2);
    blocked.set(first, first + 2);
    Pose origin = middle.compose(new Pose(-side * size / 2, -side * size / 2, 0));
    return new OccupancyMap(side, side, size, origin, blocked);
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
