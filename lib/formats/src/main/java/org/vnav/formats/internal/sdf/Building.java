package org.vnav.formats.internal.sdf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.model.Section;
import org.vnav.core.world.Motion;
import org.vnav.formats.internal.map.Nav2Map;
import org.vnav.formats.internal.text.Words;
import org.vnav.formats.internal.xml.XmlElement;
import org.vnav.formats.internal.yaml.Sources;

/**
 * One level of an Open-RMF {@code .building.yaml}, with the sizes and in the frame that Open-RMF's
 * own generator gives it.
 */
public final class Building {
  private static final double WALL = 0.1;
  private static final double LEAF = 0.03;

  /** Metres that a lift's shaft adds to each side of its cabin, rounded up. */
  private static final double SHAFT = 0.15;

  /** What is made of a door that can move. */
  public enum DoorUse {
    BLOCKS("doors that block all that they can sweep, unless you give --doors-open or their times"),
    STANDS_OPEN("doors taken to stand open, on your word"),
    ON_REQUEST("doors that open on request, with the times that you gave");

    private final String remark;

    DoorUse(String remark) {
      this.remark = remark;
    }
  }

  private final Site site = new Site();
  private final Path file;
  private final Section level;
  private final LevelFrame frame;
  private final DoorUse doorUse;

  private Building(Path file, Section root, String name, DoorUse doorUse) {
    this.file = file;
    this.doorUse = doorUse;
    level = root.get("levels").get(name);
    frame = LevelFrame.of(root, name);
  }

  /** Whether a plain file is a building's YAML. A pipe is not looked at, which would empty it. */
  public static boolean isBuilding(Path file) {
    return Files.isRegularFile(file)
        && file.toString().matches("(?is).*\\.ya?ml")
        && Nav2Map.isBuilding(Sources.onDisk(file).root());
  }

  /**
   * Reads a level.
   *
   * @param name null for the only one
   * @param height the robot's, up to which furniture counts
   */
  public static Site read(
      Path file,
      @Nullable String name,
      DoorUse doorUse,
      double height,
      Map<String, String> environment) {
    Section root = Sources.onDisk(file).root();
    List<String> levels = root.get("levels").keys();
    if (levels.isEmpty()) {
      throw root.error("this Open-RMF building has no levels", "draw one in the traffic editor");
    }
    if (name == null ? levels.size() > 1 : !levels.contains(name)) {
      throw root.get("levels")
          .error(
              name == null
                  ? "the building has several levels"
                  : "there is no level " + Words.quote(name),
              "give --level " + Words.printable(Words.alternatives(levels)));
    }
    Building building = new Building(file, root, name == null ? levels.get(0) : name, doorUse);
    building.addWalls();
    building.level.items("doors").forEach(building::addDoor);
    building.addHolesAndLifts(root);
    building.addModels(height, environment);
    return building.site;
  }

  private Vec2 vertex(Section index) {
    return frame.place(frame.vertex(level, index));
  }

  private Vec2 end(Section edge, int which) {
    return vertex(LevelFrame.entry(edge, which));
  }

  private void addWalls() {
    for (Section wall : level.items("walls")) {
      site.add("wall", List.of(bar(end(wall, 0), end(wall, 1), WALL / 2, WALL / 2)), Motion.STILL);
    }
  }

  /** A rectangle around a line, which reaches {@code beyond} past each end. */
  private static Shape bar(Vec2 from, Vec2 to, double beyond, double half) {
    Pose along = new Pose(from.x(), from.y(), Math.atan2(to.y() - from.y(), to.x() - from.x()));
    return Polygon.of(Box.of(-beyond, -half, from.distance(to) + beyond, half).corners())
        .moved(along);
  }

  private void addDoor(Section door) {
    Vec2 start = end(door, 0);
    Vec2 end = end(door, 1);
    String name = LevelFrame.parameter(door, "name").map(Section::text).orElse("door");
    String type = LevelFrame.parameter(door, "type").map(Section::text).orElse("");
    if (!type.matches("(double_)?(hinged|sliding)") || start.distance(end) == 0) {
      site.omit(
          at(door, "door"),
          "the door " + Omissions.quote(name),
          "it has no width, or its type is not hinged or sliding; add it as an obstacle");
      return;
    }
    if (LevelFrame.parameter(door, "plugin")
        .filter(plugin -> plugin.text().equals("none"))
        .isPresent()) {
      site.add(name, List.of(bar(start, end, 0, LEAF / 2)), Motion.STILL);
      return;
    }
    // Messages could not tell a door from another of its name.
    DoorUse use = doorUse == DoorUse.ON_REQUEST && site.hasDoorway(name) ? DoorUse.BLOCKS : doorUse;
    site.note(use.remark, name);
    double swing =
        -Math.copySign(
            Math.toRadians(number(door, "motion_degrees", 90)),
            number(door, "motion_direction", 1));
    boolean slides = type.endsWith("sliding");
    if (type.startsWith("double")) {
      double ratio = Math.max(1e-3, number(door, "right_left_ratio", 1));
      Vec2 meeting = start.plus(end.minus(start).times(ratio / (1 + ratio)));
      addLeaf(name, use, start, meeting, slides, swing);
      addLeaf(name, use, end, meeting, slides, -swing);
    } else {
      addLeaf(name, use, start, end, slides, swing);
      // The editor draws such a door from its end, and the generator builds it from its start.
      if (LevelFrame.parameter(door, "motion_axis")
          .filter(axis -> axis.text().equals("end"))
          .isPresent()) {
        addLeaf(name, use, end, start, slides, swing);
      }
    }
  }

