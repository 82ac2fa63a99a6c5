package org.vnav.benchmarks.internal.lidar;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.vnav.benchmarks.internal.Bench;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.UnknownObstacles;
import org.vnav.core.internal.model.LidarSpec;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;
import org.vnav.ics.internal.check.Grade;
import org.vnav.ics.internal.traffic.Accuracy;
import org.vnav.ics.internal.traffic.MoverCourse;
import org.vnav.ics.internal.traffic.Traffic;

/** Generated worlds with a map, things that are not on it, and people. */
final class Sites {
  private static final double PERSON = 0.25;

  /** Seconds for which people come, and between two of them. */
  private static final double BUSY = 90;

  private static final double EVERY = 2;

  /** The robots, each with its lidar and its bounds. */
  enum Base {
    /** The example of docs/reference/tracking.md, with a lidar that sees all round. */
    HOLONOMIC,
    /** That of worlds/all_guards.yaml: a Jackal at 1 m/s, with a blind sector. */
    JACKAL;

    World.Builder fit(World.Builder world) {
      return this == JACKAL
          ? world.robot(Bench.world("all_guards").robot()).tracking(DataSheets.REAL)
          : world
              .robot(new DoubleIntegrator(0.25, 0.8, 1, 0, 1, 2))
              .tracking(DataSheets.HOLONOMIC)
              .extension(new LidarSpec(720, 2 * Math.PI, 0.005, 20, 12, Pose.IDENTITY));
    }
  }

  private Sites() {}

  /** An office whose walls are on the map and whose furniture is not. People cross its rooms. */
  static World office(long seed, Base base, boolean people) {
    Offices.Floor floor = Offices.floor(seed);
    World.Builder world =
        base.fit(World.builder(floor.bounds(), DataSheets.CART)).mission(floor.trip());
    named("wall", floor.walls()).forEach(world::obstacle);
    world.extension(new UnknownObstacles(named("furniture", floor.furniture())));
    return (people ? world.extension(people(floor.rooms(), new SplittableRandom(~seed))) : world)
        .build();
  }

  private static List<Obstacle> named(String kind, List<Shape> shapes) {
    return IntStream.range(0, shapes.size())
        .mapToObj(k -> Obstacle.fixed(kind + k, shapes.get(k)))
        .toList();
  }

  /** Each walks straight across a room, minds nothing, and is reported three seconds before. */
  private static Traffic people(List<Box> rooms, SplittableRandom random) {
    List<MoverCourse> walks = new ArrayList<>();
    for (double time = 3; time < BUSY; time += EVERY) {
      Box room = rooms.get(random.nextInt(rooms.size())).grown(-2 * PERSON);
      Vec2 from = place(room, random);
      Vec2 way = place(room, random).minus(from);
      double seconds = way.length() / random.nextDouble(0.5, 1.3);
      walks.add(
          new MoverCourse(
              "person" + walks.size(),
              new Disc(from, PERSON),
              way.times(1 / seconds),
              0,
              time,
              time + seconds));
    }
    return traffic(walks, 0.15);
  }

  /** The tracker's error grows by so many m/s. */
  static Traffic traffic(List<MoverCourse> walks, double growth) {
    return new Traffic(
        Grade.AT_REST, true, new Accuracy(0.05, growth, 2.5), PERSON, 3, 1, walks, List.of(), null);
  }

  static Vec2 place(Box box, SplittableRandom random) {
    return new Vec2(
        random.nextDouble(box.min().x(), box.max().x()),
        random.nextDouble(box.min().y(), box.max().y()));
  }
}
