package org.vnav.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Setup;
import org.vnav.formats.WorldFile;

/**
 * A robot and a method, for which the manual lists topics and settings. Its world is small, and has
 * all that makes a node open a topic.
 *
 * @param robot its model, perhaps with some words on its form
 * @param variants the parameters, joined by spaces, of each run that opens other topics
 */
record Configuration(String robot, String method, String world, List<String> variants) {
  private static final String ROOM =
      """
      bounds: {min: [0, 0], max: [3, 2]}
      mission: {start: {position: [0.6, 0.6]}, goals: [[1.2, 0.6]]}
      """;
  private static final String MOVER =
      """
      obstacles:
        - name: MOVER
          box: {min: [2.5, 1.6], max: [2.7, 1.7]}
          motion: {rotate: {center: [2.6, 1.65], period: 1}}
      """;
  private static final String UNDER_A_KERNEL =
      ROOM
          + MOVER
          + """
          doors: [{name: door, box: {min: [2.5, 0], max: [2.6, 1]}, stays_open: 4}]
          changes:
            - {at: 0, add: {name: pallet, box: {min: [0.1, 1.7], max: [0.3, 1.9]}}}
          """
          + "  - {at: 0, map: '"
          + Project.ROOT.resolve("worlds/maps/two_rooms.yaml")
          + "'}\n";
  private static final String TRACKED =
      """
      tracked:
        promise: at_rest
        radius: 0.2
        movers: [{box: {min: [1.6, 1.8], max: [1.8, 1.9]}}]
        robots: [{name: ROBOT, radius: 0.3, error: 0.1}]
      """;
  private static final String LIDAR = ", lidar: {field_of_view_deg: 360}";
  private static final String HOLONOMIC = "radius: 0.2, max_acceleration: 1.6, max_speed: 0.8";
  private static final String WHEELED =
      "model: differential_drive, radius: 0.2, max_speed: 0.5, max_acceleration: 1,"
          + " max_turn_rate: 1.5, max_turn_acceleration: 3";

  private static final List<String> NAVIGATES = List.of("mode:=navigate");
  private static final List<String> FILTERS = List.of("mode:=filter");
  private static final List<String> BOTH = List.of("mode:=navigate", "mode:=filter");
  private static final List<String> EITHER_INPUT =
      List.of("mode:=navigate", "mode:=filter", "mode:=filter input:=accel");
  private static final List<String> EITHER_OUTPUT =
      List.of(
          "mode:=navigate",
          "mode:=navigate output:=twist",
          "mode:=filter",
          "mode:=filter output:=twist",
          "mode:=filter input:=accel");

  static final List<Configuration> ALL =
      List.of(
          wheeled("kernel", "", UNDER_A_KERNEL),
          wheeled("combined", LIDAR, UNDER_A_KERNEL + TRACKED),
          wheeled("lidar", LIDAR, ROOM),
          new Configuration(
              "differential_drive described by its motors", "lidar", base("lidar_course"), BOTH),
          holonomic("kernel", "", UNDER_A_KERNEL, EITHER_OUTPUT),
          holonomic("kernel_ics", "", UNDER_A_KERNEL + TRACKED, EITHER_OUTPUT),
          holonomic("combined", LIDAR, UNDER_A_KERNEL + TRACKED, EITHER_OUTPUT),
          holonomic("ics", "", ROOM + MOVER + TRACKED, EITHER_INPUT),
          new Configuration("car_like", "ics", base("car_among_movers") + MOVER + TRACKED, BOTH),
          new Configuration("spaceship", "ics", base("asteroids") + MOVER + TRACKED, BOTH),
          new Configuration("race_car", "racing", base("race"), BOTH),
          new Configuration("dubins_car", "plan", base("car_rooms"), NAVIGATES),
          new Configuration("dubins_car", "envelope", enveloped("car_track"), FILTERS),
          new Configuration("bike", "plan", base("bike_rooms"), NAVIGATES),
          new Configuration("bike", "envelope", enveloped("bike_balance"), FILTERS),
          new Configuration("lunar_lander", "plan", base("lander"), NAVIGATES),
          new Configuration("lunar_lander", "envelope", enveloped("lander"), FILTERS),
          new Configuration("inertial_point", "plan", base("point_rooms"), NAVIGATES));

  private static Configuration wheeled(String method, String lidar, String rest) {
    String world = "robot: {" + WHEELED + lidar + "}\n" + rest;
    return new Configuration("differential_drive", method, world, BOTH);
  }

  private static Configuration holonomic(
      String method, String lidar, String rest, List<String> variants) {
    String world = "robot: {" + HOLONOMIC + lidar + "}\n" + rest;
    return new Configuration("double_integrator", method, world, variants);
  }

  private static String base(String scenario) {
    return "base: '" + Project.scenario(scenario) + "'\n";
  }

  private static String enveloped(String scenario) {
    return base(scenario) + "envelope: {samples: 2000, horizon: 1, margin: 0}\n";
  }

  /** The robot, for a heading. */
  String title() {
    return robot.replaceFirst("\\w+", "`$0`");
  }

  Path writeWorld(Path folder) throws IOException {
    return Files.writeString(
        folder.resolve(robot.replace(' ', '_') + "-" + method + ".yaml"), world);
  }

  /** The code behind the method's name, which for {@code kernel} depends on the robot. */
  Method implementation(Path folder) throws IOException {
    return Methods.find(Setup.of(WorldFile.read(writeWorld(folder)).world()), method);
  }
}
