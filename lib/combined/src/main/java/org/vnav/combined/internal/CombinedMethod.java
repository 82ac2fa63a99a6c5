package org.vnav.combined.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.vnav.core.InputException;
import org.vnav.core.control.State;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.UnknownObstacles;
import org.vnav.core.internal.lattice.KernelGuard;
import org.vnav.core.internal.lattice.KernelMethod;
import org.vnav.core.internal.lattice.LatticePath;
import org.vnav.core.internal.lattice.LatticePlatform;
import org.vnav.core.internal.lattice.MissionPolicy;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.method.Viability;
import org.vnav.core.internal.model.LidarSpec;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.option.Option;
import org.vnav.core.internal.passage.Obstruction;
import org.vnav.core.internal.pipeline.Assembly;
import org.vnav.core.internal.pipeline.Guard;
import org.vnav.core.internal.pipeline.Lookout;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.search.GuidedPolicy;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.solver.TubeChoice;
import org.vnav.core.internal.view.Picture;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.ics.internal.IcsMethod;
import org.vnav.ics.internal.traffic.Traffic;
import org.vnav.lidar.internal.guard.CautionOptions;
import org.vnav.lidar.internal.robot.Lidar;
import org.vnav.lidar.internal.scan.ScanReader;
import org.vnav.lidar.internal.sim.SimulatedLidar;
import org.vnav.primitives.internal.PrimitiveMethod;
import org.vnav.primitives.internal.drive.PrimitiveGuard;
import org.vnav.primitives.internal.drive.PrimitivePlatform;
import org.vnav.primitives.internal.drive.WheeledPath;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.tube.DriveErrors;
import org.vnav.primitives.internal.tube.WheeledTube;

/**
 * Every guard that a world calls for, with one backup that satisfies them all: the kernel for the
 * map, the rules and the schedules, the scan guard if the robot has a lidar, and the
 * inevitable-collision check if the world has tracked obstacles.
 */
public final class CombinedMethod implements Method {
  public static final String NAME = "combined";

  static final Option<Double> MEMORY =
      Option.number(
          "memory", 120, 2, 1e6, "seconds for which ground that was seen free counts as free");

  static final Option<Double> KEPT_CLEAR =
      Option.number(
          "kept_clear",
          0,
          0,
          100,
          "metres around a revolving door that you keep free of obstacles");

  private static final List<Option<?>> OF_THE_LIDAR =
      List.of(
          CommonOptions.BASE_FRAME,
          CommonOptions.USE_TF,
          ScanReader.OPEN_READINGS,
          ScanReader.IGNORE_WITHIN,
          CautionOptions.THINNEST,
          CautionOptions.USUAL_START_CLEARANCE,
          MEMORY,
          KEPT_CLEAR);

  private static final KernelMethod HOLONOMIC = new KernelMethod();
  private static final PrimitiveMethod WHEELED = new PrimitiveMethod();

  private static Method kernelMethod(World world) {
    return world.robot() instanceof WheeledRobot ? WHEELED : HOLONOMIC;
  }

