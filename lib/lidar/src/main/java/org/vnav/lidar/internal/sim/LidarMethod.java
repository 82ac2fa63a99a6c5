package org.vnav.lidar.internal.sim;

import static org.vnav.core.internal.option.CommonOptions.BASE_FRAME;
import static org.vnav.core.internal.option.CommonOptions.COMMANDER;
import static org.vnav.core.internal.option.CommonOptions.INPUT;
import static org.vnav.core.internal.option.CommonOptions.MODE;
import static org.vnav.core.internal.option.CommonOptions.OUTPUT;
import static org.vnav.core.internal.option.CommonOptions.REQUEST_TIMEOUT;
import static org.vnav.core.internal.option.CommonOptions.SCRIPT;
import static org.vnav.core.internal.option.CommonOptions.USE_TF;

import java.util.List;
import java.util.Optional;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.option.Option;
import org.vnav.core.internal.pipeline.Assembly;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.pipeline.Wiring;
import org.vnav.core.internal.sim.Commander;
import org.vnav.core.internal.sim.Commanders;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.view.Picture;
import org.vnav.core.world.World;
import org.vnav.lidar.internal.guard.BodyHull;
import org.vnav.lidar.internal.guard.DifferentialPlatform;
import org.vnav.lidar.internal.guard.FreeSpace;
import org.vnav.lidar.internal.guard.ScanGuard;
import org.vnav.lidar.internal.guard.SlowDown;
import org.vnav.lidar.internal.guard.Twist;
import org.vnav.lidar.internal.guard.TwistMotion;
import org.vnav.lidar.internal.guard.TwistPolicy;
import org.vnav.lidar.internal.pilot.LidarPolicy;
import org.vnav.lidar.internal.robot.DifferentialDrive;
import org.vnav.lidar.internal.robot.Motors;
import org.vnav.lidar.internal.route.RoutePolicy;
import org.vnav.lidar.internal.scan.ScanReader;

/**
 * Driving on a lidar alone. The pipeline gets scans and odometry, and never the world's obstacles.
 */
public final class LidarMethod implements Method {
  static final String NAME = "lidar";

  private static final Option<String> CONTROLLER =
      Option.choice(
          "controller",
          "route and guarded run behind the scan guard; paper and dwa are unguarded baselines",
          "route",
          "guarded",
          "paper",
          "dwa");

  /** Per second, from a simulated commander's error in heading to its turn rate. */
  private static final double TURN_GAIN = 2;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean handles(World world) {
    return world.robot() instanceof DifferentialDrive;
  }

  @Override
  public boolean usesLidar(World world) {
    return true;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        MODE,
        CONTROLLER,
        // Files that serve several robots may say accel, and this one has cmd_vel alone.
        OUTPUT.among("twist", "twist_stamped").valueAlias("accel", "twist"),
        INPUT.among("twist", "twist_stamped"),
        REQUEST_TIMEOUT,
        BASE_FRAME,
        USE_TF,
        ScanReader.OPEN_READINGS,
        ScanReader.IGNORE_WITHIN,
        COMMANDER,
        SCRIPT);
  }

  @Override
  public Optional<String> whyUnused(Option<?> option, Setup setup) {
    return option.equals(CONTROLLER) && setup.filtering()
        ? Optional.of("a filter has no mission")
        : Method.super.whyUnused(option, setup);
  }

  @Override
  public List<String> caveats(World world) {
    return ((DifferentialDrive) world.robot()).base().delay() == 0
        ? List.of("robot.delay is 0, which no real base keeps: the promise assumes it")
        : List.of();
  }

  @Override
  public Pipeline pipeline(Setup setup) {
    DifferentialDrive robot = (DifferentialDrive) setup.world().robot();
    ScanReader reader = ScanReader.of(setup.settings(), robot.lidar().mount(), robot.radius());
    String asked = setup.get(CONTROLLER);
    boolean guarded = !setup.unguarded() && (asked.equals("route") || asked.equals("guarded"));
    LidarPolicy.Kind kind =
        guarded
            ? LidarPolicy.Kind.GUARDED
            : asked.equals("dwa") ? LidarPolicy.Kind.DWA : LidarPolicy.Kind.PAPER;
    double timeout = robot.caution().scanTimeout();
    Wiring.Timing timing =
        new Wiring.Timing(robot.base().period(), timeout, timeout, Wiring.Pace.ODOMETRY_AND_TICKS);
    return new Pipeline(
        () -> {
          FreeSpace space =
              new FreeSpace(
                  robot.radius(), robot.caution(), asked.equals("route") && !setup.filtering());
          ScanGuard guard = guarded ? new ScanGuard(robot.base(), space, reader) : null;
          Policy<TwistMotion> policy;
          if (setup.filtering()) {
            SlowDown slowDown = guard == null ? null : new SlowDown(guard, robot.base());
            policy = new TwistPolicy(slowDown, setup.get(REQUEST_TIMEOUT));
          } else if (guard != null && asked.equals("route")) {
            policy =
                new RoutePolicy(BodyHull.of(robot.radius()), setup.missionOrWait(), guard, reader);
          } else {
            policy = new LidarPolicy(robot, setup.missionOrWait(), kind, guard, space, reader);
          }
          return new Assembly<>(
              new DifferentialPlatform(timing),
              policy,
              guard == null ? List.of() : List.of(guard),
              new LidarDisplay(guard, policy, robot.motors(), reader));
        });
  }

  @Override
  public Environment environment(Setup setup) {
    World world = setup.world();
    DifferentialDrive robot = (DifferentialDrive) world.robot();
    Motors motors = robot.motors();
    Optional<Commander> commander =
        setup
            .commander(new Commanders.Limits(motors.topSpeed(), motors.topSpeed()))
            .map(
                who ->
                    who.steering(
                        (speed, turn, measured) ->
                            new Setpoint.BodyVelocity(
                                speed * Math.max(0, Math.cos(turn)), 0, TURN_GAIN * turn)));
    Environment plain =
        Environment.of(
                new MotorPlant(robot, setup.mission()),
                Setpoint.Kind.BODY_VELOCITY,
                Scene.of(world))
            .withActuator(
                (setpoint, measured, volts) ->
                    drive(motors, (Setpoint.BodyVelocity) setpoint, volts))
            .withSources(List.of(new SimulatedLidar(world, robot.lidar(), setup.seed())))
            .withSources(commander.stream().map(Commander::asSource).toList());

    return setup.filtering() ? plain : plain.withMonitor(new SpeedMonitor(robot, setup.mission()));
  }

  private static void drive(Motors motors, Setpoint.BodyVelocity order, double[] volts) {
    Twist twist = new Twist(order.ahead(), order.yawRate());
    volts[0] = motors.left(twist);
    volts[1] = motors.right(twist);
  }

  @Override
  public Picture picture(Setup setup, double time, State state) {
    return firstScan(prepare(setup), time);
  }

  /** The first scan from the start, with the space that it shows free and the way that is taken. */
  static Picture firstScan(Simulation run, double time) {
    State start = new State(1);
    run.controller().decide(run.plant().measure(time, start), start, new Command(2));
    return new Picture(run.scene(), run.display(), run.controller().promise(), time, start);
  }
}
