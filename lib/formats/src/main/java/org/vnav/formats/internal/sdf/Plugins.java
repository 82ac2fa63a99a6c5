package org.vnav.formats.internal.sdf;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.vnav.formats.internal.xml.XmlElement;

/** What a model's plugins may do to it, as far as their names tell. */
final class Plugins {
  /** The plugins of Gazebo and gazebo_ros that move a whole model. */
  private static final String DRIVE =
      "(diff|mecanum|skid.?steer|tricycle|ackermann|omni).?(drive|steering)|planar.?move"
          + "|velocity.?control|trajectory.?follower|tracked.?vehicle|multicopter|animat"
          + "|random.?velocity|initial.?velocity|follower";

  /** Those that only observe, or that move joints, all of whose travel is blocked anyway. */
  private static final String HARMLESS =
      "^__default__|publisher|sensor|camera|lidar|laser|(?<!s)imu|p3d|bumper|contact|touch|label|thermal|(?<!f)light|battery"
          + "|joint.?(position.?|trajectory.?)?controller|apply.?joint.?force|register.?component|libdoor";

  private Plugins() {}

  static boolean matches(XmlElement plugin, String pattern) {
    return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE)
        .matcher(plugin.attribute("filename") + " " + plugin.name())
        .find();
  }

  static boolean drives(Scope model) {
    return model.plugins().stream().anyMatch(plugin -> matches(plugin, DRIVE));
  }

  /** Its TrajectoryFollower, if no other plugin can move it. */
  static Optional<XmlElement> follower(Scope model) {
    List<XmlElement> moving =
        model.plugins().stream()
            .filter(plugin -> matches(plugin, DRIVE) || !matches(plugin, HARMLESS))
            .toList();
    return moving.stream()
        .filter(
            plugin ->
                moving.size() == 1
                    && matches(
                        plugin, "systems::TrajectoryFollower|(sim|gazebo)-trajectory-follower"))
        .findFirst();
  }

  /** The first of a model's plugins that may do anything. */
  static Optional<XmlElement> unknown(Scope model) {
    return model.plugins().stream()
        .filter(plugin -> !matches(plugin, DRIVE + "|" + HARMLESS))
        .findFirst();
  }
}
