package org.vnav.benchmarks.internal.lidar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Policy;
import org.vnav.core.world.Robot;
import org.vnav.core.world.World;

/**
 * Random floors of 3 × 3 rooms, with doors of 0.9 m along a spanning tree and a few more, so most
 * doors lead to dead ends. Furniture leaves 0.9 m to whatever it does not touch. The trip goes from
 * one corner room to the opposite one.
 */
final class Offices {
  private static final int ROOMS = 3;
  private static final double DOOR = 0.9;
  private static final double WALL = 0.12;

  private final SplittableRandom random;
  private final double[] xs = new double[ROOMS + 1];
  private final double[] ys = new double[ROOMS + 1];
  private final List<Shape> shapes = new ArrayList<>();

  /**
   * Boxes from which furniture keeps a door's width: doorways, the trip's ends and other furniture.
   */
  private final List<Box> taken = new ArrayList<>();

  private Offices(long seed) {
    random = new SplittableRandom(seed);
    for (int k = 1; k <= ROOMS; k++) {
      xs[k] = xs[k - 1] + random.nextDouble(3, 6);
      ys[k] = ys[k - 1] + random.nextDouble(3, 5);
    }
  }

  /** A floor in its parts, with the inside of each room. */
  record Floor(
      Box bounds, List<Box> rooms, List<Shape> walls, List<Shape> furniture, Mission trip) {}

  static Floor floor(long seed) {
    Offices floor = new Offices(seed);
    floor.walls();
    int walls = floor.shapes.size();
    Vec2 start = floor.spot(0);
    Vec2 goal = floor.spot(ROOMS * ROOMS - 1);
    IntStream.range(0, ROOMS * ROOMS).forEach(floor::furnish);
    return new Floor(
        Box.of(0, 0, floor.xs[ROOMS], floor.ys[ROOMS]),
        IntStream.range(0, ROOMS * ROOMS).mapToObj(floor::inside).toList(),
        floor.shapes.subList(0, walls),
        floor.shapes.subList(walls, floor.shapes.size()),
        new Mission(
            start,
            Vec2.ZERO,
            floor.random.nextDouble(-3, 3),
            List.of(goal),
            0.3,
            false,
            Policy.FASTEST));
  }

  static World.Builder of(long seed, Robot robot) {
    Floor floor = floor(seed);
    World.Builder world = World.builder(floor.bounds, robot);
    List<Shape> shapes = Stream.concat(floor.walls.stream(), floor.furniture.stream()).toList();
    for (int k = 0; k < shapes.size(); k++) {
      world.obstacle(Obstacle.fixed("o" + k, shapes.get(k)));
    }
    return world.mission(floor.trip);
  }

  /** Kruskal's algorithm in random order. A wall is named by a room and by east or north. */
  private void walls() {
    int[] group = IntStream.range(0, ROOMS * ROOMS).toArray();
    List<Integer> order = new ArrayList<>(IntStream.range(0, 2 * ROOMS * ROOMS).boxed().toList());
    Collections.shuffle(order, new Random(random.nextLong()));
    for (int wall : order) {
      int room = wall / 2;
      boolean east = wall % 2 == 0;
      if ((east ? room % ROOMS : room / ROOMS) < ROOMS - 1) {
        int from = group[room];
        int to = group[room + (east ? 1 : ROOMS)];
        wall(room % ROOMS, room / ROOMS, east, from != to || random.nextInt(5) == 0);
        Arrays.setAll(group, k -> group[k] == from ? to : group[k]);
      }
    }
  }

  private void wall(int column, int row, boolean east, boolean door) {
    double at = east ? xs[column + 1] : ys[row + 1];
    double from = (east ? ys[row] : xs[column]) - WALL / 2;
    double to = (east ? ys[row + 1] : xs[column + 1]) + WALL / 2;
    if (door) {
      double jamb = random.nextDouble(from + 0.25, to - 0.25 - DOOR);
      shapes.add(strip(east, at, from, jamb));
      shapes.add(strip(east, at, jamb + DOOR, to));
      taken.add(strip(east, at, jamb, jamb + DOOR));
    } else {
      shapes.add(strip(east, at, from, to));
    }
  }

  private static Box strip(boolean upright, double at, double from, double to) {
    return upright
        ? Box.of(at - WALL / 2, from, at + WALL / 2, to)
        : Box.of(from, at - WALL / 2, to, at + WALL / 2);
  }

  private Box inside(int room) {
    return Box.of(xs[room % ROOMS], ys[room / ROOMS], xs[room % ROOMS + 1], ys[room / ROOMS + 1])
        .grown(-WALL / 2);
  }

  private Vec2 spot(int room) {
    Box floor = inside(room).grown(-DOOR);
    Vec2 place =
        new Vec2(
            random.nextDouble(floor.min().x(), floor.max().x()),
            random.nextDouble(floor.min().y(), floor.max().y()));
    taken.add(new Disc(place, 0.01).extent());
    return place;
  }

  private void furnish(int room) {
    Box floor = inside(room);
    for (int tries = 0; tries < 12; tries++) {
      double width = random.nextDouble(0.4, 1.6);
      double depth = random.nextDouble(0.4, 1.2);
      double x = along(floor.min().x(), floor.max().x() - width);
      double y = along(floor.min().y(), floor.max().y() - depth);
      Box piece = Box.of(x, y, x + width, y + depth);
      if (taken.stream().noneMatch(piece.grown(DOOR)::overlaps)) {
        taken.add(piece);
        switch (random.nextInt(3)) {
          case 0 -> shapes.add(piece);
          case 1 -> shapes.add(new Disc(piece.center(), Math.min(width, depth) / 2));
          default -> piece.grown(-0.03).corners().forEach(leg -> shapes.add(new Disc(leg, 0.03)));
        }
      }
    }
  }

  /** A place between two walls: against one, or a door's width from both. */
  private double along(double low, double high) {
    double place = random.nextDouble(low, high);
    return place < low + DOOR ? low : place > high - DOOR ? high : place;
  }
}
