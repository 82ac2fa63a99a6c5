package org.vnav.racing.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.model.Footprints;
import org.vnav.core.internal.model.RobotModel;
import org.vnav.core.internal.model.Section;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Policy;
import org.vnav.core.world.Robot;
import org.vnav.core.world.World;
import org.vnav.racing.internal.car.Car;
import org.vnav.racing.internal.track.Actuators;
import org.vnav.racing.internal.track.Gridding;
import org.vnav.racing.internal.track.RaceCar;
import org.vnav.racing.internal.track.Track;
import org.vnav.racing.internal.track.Unmapped;

/**
 * Reads {@code model: race_car}, with the keys {@code track}, {@code grid} and {@code unmapped}.
 */
public final class RaceCarModel implements RobotModel {
  /** The keys of a car's parameters, as the MPCC project's model.json has them. */
  private static final String[] PARAMETERS = {
    "m", "Iz", "lf", "lr", "Bf", "Cf", "Df", "Br", "Cr", "Dr", "Cm1", "Cm2", "Cr0", "Cr2", "car_l",
    "car_w"
  };

  /** Of an unmapped box, in widths of the track. */
  private static final int LARGEST_BOX = 4;

  @Override
  public String name() {
    return RaceCar.MODEL;
  }

  @Override
  public List<String> topLevelKeys() {
    return List.of("track", "grid", Unmapped.KEY);
  }

  @Override
  public Robot read(Section robot, Section world) {
    robot.only(
        "parameters",
        "radius",
        "footprint",
        "max_steering",
        "max_steering_rate",
        "duty",
        "min_speed",
        "max_speed");
    Section given = robot.get("parameters");
    Section p = given.isMapping() ? given.only(PARAMETERS) : given.document();
    // The defaults are the limits of the 1:43 car, whose parameter file has none.
    double[] duty =
        robot.has("duty") ? robot.get("duty").tuple("least", "most") : new double[] {-0.1, 1};
    Car car =
        new Car(
            p.number("m"),
            p.number("Iz"),
            p.number("lf"),
            p.number("lr"),
            p.make(() -> new Car.Tyre(p.number("Bf"), p.number("Cf"), p.number("Df"))),
            p.make(() -> new Car.Tyre(p.number("Br"), p.number("Cr"), p.number("Dr"))),
            new Car.Motor(
                p.number("Cm1"),
                p.number("Cm2"),
                p.number("Cr0"),
                p.number("Cr2"),
                duty[0],
                duty[1]),
            robot.number("max_steering", 0.35),
            robot.number("min_speed", 0.5),
            robot.number("max_speed", 3.5));
    Optional<Polygon> footprint =
        robot.has("footprint")
            ? Optional.of(Footprints.read(robot.get(robot.oneOf("footprint", "radius"))))
            : Optional.empty();
    double radius =
        footprint.map(outline -> outline.reachFrom(Vec2.ZERO)).orElseGet(() -> radius(robot, p));
    OptionalDouble steeringRate =
        robot.has("max_steering_rate")
            ? OptionalDouble.of(robot.within("max_steering_rate", 0.1, 100))
            : OptionalDouble.empty();
    robot.noteOverhang(radius, "an axle (lf or lr)", Math.max(p.number("lf"), p.number("lr")));
    Section track = world.get("track");
    Gridding grid = world.has("grid") ? grid(world.get("grid")) : Gridding.USUAL;
    return new RaceCar(car, radius, footprint, steeringRate, track.make(() -> track(track)), grid);
  }

  private static double radius(Section robot, Section parameters) {
    return robot.has("radius") || !parameters.has("car_l")
        ? robot.number("radius")
        : Math.hypot(parameters.number("car_l"), parameters.number("car_w")) / 2;
  }

  private static Track track(Section name) {
    if (!name.text().toLowerCase(Locale.ROOT).matches(".*\\.(json|ya?ml)")) {
      return Track.around(name.table("x_m", "y_m", "w_tr_right_m", "w_tr_left_m"));
    }
    Section file = name.document();
    int points = file.get("X").numbers().length;
    return Track.between(
        line(file, "", points), line(file, "_i", points), line(file, "_o", points));
  }

  private static List<Vec2> line(Section file, String suffix, int points) {
    double[] x = file.get("X" + suffix).numbers();
    double[] y = file.get("Y" + suffix).numbers();
    if (x.length != points || y.length != points) {
      String key = (x.length != points ? "X" : "Y") + suffix;
      throw file.get(key)
          .error(key + " is not as long as X", "give all six lists " + points + " numbers");
    }
    List<Vec2> line = new ArrayList<>();
    for (int k = 0; k < points; k++) {
      line.add(new Vec2(x[k], y[k]));
    }
    return line;
  }

