package org.vnav.formats.internal.world;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.vnav.core.internal.Require;
import org.vnav.core.internal.car.Steerable;
import org.vnav.core.internal.model.Section;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Robot;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.Tracking.Commanded;
import org.vnav.core.world.Tracking.TubeKind;
import org.vnav.formats.internal.text.Words;

/** A platform's bounds by their keys in a world file. */
public final class TrackingKeys {
  private static final List<String> SHARED =
      List.of("position_error", "velocity_error", "latency", "clock_error");
  private static final List<String> OF_ACCELERATIONS = List.of("disturbance");
  private static final List<String> WITH_A_LIDAR = List.of("disturbance", "heading_error");
  private static final List<String> OF_VELOCITIES =
      List.of("lag", "command_error", "heading_error", "turn_error");
  private static final List<String> OF_CARS =
      List.of("latency", "lag", "position_error", "heading_error", "velocity_error");

  private TrackingKeys() {}

  /** The numbers of a block. One for velocities needs {@code command: velocity} beside them. */
  public static Map<String, Double> of(Tracking bounds) {
    Map<String, Double> values = new LinkedHashMap<>();
    values.put("rate", bounds.rate());
    if (bounds.reserve() > 0) {
      values.put("reserve", bounds.reserve());
    }
    if (!bounds.takesVelocities()) {
      values.put("disturbance", bounds.disturbance());
    }
    values.put("position_error", bounds.positionError());
    values.put("velocity_error", bounds.velocityError());
    values.put("latency", bounds.latency());
    if (bounds.takesVelocities()) {
      values.put("lag", bounds.lag());
      values.put("command_error", bounds.commandError());
      values.put("heading_error", bounds.headingError());
      values.put("turn_error", bounds.turnError());
    } else if (bounds.headingError() > 0) {
      values.put("heading_error", bounds.headingError());
    }
    values.put("clock_error", bounds.clockError());
    return values;
  }

  /** A double integrator's model replaces one that is not given, once it has the whole world. */
  private static double reserve(Section block, Robot robot, boolean velocities) {
    if (!block.has("reserve") && velocities) {
      return 0;
    }
    return !block.has("reserve") && robot instanceof DoubleIntegrator own
        ? own.maxAcceleration()
        : Require.positive("reserve", block.number("reserve"));
  }

  private static TubeKind tube(Section block, boolean hasTwo) {
    if (!block.has("tube")) {
      return TubeKind.AUTO;
    }
    if (!hasTwo) {
      throw block
          .get("tube")
          .error(
              "only a double_integrator that takes accelerations has a choice of tubes",
              "leave out tube");
    }
    return TubeKind.valueOf(
        block.get("tube").choice("auto", "wide", "narrow").toUpperCase(Locale.ROOT));
  }

  /** A car takes a speed, so it needs no {@code command}, and only some of the bounds apply. */
  private static Tracking ofCar(Section block, Robot car) {
    for (String key :
        List.of("reserve", "tube", "disturbance", "command_error", "turn_error", "clock_error")) {
      block.refuse(key, car.model(), "leave it out; a car has rate, " + String.join(", ", OF_CARS));
    }
    if (block.has("command")) {
      var unused = block.get("command").choice("velocity");
    }
    noteAbsent(block, OF_CARS.stream());
    return new Tracking(
        block.within("rate", 10, 1000),
        0,
        0,
        block.within("position_error", 0, 0, 5),
        block.within("velocity_error", 0, 0, 5),
        block.within("latency", 0, 0, 1),
        0,
        Commanded.VELOCITY,
        block.within("lag", 0, 0, 2),
        0,
        block.within("heading_error", 0, 0, 0.5),
        0);
  }

  private static void noteAbsent(Section block, Stream<String> keys) {
    List<String> absent = keys.filter(key -> !block.has(key)).toList();
    if (!absent.isEmpty()) {
      block.note("tracking has no " + Words.alternatives(absent) + ", so the promise assumes 0");
    }
  }

  /** A robot that {@code scans} places what it sees by its heading, whatever its base is told. */
  static Tracking read(Section block, Robot robot, boolean scans) {
    block.only(
        Stream.of(
                List.of("command", "rate", "reserve", "tube"),
                SHARED,
                OF_ACCELERATIONS,
                OF_VELOCITIES)
            .flatMap(List::stream)
            .toArray(String[]::new));
    if (robot instanceof Steerable) {
      return ofCar(block, robot);
    }
    boolean velocities =
        block.has("command")
            && block.get("command").choice("acceleration", "velocity").equals("velocity");
    List<String> own = velocities ? OF_VELOCITIES : scans ? WITH_A_LIDAR : OF_ACCELERATIONS;
    for (String key : velocities ? OF_ACCELERATIONS : OF_VELOCITIES) {
      if (own.contains(key)) {
        continue;
      }
      block.refuse(
          key,
          "base that takes " + (velocities ? "velocities" : "accelerations"),
          velocities
              ? "give command_error, the m/s by which it misses a settled command"
              : "add command: velocity, or leave it out");
    }
    TubeKind tube = tube(block, robot instanceof DoubleIntegrator && !velocities);
    // A disc's rate of turn hardly matters, so nobody is asked for its error.
    noteAbsent(
        block,
        Stream.concat(own.stream(), SHARED.stream())
            .filter(key -> !(key.equals("turn_error") && robot instanceof DoubleIntegrator)));
    return block.make(
        () ->
            new Tracking(
                block.number("rate"),
                reserve(block, robot, velocities),
                block.number("disturbance", 0),
                block.number("position_error", 0),
                block.number("velocity_error", 0),
                block.number("latency", 0),
                block.number("clock_error", 0),
                velocities ? Commanded.VELOCITY : Commanded.ACCELERATION,
                block.number("lag", 0),
                block.number("command_error", 0),
                block.number("heading_error", 0),
                block.number("turn_error", 0),
                tube));
  }
}