  static Optional<LidarSpec> lidar(World world) {
    return world.robot() instanceof WheeledRobot robot
        ? robot.lidar()
        : world.extension(LidarSpec.class);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean handles(World world) {
    return world.robot() instanceof WheeledRobot
        ? usesLidar(world) || world.extension(Traffic.class).isPresent()
        : world.robot() instanceof DoubleIntegrator && usesLidar(world);
  }

  /**
   * Below the lidar alone where nothing but the bounds is known, since a kernel adds little there.
   */
  @Override
  public int rank(World world) {
    boolean bare =
        world.extension(UnknownObstacles.class).isPresent()
            && world.obstacles().isEmpty()
            && world.map().isEmpty()
            && world.rules().isEmpty();
    return bare ? -2 : 4;
  }

  @Override
  public boolean needsKernel() {
    return true;
  }

  @Override
  public boolean takesMoreGuards() {
    return true;
  }

  @Override
  public boolean usesLidar(World world) {
    return lidar(world).isPresent();
  }

  @Override
  public List<Option<?>> options() {
    List<Option<?>> options = new ArrayList<>(HOLONOMIC.options());
    options.remove(KernelMethod.ROUTES);
    options.addAll(OF_THE_LIDAR);
    options.add(IcsMethod.SOLID_WALLS);
    return options;
  }

  @Override
  public Optional<String> whyUnused(Option<?> option, Setup setup) {
    World world = setup.world();
    if (OF_THE_LIDAR.contains(option)) {
      return usesLidar(world) ? Optional.empty() : Optional.of("the robot has no lidar");
    }
    if (option.equals(IcsMethod.SOLID_WALLS)) {
      return world.extension(Traffic.class).isPresent()
          ? Optional.empty()
          : Optional.of("the world has no block tracked");
    }
    return Methods.option(kernelMethod(world), option.key()).isEmpty()
        ? Optional.of("it is for a holonomic base")
        : kernelMethod(world).whyUnused(option, setup);
  }

  @Override
  public String describe(World world) {
    return NAME + ": " + kernelMethod(world).describe(world);
  }

  @Override
  public List<String> caveats(World world) {
    return kernelMethod(world).caveats(world);
  }

  @Override
  public List<String> warnings(World world) {
    List<String> warnings = new ArrayList<>(kernelMethod(world).warnings(world));
    if (world.robot() instanceof DoubleIntegrator
        && world.tracking().filter(Tracking::takesVelocities).isEmpty()
        && lidar(world).filter(lidar -> !lidar.seesAllRound()).isPresent()) {
      warnings.add(
          "the lidar has a blind sector and accelerations cannot turn the robot, so it goes that way"
              + " only over ground that it remembers; give it a lidar that sees all round, or command velocities");
    }
    return warnings;
  }

  @Override
  public List<Obstruction> obstructions(World world) {
    return kernelMethod(world).obstructions(world);
  }

  @Override
  public OptionalDouble sideRoom(World world) {
    return kernelMethod(world).sideRoom(world);
  }

  @Override
  public Scene scene(World world) {
    return new IcsMethod().scene(world);
  }

  @Override
  public Optional<Viability> viability(Setup setup, double mostBytes) {
    return kernelMethod(setup.world()).viability(setup, mostBytes);
  }

  /** Refuses what the guards cannot do together. */
  private static void check(Setup setup) {
    World world = setup.world();
    if (world.robot() instanceof DoubleIntegrator robot && robot.minSpeed() > 0) {
      throw new InputException(
          "a backup among things that no map holds ends at rest, which min_speed forbids",
          "leave out robot.min_speed, or robot.lidar");
    }
    if (!Traffic.of(world).walls()) {
      throw new InputException("a kernel ends at the world's bounds", "leave out tracked.walls");
    }
    kernelMethod(world).options().forEach(setup::get);
  }

  @Override
  public Pipeline pipeline(Setup setup) {
    check(setup);
    if (setup.unguarded()) {
      return kernelMethod(setup.world()).pipeline(setup);
    }
    FurtherGuards further = new FurtherGuards(setup);
    return setup.world().robot() instanceof WheeledRobot
        ? wheeled(setup, further)
        : holonomic(setup, further);
  }

  private static Pipeline holonomic(Setup setup, FurtherGuards further) {
    Kernel kernel = KernelMethod.kernel(setup);
    Mission mission = setup.missionOrWait();
    return new Pipeline(
        () -> {
          LatticePlatform platform = KernelMethod.platform(setup, kernel);
          FurtherGuards.Made made = further.make(platform, platform.graph());
          List<Guard<? super LatticePath>> guards = made.after(new KernelGuard(platform));
          Policy<LatticePath> policy;
          if (setup.filtering()) {
            policy = KernelMethod.filter(setup, platform);
          } else if (seeksGoals(mission)) {
            GuidedPolicy<LatticePath> guided =
                new GuidedPolicy<>(
                    platform, platform.graph(), Lookout.among(guards), mission, setup.planning());
            LidarSpec lidar = lidar(setup.world()).orElseThrow();
            OptionalDouble looks =
                lidar.seesAllRound()
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(lidar.mount().angle());
            platform.face(() -> guided.facing(looks), mission.headingTolerance());
            policy = guided;
          } else {
            policy = new MissionPolicy(platform, mission, KernelMethod.pilot(setup, kernel));
          }
          return new Assembly<>(platform, policy, guards, made.display(platform.slicer(), policy));
        });
  }

  private static Pipeline wheeled(Setup setup, FurtherGuards further) {
    PrimitiveKernel kernel = PrimitiveMethod.kernel(setup);
    Mission mission = setup.missionOrWait();
    return new Pipeline(
        () -> {
          PrimitivePlatform platform = PrimitiveMethod.platform(setup, kernel);
          FurtherGuards.Made made = further.make(platform, platform.graph());
          List<Guard<? super WheeledPath>> guards = made.after(new PrimitiveGuard(platform));
          Policy<WheeledPath> policy =
              !setup.filtering() && seeksGoals(mission)
                  ? new GuidedPolicy<>(
                      platform, platform.graph(), Lookout.among(guards), mission, setup.planning())
                  : PrimitiveMethod.policy(setup, platform, guards.size());
          return new Assembly<>(platform, policy, guards, made.display(platform.slicer(), policy));
        });
  }

  /** A robot that is to keep steady from rest only stands, until it is sent somewhere. */
  private static boolean seeksGoals(Mission mission) {
    return switch (mission.policy()) {
      case FASTEST -> true;
      case STEADY -> mission.goals().isEmpty() && mission.velocity().length() == 0;
      case GREEDY, FARTHEST, RANDOM -> false;
    };
  }

  @Override
  public Environment environment(Setup setup) {
    check(setup);
    World world = setup.world();
    Environment whole = kernelMethod(world).environment(setup);
    if (world.extension(Traffic.class).isPresent()) {
      whole = IcsMethod.amongTraffic(whole, setup, setup.unguarded() ? 0 : restingSpeed(world));
    }
    if (usesLidar(world)) {
      Lidar lidar = Lidar.of(lidar(world).orElseThrow());
      whole =
          whole.withSources(
              List.of(SimulatedLidar.beside(whole.scene(), lidar, setup.seed()).on(whole.plant())));
    }
    return whole;
  }

  /** The m/s that feedback may need to hold the robot in place. */
  private static double restingSpeed(World world) {
    return world.robot() instanceof WheeledRobot
        ? new WheeledTube((WheeledRobot) world.robot(), DriveErrors.of(world)).speed()
        : Math.sqrt(2) * TubeChoice.of(world).velocity();
  }

  @Override
  public Picture picture(Setup setup, double time, State state) {
    return kernelMethod(setup.world()).picture(setup, time, state);
  }
}