  private static double number(Section edge, String name, double usual) {
    return LevelFrame.parameter(edge, name).map(Section::number).orElse(usual);
  }

  /** A leaf that turns about its post, or slides past it. */
  private void addLeaf(
      String name, DoorUse use, Vec2 post, Vec2 tip, boolean slides, double swing) {
    double width = post.distance(tip);
    Vec2 back = post.minus(tip).times(1 / width);
    double travel = slides ? width : Math.abs(swing);
    double[] axis =
        slides
            ? new double[] {back.x(), back.y(), 0}
            : new double[] {0, 0, Math.copySign(1, swing)};
    MovingJoint joint =
        new MovingJoint(
            slides ? MovingJoint.Kind.SLIDES : MovingJoint.Kind.TURNS,
            new double[] {post.x(), post.y(), 0},
            axis,
            0,
            travel,
            0);
    List<Shape> closed = List.of(bar(post, tip, 0, LEAF / 2));
    site.add(
        name,
        use == DoorUse.BLOCKS
            ? SweptArea.onFloor(closed, joint)
            : List.of(bar(joint.moved(post, travel), joint.moved(tip, travel), 0, LEAF / 2)),
        Motion.STILL);
    if (use == DoorUse.ON_REQUEST) {
      // A leaf that slides is always within its open place and its closed one.
      site.widenDoorway(name, slides ? closed : SweptArea.onFloor(closed, joint));
    }
  }

  private void addHolesAndLifts(Section root) {
    for (Section hole : level.items("holes")) {
      site.add(
          "hole",
          List.of(
              hole.make(
                  () -> Polygon.of(hole.items("vertices").stream().map(this::vertex).toList()))),
          Motion.STILL);
    }
    for (String name : root.find("lifts").map(Section::keys).orElse(List.of())) {
      Section lift = root.get("lifts").get(name);
      LevelFrame drawn =
          LevelFrame.of(
              root,
              lift.find("reference_floor_name")
                  .map(Section::text)
                  .orElse(LevelFrame.reference(root)));
      Vec2 center = drawn.place(drawn.point(lift.number("x"), lift.number("y")));
      Box cabin =
          lift.make(
              () ->
                  Box.of(
                      -lift.number("width") / 2,
                      -lift.number("depth") / 2,
                      lift.number("width") / 2,
                      lift.number("depth") / 2));
      site.add(
          name,
          List.of(cabin.grown(SHAFT).moved(new Pose(center.x(), center.y(), lift.number("yaw")))),
          Motion.STILL);
    }
  }

  /** Furniture is read as the includes that Open-RMF would write. */
  private void addModels(double height, Map<String, String> environment) {
    Includes includes = new Includes(file, environment);
    XmlElement world = at(level, "world");
    for (Section model : level.items("models")) {
      String kind = model.get("model_name").text();
      Vec2 at = frame.place(frame.point(model.number("x"), model.number("y")));
      XmlElement local =
          at(model, "include").with("uri", "model://" + kind.replaceFirst(".*/", ""));
      world.with(
          (kind.contains("/") && includes.file(local).isEmpty()
                  ? at(model, "include").with("uri", FuelCache.publicUrl(kind))
                  : local)
              .with("name", model.find("name").map(Section::text).orElse(kind))
              .with("static", String.valueOf(model.flag("static", true)))
              .with(
                  "pose",
                  at.x()
                      + " "
                      + at.y()
                      + " "
                      + model.number("z", 0)
                      + " 0 0 "
                      + (model.number("yaw", 0) + frame.rotation())));
    }
    SdfImport.read(site, includes, world, OptionalDouble.of(0), height, false);
  }

  /** An empty element on the line of a section. */
  private XmlElement at(Section section, String tag) {
    return new XmlElement(file, tag, Integer.parseInt(section.place().replaceFirst("(?s).*:", "")));
  }
}
