package org.vnav.core.internal.option;

import org.vnav.core.internal.option.Option.Scope;

/** The options that several methods share. A method lists those that it heeds. */
public final class CommonOptions {
  public static final Option<String> MODE =
      Option.choice("mode", "carry out the mission, or guard requests", "navigate", "filter")
          .in(Scope.BOTH);

  public static final Option<String> POLICY =
      Option.choice(
          "policy",
          "how to choose among safe motions",
          "mission",
          "fastest",
          "greedy",
          "steady",
          "farthest",
          "random");

  public static final Option<Long> SEED =
      Option.integer("seed", 0, Long.MIN_VALUE, Long.MAX_VALUE, "the seed of every random choice")
          .in(Scope.BOTH);

  public static final Option<String> OUTPUT =
      Option.choice(
              "output",
              "the type of command: accel on cmd_accel, or a twist on cmd_vel",
              "accel",
              "twist",
              "twist_stamped")
          .in(Scope.BOTH);

  public static final Option<String> INPUT =
      Option.choice("input", "the type of the filter's requests", "twist", "twist_stamped", "accel")
          .in(Scope.NODE);

  public static final Option<Double> REQUEST_TIMEOUT =
      Option.number(
          "request_timeout",
          0.5,
          0.001,
          1e9,
          "seconds without a request after which the robot is stopped");

  public static final Option<Boolean> BLENDING =
      Option.flag(
          "blending", true, "mix the request into a correction while the danger is still far off");

  public static final Option<String> COMMANDER =
      Option.choice(
              "commander",
              "the simulated driver that sends requests to the filter",
              "none",
              "goals",
              "hostile")
          .alias("driver")
          .in(Scope.SIMULATION);

  public static final Option<String> SCRIPT =
      Option.text("script", "0:silent", "a commander's velocities, as '0:1,0 4:0,-0.5 9:silent'")
          .in(Scope.SIMULATION);

  public static final Option<String> BASE_FRAME =
      Option.text("base_frame", "base_link", "the robot's frame, at the middle of its axle")
          .in(Scope.NODE);

  public static final Option<Boolean> USE_TF =
      Option.flag("use_tf", true, "take the lidar's place on the robot from TF").in(Scope.NODE);

  private CommonOptions() {}
}
