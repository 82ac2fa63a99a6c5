package org.vnav.formats.internal.init;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Quoting;
import org.vnav.core.internal.door.Doors;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;
import org.vnav.formats.internal.io.Resources;
import org.vnav.formats.internal.text.Words;

/** Writes a world of obstacles and masks as a file with comments on what to add. */
public final class Template {
  /** The name of the schema's file, which editors look for beside the world. */
  public static final String SCHEMA = "vnav-world.schema.json";

  private static final String TEXT =
      """
      # yaml-language-server: $schema=%s
      %sversion: 1
      %s
      %s
      %s
      %s
      obstacles:
      %s  # - name: door
        #   box: {min: [4.2, 3.45], max: [7.8, 3.55]} # or disc, or polygon
        #   motion: {rotate: {center: [6, 3.5], period: 16}}
        # - name: sentinel
        #   disc: {center: [2, 2], radius: 0.25}
        #   motion: {waypoints: [[0, 0, 0], [5, 5, 0], [10, 0, 0]], loop: true} # [t, dx, dy]

      rules:
        # - speed_limit: {box: {min: [8, 0], max: [10, 4]}, max: 0.6}
        # - stay_hidden: {observer: sentinel, range: 3.5, unless_slower_than: 0.1}
        # - keep_in_view: {target: sentinel, range: 3}

      %s""";

  private Template() {}

  /**
   * The file's text.
   *
   * @param map the path of the world's map as the file is to name it
   * @param masks the entries of the key {@code masks}
   * @param remarks comments for the top
   */
  public static String write(
      World world,
      RobotSheet robot,
      @Nullable String map,
      List<String> masks,
      List<String> remarks) {
    StringBuilder obstacles = new StringBuilder();
    for (Obstacle obstacle : world.obstacles()) {
      obstacles.append(
          "  - {name: "
              + Quoting.yaml(obstacle.name())
              + ", "
              + shape(obstacle.shape())
              + motion(obstacle.motion())
              + "}\n");
    }
    return TEXT.formatted(
        SCHEMA,
        remarks.stream()
            .map(line -> "# " + Words.printable(line) + "\n")
            .collect(Collectors.joining()),
        map == null
            ? "bounds: " + box(world.bounds()) + " # the whole robot stays inside"
            : "map: "
                + Quoting.yaml(map)
                + " # relative to this file; unknown cells are obstacles\n"
                + "# To free one unknown area: {file: ..., free_unknown: [{box: {min: [1, 1], max: [2, 2]}}]}",
        list("masks: # read anew each time, as the map is", masks) + doors(world) + leftOut(world),
        robot.robotBlock(),
        world
            .mission()
            .map(
                mission ->
                    "mission: # a proposal: put your own start and goals here\n  start: {position: "
                        + point(mission.position())
                        + "}\n  goals: "
                        + points(mission.goals())
                        + " # [x, y] or [x, y, heading]\n  tolerance: 0.3 # m\n"
                        + (mission.clearance() > 0
                            ? "  clearance: "
                                + number(mission.clearance())
                                + " # m kept from everything wherever the way has room\n"
                            : "")
                        + "  repeat: false\n")
            .orElse(
                "# No room for the robot was found.\n# mission: {start: {position: [1, 1]}, goals: [[4, 2]]}\n"),
        obstacles,
        robot.trackingBlock());
  }

  private static String list(String head, List<String> entries) {
    return entries.isEmpty()
        ? ""
        : entries.stream()
            .map(entry -> "  - " + entry + "\n")
            .collect(Collectors.joining("", head + "\n", ""));
  }

  private static String doors(World world) {
    return list(
        "doors: # they open on request; the two times are the least, in seconds",
        Doors.of(world).stream()
            .map(
                door ->
                    "{name: %s, %s, stays_open: %s, closing_delay: %s}"
                        .formatted(
                            Quoting.yaml(door.name()),
                            shape(door.doorway()),
                            number(door.staysOpen()),
                            number(door.closingDelay())))
            .toList());
  }

  private static String leftOut(World world) {
    return list(
        """

        # LEFT OUT by the import. Every verdict names these, and none is good, until you add each one to
        # this world or see that it is not in the robot's way, and then accept it here.
        left_out:\
        """,
        world.omissions().stream()
            .map(
                omission ->
                    "what: "
                        + Quoting.yaml(omission.what())
                        + "\n    why: "
                        + Quoting.yaml(omission.why())
                        + "\n    accepted: "
                        + omission.accepted())
            .toList());
  }

  /** An entry of {@code masks}, for the file at this path. */
  public static String keepOutMask(String file) {
    return "{keepout: " + Quoting.yaml(file) + "}";
  }

  /** The same for a speed mask, whose limits are in m/s if {@code absolute}, else in percent. */
  public static String speedMask(String file, double base, double multiplier, boolean absolute) {
    return "{speed: %s, base: %s, multiplier: %s, absolute: %s}"
        .formatted(Quoting.yaml(file), number(base), number(multiplier), absolute);
  }

  /** The JSON Schema of world files. */
  public static String schema() {
    return Resources.text(Template.class, SCHEMA);
  }

  /** Whether a file that starts so is the schema of this or another version of vnav. */
  public static boolean isSchema(String head) {
    return head.contains("\"title\": \"vnav world file\"");
  }

  private static String shape(Shape shape) {
    if (shape instanceof Disc disc) {
      return "disc: {center: " + point(disc.center()) + ", radius: " + number(disc.radius()) + "}";
    }
    Box extent = shape.extent();
    if (shape instanceof Polygon polygon
        && !extent.corners().stream()
            .allMatch(
                corner ->
                    polygon.vertices().size() == 4
                        && polygon.vertices().stream()
                            .anyMatch(vertex -> vertex.distance(corner) < 1e-9))) {
      return "polygon: " + points(polygon.vertices());
    }
    return "box: " + box(extent);
  }

  private static String motion(Motion motion) {
    if (motion instanceof Motion.Rotation turn) {
      // Every digit of the period is kept, since an error in it grows with each turn.
      return ", motion: {rotate: {center: "
          + point(turn.center())
          + ", period: "
          + turn.period()
          + "}}";
    }
    if (motion instanceof Motion.Waypoints path) {
      return path.points().stream()
          .map(at -> "[" + number(at.time()) + ", " + point(at.offset()).substring(1))
          .collect(
              Collectors.joining(", ", ", motion: {waypoints: [", "], loop: " + path.loop() + "}"));
    }
    return "";
  }

  private static String box(Box box) {
    return "{min: " + point(box.min()) + ", max: " + point(box.max()) + "}";
  }

  static String points(List<Vec2> points) {
    return points.stream().map(Template::point).collect(Collectors.joining(", ", "[", "]"));
  }

  private static String point(Vec2 point) {
    return "[" + number(point.x()) + ", " + number(point.y()) + "]";
  }

  /** To a tenth of a micrometre. */
  static String number(double value) {
    return BigDecimal.valueOf(value)
        .setScale(7, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }
}
