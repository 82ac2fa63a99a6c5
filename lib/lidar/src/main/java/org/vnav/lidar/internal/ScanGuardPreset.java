package org.vnav.lidar.internal;

import static org.vnav.core.internal.option.CommonOptions.BASE_FRAME;
import static org.vnav.core.internal.option.CommonOptions.INPUT;
import static org.vnav.core.internal.option.CommonOptions.OUTPUT;
import static org.vnav.core.internal.option.CommonOptions.USE_TF;
import static org.vnav.core.internal.option.Option.number;
import static org.vnav.lidar.internal.guard.CautionOptions.DRIFT;
import static org.vnav.lidar.internal.guard.CautionOptions.MARGIN;
import static org.vnav.lidar.internal.guard.CautionOptions.START_CLEARANCE;
import static org.vnav.lidar.internal.guard.CautionOptions.THINNEST;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.vnav.core.InputException;
import org.vnav.core.internal.method.Preset;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.option.Option;
import org.vnav.core.internal.pipeline.Assembly;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Wiring;
import org.vnav.lidar.internal.guard.Base;
import org.vnav.lidar.internal.guard.BodyHull;
import org.vnav.lidar.internal.guard.Caution;
import org.vnav.lidar.internal.guard.DifferentialPlatform;
import org.vnav.lidar.internal.guard.FootprintSpace;
import org.vnav.lidar.internal.guard.Response;
import org.vnav.lidar.internal.guard.ScanGuard;
import org.vnav.lidar.internal.guard.SlowDown;
import org.vnav.lidar.internal.guard.TwistPolicy;
import org.vnav.lidar.internal.scan.Mount;
import org.vnav.lidar.internal.scan.ScanReader;

/** {@code scan_guard}: filters a differential drive's {@code cmd_vel} on a lidar, with no world. */
public final class ScanGuardPreset implements Preset {
  public static final String NAME = "scan_guard";

  private static final Option<Double> RADIUS =
      number(
          "radius", 0.25, 0.01, 10, "metres from the axle's middle to the robot's farthest point");
  private static final Option<String> FOOTPRINT =
      Option.text(
          "footprint", "", "its outline in place of radius, as text: '[[x, y], [x, y], ...]'");
  private static final Option<Double> MAX_SPEED =
      number("max_speed", 0.25, 0.001, 100, "the top speed of either wheel, in m/s");
  private static final Option<Double> MAX_TURN_RATE =
      number("max_turn_rate", 1.5, 0.001, 100, "the top rate of turn, in rad/s");
  private static final Option<Double> WHEEL_SEPARATION =
      number("wheel_separation", 0.3, 0, 20, "metres between the wheels");
  private static final Option<Double> BRAKING =
      number("braking", 0.5, 0.001, 1e3, "the deceleration that the base always achieves, in m/s²");
  private static final Option<Double> TURN_ACCELERATION =
      number(
          "turn_acceleration",
          2,
          0.001,
          1e4,
          "the angular acceleration that the base always achieves, in rad/s²");
  private static final Option<Double> LAG =
      number(
          "lag",
          0.05,
          0,
          10,
          "the time constant with which the wheels follow a command, in seconds");
  private static final Option<Double> TOLERANCE =
      number("tolerance", 0.05, 0, 1, "the fraction by which the base may miss a command");
  private static final Option<Double> DELAY =
      number("delay", 0.1, 0, 2, "seconds from a command to its effect, at most");
  private static final Option<Double> RATE =
      number("rate", 20, 1, 200, "the lowest rate at which commands are sent, in Hz");
  private static final Option<Double> RANGE_ERROR =
      number("range_error", 0.03, 0, 3, "metres by which a range may be wrong");

  private static final Option<Double> SCAN_TIMEOUT =
      number("scan_timeout", 0.5, 0.001, 10, "seconds after which a scan is stale");

