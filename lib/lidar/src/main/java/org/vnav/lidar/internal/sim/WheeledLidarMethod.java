package org.vnav.lidar.internal.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vnav.core.InputException;
import org.vnav.core.control.State;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.model.LidarSpec;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.option.Option;
import org.vnav.core.internal.pipeline.Assembly;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.pipeline.Wiring;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.PointMasses;
import org.vnav.core.internal.view.Picture;
import org.vnav.core.internal.wheeled.WheeledBases;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.lidar.internal.guard.Base;
import org.vnav.lidar.internal.guard.BodyHull;
import org.vnav.lidar.internal.guard.Caution;
import org.vnav.lidar.internal.guard.CautionOptions;
import org.vnav.lidar.internal.guard.DifferentialPlatform;
import org.vnav.lidar.internal.guard.FootprintSpace;
import org.vnav.lidar.internal.guard.PoseErrors;
import org.vnav.lidar.internal.guard.Response;
import org.vnav.lidar.internal.guard.ScanGuard;
import org.vnav.lidar.internal.guard.SlowDown;
import org.vnav.lidar.internal.guard.Twist;
import org.vnav.lidar.internal.guard.TwistMotion;
import org.vnav.lidar.internal.guard.TwistPolicy;
import org.vnav.lidar.internal.robot.Lidar;
import org.vnav.lidar.internal.route.RoutePolicy;
import org.vnav.lidar.internal.scan.ScanReader;

/**
 * Driving on a lidar alone, for a differential drive that is described by its data sheet. The guard
 * uses its footprint and its {@code tracking} bounds.
 */
public final class WheeledLidarMethod implements Method {
  /** Seconds between commands, with no {@code tracking}. */
  private static final double PERIOD = 0.02;

  /** The share of the robot's limits that commands use, since those are rules. */
  private static final double HEADROOM = 0.995;

  @Override
  public String name() {
    return LidarMethod.NAME;
  }

  @Override
  public boolean handles(World world) {

    return world.robot() instanceof WheeledRobot robot && robot.lidar().isPresent();
  }

  /** The kernel promises more, wherever it can be used. */
  @Override
  public int rank(World world) {
    return -1;
  }

