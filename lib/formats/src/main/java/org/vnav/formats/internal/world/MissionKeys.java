package org.vnav.formats.internal.world;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.model.RobotModel;
import org.vnav.core.internal.model.Section;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Policy;

/** Reads the block {@code mission}. */
final class MissionKeys {
  private record Written(Vec2 place, OptionalDouble heading, OptionalDouble speed) {}

  private MissionKeys() {}

  static Mission read(Section mission, RobotModel model) {
    mission.only(
        "start",
        "goals",
        "tolerance",
        "heading_tolerance",
        "speed_tolerance",
        "clearance",
        "repeat",
        "policy");
    Section start = mission.get("start").only("position", "velocity", "heading");
    List<Written> goals = mission.items("goals").stream().map(MissionKeys::goal).toList();
    refuseUnheeded(mission, goals, model);
    Policy usual = goals.isEmpty() ? Policy.STEADY : Policy.FASTEST;
    return mission.make(
        () ->
            new Mission(
                start.get("position").point(),
                start.has("velocity") ? start.get("velocity").point() : Vec2.ZERO,
                start.number("heading", 0),
                goals.stream().map(Written::place).toList(),
                mission.number("tolerance", Mission.DEFAULT_TOLERANCE),
                mission.flag("repeat", false),
                mission.has("policy") ? policy(mission.get("policy")) : usual,
                goals.stream().map(Written::heading).toList(),
                mission.number("heading_tolerance", Mission.DEFAULT_HEADING_TOLERANCE),
                mission.number("clearance", 0),
                goals.stream().map(Written::speed).toList(),
                mission.number("speed_tolerance", Mission.DEFAULT_SPEED_TOLERANCE)));
  }

  private static Written goal(Section goal) {
    Written read =
        goal.isMapping() ? fromKeys(goal.only("position", "heading", "speed")) : fromList(goal);
    if (Math.abs(read.heading.orElse(0)) > 2 * Math.PI + 0.01) {
      throw goal.error(
          "the heading " + Text.number(read.heading.orElse(0)) + " is more than a full turn",
          "give it in radians, not degrees");
    }
    return read;
  }

  private static Written fromKeys(Section goal) {
    Function<String, OptionalDouble> number =
        key -> goal.has(key) ? OptionalDouble.of(goal.number(key)) : OptionalDouble.empty();
    return new Written(
        goal.get("position").point(), number.apply("heading"), number.apply("speed"));
  }

  private static Written fromList(Section goal) {
    String[] names = {"x", "y", "heading", "speed"};
    int given = goal.isList() ? Math.max(2, Math.min(names.length, goal.items().size())) : 2;
    double[] values = goal.tuple(Arrays.copyOf(names, given));
    IntFunction<OptionalDouble> number =
        at -> at < given ? OptionalDouble.of(values[at]) : OptionalDouble.empty();
    return new Written(new Vec2(values[0], values[1]), number.apply(2), number.apply(3));
  }

  private static void refuseUnheeded(Section mission, List<Written> goals, RobotModel model) {
    if (!model.takesGoalStates()
        && (mission.has("speed_tolerance")
            || goals.stream().anyMatch(goal -> goal.speed.isPresent()))) {
      throw mission.error(
          "this " + model.name() + " does not heed a goal's speed",
          "leave it out; it is for the planners' agents, and for a car_like in vnav plan");
    }
    boolean headed =
        !model.takesGoalStates() && goals.stream().anyMatch(goal -> goal.heading.isPresent());
    if (!model.takesClearanceAndHeadings() && (mission.number("clearance", 0) > 0 || headed)) {
      throw mission.error(
          "this "
              + model.name()
              + (model.takesGoalStates()
                  ? " does not heed clearance"
                  : " heeds neither clearance nor a goal's heading"),
          "leave that out; it is for a holonomic base, or a differential drive with max_speed");
    }
  }

  private static Policy policy(Section value) {
    List<String> keys = new ArrayList<>();
    for (Policy policy : Policy.values()) {
      keys.add(policy.key());
    }
    return Policy.parse(value.choice(keys.toArray(new String[0])));
  }
}
