package org.vnav.formats.internal.world;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.change.ScriptedChanges;
import org.vnav.core.internal.door.Doors;
import org.vnav.core.internal.judge.UnknownObstacles;
import org.vnav.core.internal.model.Models;
import org.vnav.core.internal.model.RobotModel;
import org.vnav.core.internal.model.Section;
import org.vnav.core.internal.model.WorldBlock;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.OccupancyMap;
import org.vnav.core.world.Robot;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;
import org.vnav.formats.internal.map.Nav2Map;
import org.vnav.formats.internal.text.Words;

/** Reads version 1 of the world file. */
public final class WorldReader {
  /** The lists to which a world may add, and keep what its base has. */
  public static final List<String> EXTENSIBLE = List.of("obstacles", "rules", MaskReader.KEY);

  private static final int VERSION = 1;
  private static final List<String> KEYS =
      List.of(
          "version",
          "base",
          "add",
          LeftOut.KEY,
          "bounds",
          "map",
          MaskReader.KEY,
          ScriptedChanges.KEY,
          Doors.KEY,
          "robot",
          "lattice",
          "obstacles",
          "rules",
          "mission",
          "tracking");
  private static final String[] RULES = {
    "keep_in_view", "stay_in_view", "stay_hidden", "speed_limit"
  };

  private WorldReader() {}

  public static World read(Section file) {
    checkVersion(file);
    Section robotKeys = file.get("robot");
    RobotModel model = model(robotKeys);
    List<WorldBlock> blocks = checkKeys(file, model);
    Robot robot = robotKeys.make(() -> model.read(robotKeys, file));
    OccupancyMap map = file.has("map") ? map(file.get("map")) : null;
    World.Builder builder = World.builder(bounds(file, map, model, robot), robot).map(map);
    if (file.has("lattice") && file.get("lattice").only("step").has("step")) {
      Section lattice = file.get("lattice");
      lattice.make(() -> builder.step(lattice.number("step")));
    }
    Set<String> names = obstacles(file.items("obstacles"), builder);
    for (Section rule : file.items("rules")) {
      builder.rule(rule(rule, names));
    }
    file.items(MaskReader.KEY).forEach(new MaskReader(robotKeys, model, builder, names)::read);
    file.items(LeftOut.KEY).forEach(entry -> builder.omission(LeftOut.read(entry)));
    builder.mission(file.has("mission") ? MissionKeys.read(file.get("mission"), model) : null);
    builder.tracking(
        file.has("tracking")
            ? TrackingKeys.read(file.get("tracking"), robot, file.get("robot").has("lidar"))
            : null);
    if (!file.items(Doors.KEY).isEmpty()) {
      builder.extension(DoorReader.read(file.get(Doors.KEY), builder.build()));
    }
    if (!file.items(ScriptedChanges.KEY).isEmpty()) {
      builder.extension(ChangeReader.read(file.get(ScriptedChanges.KEY), builder.build()));
    }
    for (WorldBlock block : blocks) {
      if (file.has(block.key())) {
        Section keys = file.get(block.key());
        builder.extension(keys.make(() -> block.read(keys, builder.build())));
      }
    }
    return file.make(() -> model.finish(builder.build(), file));
  }

  private static void checkVersion(Section file) {
    if (file.keys().contains("image") && file.keys().contains("resolution")) {
      throw file.error(
          "this is a Nav2 map, not a world",
          "write a world file that has a robot and names this file under 'map'");
    }
    Nav2Map.refuseBuilding(file);
    int version = file.integer("version", VERSION);
    if (version != VERSION) {
      throw file.get("version")
          .error(
              "this is a world of version " + version + ", and this vnav reads version " + VERSION,
              "write 'version: " + VERSION + "', or use a newer vnav");
    }
  }

  private static RobotModel model(Section robot) {
    if (!robot.has("model") || robot.get("model").text().equals(Models.DEFAULT.name())) {
      return Models.DEFAULT;
    }
    List<RobotModel> models =
        Models.robots().stream()
            .filter(model -> model.accepts(robot))
            .sorted(Comparator.comparingInt(model -> -model.rank()))
            .toList();
    List<String> names = models.stream().map(RobotModel::name).toList();
    String word = robot.get("model").text();
    if (names.stream().noneMatch(word::equalsIgnoreCase)) {
      OptionalModules.blameAbsent(OptionalModules.MODELS, word, robot.get("model"));
    }
    return models.get(
        names.indexOf(robot.get("model").choice(names.stream().distinct().toArray(String[]::new))));
  }

  /** Checks the top-level keys, and returns the blocks that may be among them. */
  private static List<WorldBlock> checkKeys(Section file, RobotModel model) {
    List<String> known = new ArrayList<>(KEYS);
    known.addAll(model.topLevelKeys());
    List<WorldBlock> blocks = known.containsAll(file.keys()) ? List.of() : Models.blocks();
    for (WorldBlock block : blocks) {
      known.add(block.key());
    }
    for (String key : file.keys()) {
      if (!known.contains(key) && OptionalModules.BLOCKS.containsKey(key)) {
        OptionalModules.blameAbsent(OptionalModules.BLOCKS, key, file.get(key));
      }
    }
    file.only(known.toArray(new String[0]));
    return blocks;
  }