  @Override
  public boolean usesLidar(World world) {
    return true;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        CommonOptions.MODE,
        CommonOptions.SEED,
        CommonOptions.OUTPUT.among("twist", "twist_stamped"),
        CommonOptions.INPUT.among("twist", "twist_stamped"),
        CommonOptions.REQUEST_TIMEOUT,
        CommonOptions.BASE_FRAME,
        CommonOptions.USE_TF,
        ScanReader.OPEN_READINGS,
        ScanReader.IGNORE_WITHIN,
        CautionOptions.THINNEST,
        CautionOptions.MARGIN,
        CautionOptions.DRIFT,
        CautionOptions.USUAL_START_CLEARANCE,
        CommonOptions.COMMANDER,
        CommonOptions.SCRIPT,
        PointMasses.ERRORS);
  }

  @Override
  public Optional<String> whyUnused(Option<?> option, Setup setup) {
    if (option.equals(CautionOptions.USUAL_START_CLEARANCE) && seesAllRound(setup)) {
      return Optional.of("the lidar sees all round");
    }
    return option.equals(PointMasses.ERRORS) && setup.world().tracking().isEmpty()
        ? Optional.of("the world has no tracking block")
        : Method.super.whyUnused(option, setup);
  }

  @Override
  public List<String> caveats(World world) {
    List<String> caveats = new ArrayList<>();
    if (world.tracking().isEmpty()) {
      caveats.add(
          "the world has no tracking block, so the promise assumes a base with no delay, lag or error");
    }
    if (!world.movers().isEmpty() || !world.rules().isEmpty()) {
      caveats.add("the scan guard knows no schedules and no rules, so its promise covers neither");
    }
    return caveats;
  }

  @Override
  public Pipeline pipeline(Setup setup) {
    WheeledRobot robot = (WheeledRobot) setup.world().robot();
    Lidar lidar = Lidar.of(robot.lidar().orElseThrow());
    BodyHull body =
        robot.footprint().map(BodyHull::of).orElseGet(() -> BodyHull.of(robot.radius()));
    Base base = base(robot, setup.world().tracking());
    Caution caution = caution(setup, lidar);
    ScanReader reader = ScanReader.of(setup.settings(), lidar.mount(), robot.radius());
    double timeout = setup.get(CommonOptions.REQUEST_TIMEOUT);
    Wiring.Timing timing =
        new Wiring.Timing(
            base.period(),
            caution.scanTimeout(),
            caution.scanTimeout(),
            Wiring.Pace.ODOMETRY_AND_TICKS);
    return new Pipeline(
        () -> {
          DifferentialPlatform platform = new DifferentialPlatform(timing);
          if (setup.unguarded()) {
            return Assembly.of(platform, new TwistPolicy(null, timeout), List.of());
          }
          ScanGuard guard = new ScanGuard(base, new FootprintSpace(body, caution), reader);
          Policy<TwistMotion> policy =
              setup.filtering()
                  ? new TwistPolicy(new SlowDown(guard, base), timeout)
                  : new RoutePolicy(body, setup.missionOrWait(), guard, reader);
          return new Assembly<>(
              platform, policy, List.of(guard), new LidarDisplay(guard, policy, null, reader));
        });
  }

  /** An exact base reaches each command within a period, which is as good as that much lag. */
  private static Base base(WheeledRobot robot, Optional<Tracking> bounds) {
    double lag = bounds.map(Tracking::lag).orElse(PERIOD);
    Twist slip =
        bounds.map(known -> new Twist(known.commandError(), known.turnError())).orElse(Twist.STOP);
    if (slip.speed() >= robot.maxSpeed() || slip.turnRate() >= robot.maxTurnRate()) {
      throw new InputException(
          "command_error or turn_error leaves the robot no speed within its limits",
          "lower them, or raise max_speed and max_turn_rate");
    }
    return new Base(
        Math.max(robot.radius(), 1e-3),
        HEADROOM * (robot.maxSpeed() - slip.speed()),
        HEADROOM * (robot.maxTurnRate() - slip.turnRate()),
        0,
        new Response(robot.maxAcceleration(), lag),
        new Response(robot.maxTurnAcceleration(), lag),
        0,
        bounds.map(Tracking::latency).orElse(0.0),
        bounds.map(known -> 1 / known.rate()).orElse(PERIOD),
        HEADROOM * Math.max(0, robot.maxReverseSpeed() - slip.speed()),
        slip);
  }

  private static Caution caution(Setup setup, Lidar lidar) {
    PoseErrors errors =
        setup
            .world()
            .tracking()
            .map(
                known ->
                    new PoseErrors(
                        Math.sqrt(2) * known.positionError(),
                        known.headingError(),
                        known.velocityError(),
                        known.turnError()))
            .orElse(PoseErrors.NONE);

    return new Caution(
        lidar.rangeError(),
        setup.get(CautionOptions.THINNEST),
        setup.get(CautionOptions.MARGIN),
        lidar.timeout(),
        setup.get(CautionOptions.DRIFT),
        seesAllRound(setup) ? 0 : setup.get(CautionOptions.USUAL_START_CLEARANCE),
        errors);
  }

  private static boolean seesAllRound(Setup setup) {
    LidarSpec lidar = ((WheeledRobot) setup.world().robot()).lidar().orElseThrow();
    return lidar.seesAllRound() && setup.get(ScanReader.IGNORE_WITHIN) == 0;
  }

  @Override
  public Environment environment(Setup setup) {
    World world = setup.world();
    Lidar lidar = Lidar.of(((WheeledRobot) world.robot()).lidar().orElseThrow());
    Environment base = WheeledBases.environment(setup, PERIOD);
    return base.withSources(
        List.of(new SimulatedLidar(world, lidar, setup.seed()).on(base.plant())));
  }

  @Override
  public Picture picture(Setup setup, double time, State state) {
    return LidarMethod.firstScan(prepare(setup), time);
  }
}
