package org.vnav.combined.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.vnav.core.internal.judge.Violation;
import org.vnav.core.internal.lattice.KernelMethod;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Precomputer;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.primitives.internal.PrimitiveMethod;

/** A world in YAML, with its kernel, and runs in it. */
final class Site {
  static final String HOLONOMIC =
      """
      robot: {radius: 0.2, max_acceleration: 1, max_speed: 1.5, LIDAR}
      lattice: {step: 0.25}
      """;

  static final String ON_CMD_VEL =
      """
      robot: {radius: 0.25, max_acceleration: 0.8, max_speed: 1, top_speed: 1, max_turn_rate: 2, LIDAR}
      tracking: {command: velocity, rate: 50, latency: 0.05, lag: 0.15, command_error: 0.03,
                 position_error: 0.075, heading_error: 0.02, velocity_error: 0.035, clock_error: 0.05}
      """;

  static final String JACKAL =
      """
      robot: {model: differential_drive, footprint: [[0.254, 0.215], [-0.254, 0.215], [-0.254, -0.215], [0.254, -0.215]],
              max_speed: 1, max_reverse_speed: 0.3, max_acceleration: 1, max_turn_rate: 1.5, max_turn_acceleration: 3, LIDAR}
      tracking: {command: velocity, rate: 50, latency: 0.04, lag: 0.05, command_error: 0.02, turn_error: 0.03,
                 position_error: 0.03, heading_error: 0.02, velocity_error: 0.02, clock_error: 0.05}
      """;

  static final String ALL_ROUND =
      "lidar: {beams: 360, field_of_view_deg: 360, noise: 0.005, rate: 10, range: 10}";
  static final String BLIND_BEHIND = ALL_ROUND.replace("view_deg: 360", "view_deg: 270");

  final Setup setup;

  Site(String robot, String lidar, String rest) {
    World world = read(robot.replace(lidar.isEmpty() ? ", LIDAR" : "LIDAR", lidar) + rest);
    Object kernel = Precomputer.of(world).job(world).solve(1, done -> {}, line -> {}).data();
    setup = Setup.of(world).withPrecomputed(kernel);
  }

  static World read(String yaml) {
    try {
      Path file = Files.createTempFile("site", ".yaml");
      try {
        return WorldFile.read(Files.writeString(file, "version: 1\n" + yaml)).world();
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A run with all guards, and with settings given as keys and values. */
  Simulation prepare(String... settings) {
    Setup whole = with(settings);
    return Methods.choose(whole, null).prepare(whole);
  }

  Setup with(String... settings) {
    Setup whole =
        setup.world().tracking().isPresent() ? setup.withSetting("errors", "worst") : setup;
    for (int k = 0; k < settings.length; k += 2) {
      whole = whole.withSetting(settings[k], settings[k + 1]);
    }
    return whole;
  }

  /** Until the mission ends or stalls. */
  Outcome carryOut(String... settings) {
    return Simulator.run(prepare(settings), OptionalDouble.empty(), List.of());
  }

  /** The same surroundings, behind the kernel alone. */
  Outcome behindTheKernel(double seconds, String... settings) {
    Setup whole = with(settings);
    Method kernel =
        whole.world().robot() instanceof WheeledRobot ? new PrimitiveMethod() : new KernelMethod();
    return Simulator.run(
        Simulation.of(new CombinedMethod().environment(whole), kernel.pipeline(whole)), seconds);
  }

  static List<String> broken(Outcome outcome) {
    return outcome.verdict().episodes().stream().map(Violation::rule).distinct().toList();
  }
}