  static OccupancyMap map(Section map) {
    if (!map.isMapping()) {
      return Nav2Map.read(map, true).obstacles();
    }
    map.only("file", "grey_205", "free_unknown");
    boolean greyIsUnknown =
        !map.has("grey_205")
            || map.get("grey_205").choice("unknown", "thresholds").equals("unknown");
    Nav2Map cells = Nav2Map.read(map.get("file"), greyIsUnknown);
    for (Section area : map.items("free_unknown")) {
      int freed = cells.freeUnknown(area.only("box", "disc", "polygon").shape());
      area.note(
          freed == 0
              ? "this area of free_unknown holds no unknown cell, and frees nothing"
              : Text.count(freed) + " unknown cells of the map count as free, on your word");
    }
    return cells.obstacles();
  }

  private static Box bounds(
      Section file, @Nullable OccupancyMap map, RobotModel model, Robot robot) {
    if (file.has("bounds")) {
      return file.get("bounds").box();
    }
    Optional<Box> bounds = map == null ? model.defaultBounds(robot) : Optional.of(map.extent());
    if (bounds.isEmpty()) {
      throw file.error(
          "the world has neither bounds nor a map",
          "add a line such as 'bounds: {min: [0, 0], max: [10, 10]}'");
    }
    return bounds.get();
  }

  /** Adds the obstacles, and returns their names. */
  private static Set<String> obstacles(List<Section> items, World.Builder builder) {
    Set<String> names = new HashSet<>();
    for (Section item : items) {
      if (item.only("name", "box", "disc", "polygon", "motion", "known").has("name")) {
        names.add(item.get("name").text());
      }
    }
    List<Obstacle> unknown = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int k = 0; k < items.size(); k++) {
      Section item = items.get(k);
      String name = item.has("name") ? printable(item.get("name")) : newName(k + 1, names);
      Motion motion = item.has("motion") ? item.get("motion").motion() : Motion.STILL;
      Obstacle obstacle = new Obstacle(name, item.shape(), motion);
      if (!seen.add(name)) {
        throw item.error("two obstacles are named '" + name + "'", "give each its own name");
      }
      if (!item.has("known") || item.get("known").flag()) {
        item.make(() -> builder.obstacle(obstacle));
      } else if (obstacle.moves()) {
        throw item.get("known")
            .error(
                "a lidar finds only obstacles that stand still",
                "leave out known or motion, or list the mover under tracked");
      } else {
        unknown.add(obstacle);
      }
      if (hasPlacesForOffsets(obstacle)) {
        item.get("motion")
            .note(
                "waypoints are offsets from the shape as written, not places, so "
                    + Words.quote(name)
                    + " starts at "
                    + obstacle.centerAt(0));
      }
    }
    if (!unknown.isEmpty()) {
      builder.extension(new UnknownObstacles(List.copyOf(unknown)));
    }
    return names;
  }

  /** A name, which must fit into a line of text. */
  static String printable(Section value) {
    String name = value.text();
    if (!name.equals(Words.printable(name))) {
      throw value.error(
          "the name " + Words.quote(name) + " has a control character",
          "keep it to one line of text");
    }
    return name;
  }

  /** Whether the first waypoint is the shape's own place, as if waypoints were absolute. */
  private static boolean hasPlacesForOffsets(Obstacle obstacle) {
    if (obstacle.motion() instanceof Motion.Waypoints path) {
      Vec2 first = path.points().get(0).offset();
      Shape shape = obstacle.shape();
      return first.length() > shape.reachFrom(shape.center()) && Planar.distance(shape, first) <= 0;
    }
    return false;
  }

  private static String newName(int number, Set<String> taken) {
    String name = "obstacle_" + number;
    for (int copy = 2; !taken.add(name); copy++) {
      name = "obstacle_" + number + "_" + copy;
    }
    return name;
  }

  private static Rule rule(Section item, Set<String> names) {
    String kind = item.only(RULES).oneOf(RULES);
    Section rule = item.get(kind);
    return rule.make(
        () ->
            switch (kind) {
              case "keep_in_view" -> {
                rule.only("target", "range");
                yield new Rule.KeepInView(subject(rule.get("target"), names), rule.number("range"));
              }
              case "stay_in_view" -> {
                rule.only("observer", "range");
                yield new Rule.StayInView(
                    subject(rule.get("observer"), names), rule.number("range"));
              }
              case "stay_hidden" -> {
                rule.only("observer", "range", "unless_slower_than");
                yield new Rule.StayHidden(
                    subject(rule.get("observer"), names),
                    rule.number("range"),
                    rule.number("unless_slower_than", 0));
              }
              default -> {
                rule.only("box", "disc", "polygon", "max");
                yield new Rule.SpeedLimit(rule.shape(), rule.number("max"));
              }
            });
  }

  private static String subject(Section value, Set<String> names) {
    String name = value.text();
    if (!names.contains(name)) {
      throw value.error(
          "no obstacle is named " + Words.quote(name),
          Words.nearest(name, names).isPresent()
              ? Words.suggest(name, names)
              : "give an obstacle that name, or correct it here");
    }
    return name;
  }
}
