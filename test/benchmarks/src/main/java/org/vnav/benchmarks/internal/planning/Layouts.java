package org.vnav.benchmarks.internal.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Policy;
import org.vnav.core.world.World;
import org.vnav.planning.Agent;
import org.vnav.planning.internal.agent.Bike;
import org.vnav.planning.internal.agent.DubinsCar;
import org.vnav.planning.internal.agent.InertialPoint;

/**
 * Random pairs of a vehicle and a layout. A seed fixes the kinds of both, in turn, and their sizes.
 */
final class Layouts {
  private static final List<String> VEHICLES = List.of("point", "car", "bike");
  private static final List<String> KINDS =
      List.of("orchard", "clutter", "rooms", "gate", "aisles");

  /** Metres of a wall's thickness, and that are kept free around the start and the goal. */
  private static final double WALL = 0.4;

  private static final double CLEARING = 2.5;

  private final SplittableRandom random;
  private final double width;
  private final double height;
  private final List<Shape> shapes = new ArrayList<>();
  private Vec2 start;
  private final Vec2 goal;

  private Layouts(long seed) {
    random = new SplittableRandom(seed);
    width = any(30, 44);
    height = any(24, 32);
    start = new Vec2(4, any(4, height / 3));
    goal = new Vec2(width - 4, height - any(4, height / 3));
  }

  static String name(long seed) {
    return VEHICLES.get((int) (seed % 3)) + " " + KINDS.get((int) (seed % 5));
  }

  static World world(long seed) {
    Layouts layout = new Layouts(seed);
    Agent agent = layout.vehicle((int) (seed % 3));
    switch ((int) (seed % 5)) {
      case 0 -> layout.scatter(45, at -> new Disc(at, layout.any(0.3, 0.9)));
      case 1 -> layout.scatter(22, layout::crate);
      case 2 -> layout.rooms();
      case 3 -> layout.gate();
      default -> layout.aisles();
    }
    World.Builder world = World.builder(Box.of(0, 0, layout.width, layout.height), agent);
    for (int k = 0; k < layout.shapes.size(); k++) {
      world.obstacle(Obstacle.fixed("obstacle " + k, layout.shapes.get(k)));
    }
    Vec2 velocity = agent instanceof InertialPoint ? new Vec2(0.8, 0.8) : Vec2.ZERO;
    return world
        .mission(
            new Mission(
                layout.start,
                velocity,
                Math.PI / 4,
                List.of(layout.goal),
                0.5,
                false,
                Policy.FASTEST))
        .build();
  }

  private double any(double least, double most) {
    return random.nextDouble(least, most);
  }

  /** With the steps that a world file gets if it gives none. */
  private Agent vehicle(int kind) {
    double radius = any(0.2, 0.5);
    return switch (kind) {
      case 0 ->
          new InertialPoint(
              radius, any(0.8, 2), any(2, 4), random.nextBoolean() ? 0 : any(0.3, 1), 0.25, false);
      case 1 -> new DubinsCar(radius, any(1, 2.5), any(0.5, 1.1), any(0.35, 0.6), 0.25);
      default ->
          new Bike(
              radius,
              any(2.5, 3.5),
              any(0.9, 1.2),
              any(0.65, 0.85),
              any(0.8, 1.2),
              any(0.5, 0.7),
              0.2);
    };
  }

  private Shape crate(Vec2 at) {
    double x = any(0.3, 2);
    double y = any(0.3, 1);
    return Box.of(-x, -y, x, y).moved(new Pose(at.x(), at.y(), any(0, Math.PI)));
  }

  private void scatter(int count, Function<Vec2, Shape> shape) {
    while (shapes.size() < count) {
      Shape one = shape.apply(new Vec2(any(0, width), any(0, height)));
      if (Math.min(Planar.distance(one, start), Planar.distance(one, goal)) > CLEARING) {
        shapes.add(one);
      }
    }
  }

  /** Six rooms, with a door in each wall between two of them. */
  private void rooms() {
    for (int k = 0; k < 4; k++) {
      int row = k / 2;
      wall(false, (1 + k % 2) * width / 3, row * height / 2, (row + 1) * height / 2, any(2, 3.5));
    }
    for (int k = 0; k < 3; k++) {
      wall(true, height / 2, k * width / 3, (k + 1) * width / 3, any(2, 3.5));
    }
  }

  /** Three walls across the whole world, each with one opening. */
  private void aisles() {
    for (int k = 1; k <= 3; k++) {
      wall(false, k * width / 4 + (2 - k), 0, height, any(2.5, 4.5));
    }
  }

  private void wall(boolean alongX, double at, double from, double to, double door) {
    double opens = any(from + 1.5, to - 1.5 - door);
    for (double[] part : new double[][] {{from, opens}, {opens + door, to}}) {
      shapes.add(
          alongX
              ? Box.of(part[0], at, part[1], at + WALL)
              : Box.of(at, part[0], at + WALL, part[1]));
    }
  }

  /** A yard round the start, whose one narrow gate faces away from the goal. */
  private void gate() {
    double left = 8;
    double right = width - 9;
    double bottom = 6;
    double top = height - 6;
    double low = any(bottom + 3, top - 6);
    double high = low + any(1.8, 2.6);
    double inner = left + any(1, 4);
    shapes.addAll(
        List.of(
            Box.of(left, bottom, right, bottom + WALL),
            Box.of(left, top - WALL, right, top),
            Box.of(right - WALL, bottom, right, top),
            Box.of(left, bottom, left + WALL, low),
            Box.of(left, high, left + WALL, top),
            Box.of(left, low - WALL, inner, low),
            Box.of(left, high, inner, high + WALL)));
    start = new Vec2((inner + right) / 2, height / 2 - 2);
  }
}