  private static final Option<Double> LIDAR_X =
      number("lidar_x", 0, -10, 10, "metres of the lidar ahead of the axle, if use_tf is false");
  private static final Option<Double> LIDAR_Y =
      number("lidar_y", 0, -10, 10, "metres of the lidar to the left, if use_tf is false");
  private static final Option<Double> LIDAR_YAW =
      number("lidar_yaw", 0, -7, 7, "the lidar's yaw in radians, if use_tf is false");
  private static final Option<Boolean> LIDAR_UPSIDE_DOWN =
      Option.flag(
          "lidar_upside_down",
          false,
          "whether the lidar's angles run clockwise, if use_tf is false");

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        RADIUS,
        FOOTPRINT,
        MAX_SPEED,
        MAX_TURN_RATE,
        WHEEL_SEPARATION,
        BRAKING,
        TURN_ACCELERATION,
        LAG,
        TOLERANCE,
        DELAY,
        RATE,
        RANGE_ERROR,
        THINNEST,
        MARGIN,
        SCAN_TIMEOUT,
        DRIFT,
        START_CLEARANCE,
        BASE_FRAME,
        USE_TF,
        ScanReader.OPEN_READINGS,
        ScanReader.IGNORE_WITHIN,
        LIDAR_X,
        LIDAR_Y,
        LIDAR_YAW,
        LIDAR_UPSIDE_DOWN,
        INPUT.among("twist", "twist_stamped"),
        OUTPUT.among("twist", "twist_stamped"),
        CommonOptions.REQUEST_TIMEOUT);
  }

  @Override
  public List<Option<?>> inUse(Map<String, String> given) {
    Option<?> unused = FootprintText.parse(FOOTPRINT.read(given)).isPresent() ? RADIUS : FOOTPRINT;
    return options().stream().filter(option -> !option.equals(unused)).toList();
  }

  @Override
  public Pipeline pipeline(Map<String, String> given) {
    Optional<BodyHull> body = FootprintText.parse(FOOTPRINT.read(given)).map(BodyHull::of);
    if (body.isPresent() && RADIUS.isGivenIn(given)) {
      throw new InputException("both radius and footprint are given", "leave one of them out");
    }
    Base base =
        new Base(
            body.map(BodyHull::outer).orElse(RADIUS.read(given)),
            MAX_SPEED.read(given),
            MAX_TURN_RATE.read(given),
            WHEEL_SEPARATION.read(given),
            new Response(BRAKING.read(given), LAG.read(given)),
            new Response(TURN_ACCELERATION.read(given), LAG.read(given)),
            TOLERANCE.read(given),
            DELAY.read(given),
            2 / RATE.read(given));
    Caution caution =
        new Caution(
            RANGE_ERROR.read(given),
            THINNEST.read(given),
            MARGIN.read(given),
            SCAN_TIMEOUT.read(given),
            DRIFT.read(given),
            START_CLEARANCE.read(given));
    Mount mount =
        new Mount(
            LIDAR_X.read(given),
            LIDAR_Y.read(given),
            LIDAR_YAW.read(given),
            LIDAR_UPSIDE_DOWN.read(given));
    ScanReader reader = ScanReader.of(given, mount, base.radius());
    return pipeline(
        () ->
            body.map(hull -> new ScanGuard(base, new FootprintSpace(hull, caution), reader))
                .orElseGet(() -> new ScanGuard(base, caution, reader)),
        CommonOptions.REQUEST_TIMEOUT.read(given));
  }

  /** The filter around a guard. Requests lapse after {@code timeout} seconds. */
  public static Pipeline pipeline(Supplier<ScanGuard> guards, double timeout) {
    return new Pipeline(
        () -> {
          ScanGuard guard = guards.get();
          double period = guard.base().period();
          return Assembly.of(
              new DifferentialPlatform(
                  new Wiring.Timing(period, guard.base().delay(), period, Wiring.Pace.TICKS)),
              new TwistPolicy(new SlowDown(guard, guard.base()), timeout),
              List.of(guard));
        });
  }
}