  private static Gridding grid(Section grid) {
    grid.only("cell", "headings", "trims", "segment", "margin", "covers", "one_way");
    Gridding usual = Gridding.USUAL;
    return grid.make(
        () ->
            new Gridding(
                grid.has("cell") ? OptionalDouble.of(grid.number("cell")) : usual.cell(),
                grid.integer("headings", usual.headings()),
                grid.integer("trims", usual.trims()),
                grid.number("segment", usual.segment()),
                grid.number("margin", usual.margin()),
                !grid.has("covers") || grid.get("covers").choice("cells", "points").equals("cells"),
                grid.flag("one_way", usual.oneWay())));
  }

  @Override
  public Optional<Box> defaultBounds(Robot robot) {
    Track track = ((RaceCar) robot).track();
    return Optional.of(track.extent().grown(track.reach()));
  }

  @Override
  public World finish(World read, Section world) {
    world.refuse("lattice", RaceCar.MODEL, "use 'grid'");
    world.refuse("rules", RaceCar.MODEL, "leave them out");
    if (world.has("tracking")) {
      checkRoom(read, world.get("tracking"));
    }
    for (Section obstacle : world.items("obstacles")) {
      obstacle.refuse("motion", RaceCar.MODEL, "a race has only obstacles that stand still");
    }
    Track track = RaceCar.of(read).track();
    List<Vec2> corners = new ArrayList<>(read.bounds().corners());
    corners.addAll(track.extent().corners());
    if (!Box.around(corners).equals(read.bounds())) {
      throw world
          .get("track")
          .error(
              "the track reaches beyond the world's bounds or its map",
              "widen 'bounds', or leave it out");
    }
    World.Builder builder = read.toBuilder().mission(start(read, world));
    if (world.has(Unmapped.KEY)) {
      builder.extension(unmapped(world.get(Unmapped.KEY), track));
    }
    return builder.build();
  }

  private static void checkRoom(World read, Section tracking) {
    double needed = 2 * Actuators.clearance(read);
    double width = RaceCar.of(read).track().width();
    if (needed >= width) {
      throw tracking.error(
          "with these bounds the car needs a track over "
              + Text.number(needed, 3)
              + " m wide, and this one narrows to "
              + Text.number(width, 3)
              + " m",
          "check latency, rate and position_error, or use a wider track");
    }
  }

  /** What the mission leaves out is the track's first point, its direction and the least speed. */
  private static Mission start(World read, Section world) {
    RaceCar racer = RaceCar.of(read);
    Track track = racer.track();
    Vec2 position = read.mission().map(Mission::position).orElse(track.centre().get(0));
    double heading = track.direction(track.nearest(position));
    Optional<Vec2> velocity = Optional.empty();
    if (read.mission().isPresent()) {
      Section mission = world.get("mission");
      for (String key :
          List.of("goals", "policy", "repeat", "tolerance", "heading_tolerance", "clearance")) {
        mission.refuse(key, RaceCar.MODEL, "leave it out: the car drives laps");
      }
      heading = mission.get("start").number("heading", heading);
      velocity = mission.get("start").find("velocity").map(Section::point);
    }
    Vec2 slowest = new Pose(0, 0, heading).apply(new Vec2(racer.car().minSpeed(), 0));
    return new Mission(
        position,
        velocity.orElse(slowest),
        heading,
        List.of(),
        Mission.DEFAULT_TOLERANCE,
        false,
        Policy.FASTEST);
  }

  private static Unmapped unmapped(Section block, Track track) {
    block.only("size", "range", "at");
    double[] size = block.get("size").tuple("length", "width");
    if (Math.max(size[0], size[1]) > LARGEST_BOX * track.width()) {
      throw block
          .get("size")
          .error(
              "the box is over " + LARGEST_BOX + " times as large as the track is wide",
              "give metres, or list it under 'obstacles'");
    }
    List<Pose> poses = new ArrayList<>();
    for (Section item : block.items("at")) {
      double[] pose = item.tuple("x", "y", "heading");
      poses.add(new Pose(pose[0], pose[1], pose[2]));
    }
    return block.make(() -> new Unmapped(size[0], size[1], block.number("range"), poses));
  }
}
