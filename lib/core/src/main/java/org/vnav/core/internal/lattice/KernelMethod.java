package org.vnav.core.internal.lattice;

import static org.vnav.core.internal.option.CommonOptions.BLENDING;
import static org.vnav.core.internal.option.CommonOptions.COMMANDER;
import static org.vnav.core.internal.option.CommonOptions.INPUT;
import static org.vnav.core.internal.option.CommonOptions.MODE;
import static org.vnav.core.internal.option.CommonOptions.OUTPUT;
import static org.vnav.core.internal.option.CommonOptions.POLICY;
import static org.vnav.core.internal.option.CommonOptions.REQUEST_TIMEOUT;
import static org.vnav.core.internal.option.CommonOptions.SCRIPT;
import static org.vnav.core.internal.option.CommonOptions.SEED;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.vnav.core.InputException;
import org.vnav.core.control.State;
import org.vnav.core.control.WhenStopped;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.method.GuardedBlock;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.method.TrackedBlock;
import org.vnav.core.internal.option.Option;
import org.vnav.core.internal.passage.Obstruction;
import org.vnav.core.internal.pilot.MissionPilot;
import org.vnav.core.internal.pilot.RouteStyle;
import org.vnav.core.internal.pilot.Standby;
import org.vnav.core.internal.pipeline.Assembly;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.schedule.MoversInStep;
import org.vnav.core.internal.sim.ClockErrorMonitor;
import org.vnav.core.internal.sim.Commander;
import org.vnav.core.internal.sim.Commanders;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.PointMasses;
import org.vnav.core.internal.solver.LatticeRemarks;
import org.vnav.core.internal.solver.LatticeWidth;
import org.vnav.core.internal.solver.Space;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.internal.solver.UnsynchronisedLattice;
import org.vnav.core.internal.tracking.TubeWidth;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.KernelSlicer;
import org.vnav.core.internal.view.Picture;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/** The viability kernel, for a double integrator in a world whose movers keep schedules. */
public final class KernelMethod implements Method {
  public static final String NAME = "kernel";

  public static final Option<String> PHASE =
      Option.choice(
              "phase",
              "whether the movers' phase comes from the clock or from their observed positions",
              "clock",
              "observed")
          .in(Option.Scope.NODE);

  private static final Option<Double> LOOK_AHEAD =
      Option.number(
          "look_ahead", FilterPolicy.LOOK_AHEAD, 0, 60, "seconds that the filter looks ahead");
  private static final Option<String> WHEN_STOPPED =
      Option.choice(
          "when_stopped",
          "whether a stopped robot stays as long as is safe, or leaves the movers' paths at once",
          "hold",
          "retreat");

  public static final Option<String> ROUTES =
      Option.choice(
          "routes",
          "the style of route that the policy fastest drives",
          "auto",
          "gentle",
          "quick",
          "plain");
  private static final Option<String> SLOWING =
      Option.choice("slowing", "when a request to slow down takes effect", "at_once", "next_step");

  /** Seconds of a lattice step for an unguarded run, which has no lattice. */
  private static final double ANY_STEP = 0.25;

  /** Cells above which a search for a route takes long enough to be announced. */
  private static final double SLOW_SEARCH = 2e6;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean handles(World world) {
    return world.robot() instanceof DoubleIntegrator;
  }

  @Override
  public int rank(World world) {
    return 0;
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
  public List<Option<?>> options() {
    return List.of(
        MODE,
        POLICY,
        SEED,
        OUTPUT,
        PHASE,
        WHEN_STOPPED,
        ROUTES,
        SLOWING,
        INPUT,
        LOOK_AHEAD,
        BLENDING,
        REQUEST_TIMEOUT,
        COMMANDER,
        SCRIPT,
        PointMasses.ERRORS);
  }

  @Override
  public Optional<String> whyUnused(Option<?> option, Setup setup) {
    if (option.equals(PointMasses.ERRORS) && setup.world().tracking().isEmpty()) {
      return Optional.of("the world has no tracking block");
    }

    return option.equals(LOOK_AHEAD) || option.equals(SLOWING)
        ? setup.onlyWhenFiltering()
        : Method.super.whyUnused(option, setup);
  }

  @Override
  public String describe(World world) {
    Solver solver = new Solver(world);
    return NAME
        + ", "
        + Text.count(solver.lattice().states())
        + " states at a step of "
        + LatticeRemarks.choice(world, solver.lattice(), solver.margins())
        + ", about "
        + Text.bytes((double) solver.estimatedBytes());
  }

  @Override
  public List<String> caveats(World world) {
    return world.tracking().isPresent()
        ? List.of()
        : List.of(
            "the world has no tracking block, so the guarantee is for an ideal plant only; feedback is applied all the same");
  }

  @Override
  public List<String> warnings(World world) {
    Solver solver = new Solver(world);
    return LatticeRemarks.shortcomings(world, solver.lattice(), solver.margins());
  }

  @Override
  public List<Obstruction> obstructions(World world) {
    Solver solver = new Solver(world);
    return LatticeWidth.obstructions(world, solver.lattice(), solver.margins()).ofMission();
  }

  @Override
  public Pipeline pipeline(Setup setup) {
    if (setup.unguarded()) {
      return Unguarded.pipeline(setup.world().doubleIntegrator(), takesVelocities(setup));
    }
    Kernel kernel = kernel(setup);
    return new Pipeline(
        () -> {
          LatticePlatform platform = platform(setup, kernel);
          Policy<LatticePath> policy =
              setup.filtering()
                  ? filter(setup, platform)
                  : new MissionPolicy(platform, setup.missionOrWait(), pilot(setup, kernel));
          return new Assembly<>(
              platform,
              policy,
              setup.guards(List.of(new KernelGuard(platform))),
              Display.of(platform.slicer()));
        });
  }

  public static LatticePlatform platform(Setup setup, Kernel kernel) {
    if (setup.planning().lead() > 0) {
      Standby.warmUp(kernel, setup.missionOrWait().position());
    }
    return new LatticePlatform(
        kernel,
        new LatticePlatform.Settings(
            whenStopped(setup),
            setup.get(PHASE).equals("observed"),
            drive(setup),
            setup.filtering() && setup.get(SLOWING).equals("at_once")
                ? LatticePlatform.Slowing.AT_ONCE
                : LatticePlatform.Slowing.NEXT_STEP),
        setup.planning());
  }

  private static LatticePlatform.Drive drive(Setup setup) {
    if (!takesVelocities(setup)) {
      return LatticePlatform.Drive.ACCELERATIONS;
    }
    return setup.world().tracking().isPresent()
        ? LatticePlatform.Drive.VELOCITIES
        : LatticePlatform.Drive.INTEGRAL;
  }

  private static WhenStopped whenStopped(Setup setup) {
    return setup.get(WHEN_STOPPED).equals("hold") ? WhenStopped.HOLD : WhenStopped.RETREAT;
  }

  private static boolean takesVelocities(Setup setup) {
    boolean stated = TubeWidth.takesVelocities(setup.world());
    // Accelerations cannot turn the robot.
    boolean must = stated || (!setup.filtering() && setup.missionOrWait().hasGoalHeadings());
    boolean asked = !setup.get(OUTPUT).equals("accel");
    if (must && !asked && OUTPUT.isGivenIn(setup.settings())) {
      throw new InputException(
          "output is accel, but "
              + (stated ? "tracking.command is velocity" : "a goal has a heading"),
          "leave out output, or give twist or twist_stamped");
    }
    return must || asked;
  }

  public static FilterPolicy filter(Setup setup, LatticePlatform platform) {
    return new FilterPolicy(
        platform,
        setup.get(LOOK_AHEAD),
        setup.get(BLENDING),
        setup.get(REQUEST_TIMEOUT),
        whenStopped(setup));
  }

  /** The pilot of a setup's mission. With nowhere to go, it holds the robot where it is. */
  public static MissionPilot pilot(Setup setup, Kernel kernel) {
    Mission mission = setup.missionOrWait();
    Lattice lattice = kernel.lattice();
    if (mission.policy() == org.vnav.core.world.Policy.FASTEST
        && !mission.goals().isEmpty()
        && (double) lattice.columns() * lattice.rows() > SLOW_SEARCH) {
      setup.log().accept("searching for the fastest route");
    }
    RouteStyle style = routeStyle(setup, mission);
    MissionPilot pilot = new MissionPilot(kernel, mission, setup.seed(), setup.planning(), style);
    if (setup.overTopics() && whenStopped(setup) == WhenStopped.HOLD && Setup.awaitsGoal(mission)) {
      pilot.hold();
    }
    return pilot;
  }

  private static RouteStyle routeStyle(Setup setup, Mission mission) {
    String routes = setup.get(ROUTES);
    if (routes.equals("auto")) {
      // A smooth route spends all its slack, which a robot that must give way to others needs.
      boolean givesWay =
          setup.world().extension(TrackedBlock.class).isPresent()
              || !setup.world().extensions(GuardedBlock.class).isEmpty();
      return givesWay && mission.clearance() == 0
          ? RouteStyle.PLAIN
          : RouteStyle.suiting(setup.world(), mission);
    }
    if (!routes.equals("gentle") && mission.clearance() > 0) {
      throw new InputException(
          "routes=" + routes + " keeps no mission.clearance", "leave out one of the two");
    }
    return RouteStyle.valueOf(routes.toUpperCase(Locale.ROOT));
  }

  @Override
  public Environment environment(Setup setup) {
    World world = setup.world();
    DoubleIntegrator robot = world.doubleIntegrator();
    Commanders.Limits limits = Commanders.Limits.of(robot);
    Optional<Commander> commander = setup.commander(limits);
    if (setup.unguarded() && commander.isEmpty()) {
      commander = Optional.of(Commanders.goals(limits, setup.mission()));
    }
    Environment plain =
        PointMasses.environment(
                world,
                setup.mission(),
                setup.unguarded() ? ANY_STEP : step(setup),
                setup.get(PointMasses.ERRORS),
                setup.seed(),
                takesVelocities(setup))
            .withSources(commander.stream().map(Commander::asSource).toList());
    double clock = world.tracking().map(Tracking::clockError).orElse(0.0);
    return clock > 0 && !world.movers().isEmpty() && !setup.unguarded()
        ? plain.withMonitor(new ClockErrorMonitor(plain.scene(), clock))
        : plain;
  }

  private static double step(Setup setup) {
    return setup
        .precomputed(Kernel.class)
        .map(Kernel::lattice)
        .orElseGet(() -> new Solver(setup.world()).lattice())
        .step();
  }

  @Override
  public Picture picture(Setup setup, double time, State state) {
    Kernel kernel = kernel(setup);
    Lattice lattice = kernel.lattice();
    int nx = lattice.nearestLevel(state.vx);
    int ny = lattice.nearestLevel(state.vy);
    if (Math.max(Math.abs((long) nx), Math.abs((long) ny)) > lattice.levels()) {
      throw new InputException(
          "the velocity " + new Vec2(state.vx, state.vy) + " is beyond the lattice",
          "keep each part within " + Text.number(lattice.velocity(lattice.levels())) + " m/s");
    }
    // Movers are drawn at the step that the slice is for.
    double stepTime = Math.rint(time / lattice.step()) * lattice.step();
    Display display = Display.of(new KernelSlicer(kernel));
    return new Picture(Scene.of(setup.world()), display, kernel.promise(), stepTime, state);
  }

  /** The precomputed kernel, or else a new one. Groups that take their own phases need another. */
  public static Kernel kernel(Setup setup) {
    return (observesEachGroup(setup) ? unsynchronised(setup) : Optional.<Kernel>empty())
        .orElseGet(() -> synchronised(setup));
  }

  /** Whether each group of movers, if there are several, is to take its own observed phase. */
  public static boolean observesEachGroup(Setup setup) {
    return setup.get(PHASE).equals("observed") && !MoversInStep.holdsIn(setup.world());
  }

  private static Optional<Kernel> unsynchronised(Setup setup) {
    Space space =
        setup
            .precomputed(Kernel.class)
            .map(kernel -> TiledKernel.of(kernel).space())
            .orElseGet(
                () -> {
                  Solver solver = new Solver(setup.world());
                  return new Space(setup.world(), solver.lattice(), solver.margins());
                });
    return new UnsynchronisedLattice(space).solve(setup.log()).map(Kernel.class::cast);
  }

  private static Kernel synchronised(Setup setup) {
    return setup.precomputed(Kernel.class).orElseGet(() -> solve(setup));
  }

  private static Kernel solve(Setup setup) {
    Solver solver = new Solver(setup.world());
    Lattice lattice = solver.lattice();
    String step = LatticeRemarks.choice(setup.world(), lattice, solver.margins());
    setup
        .log()
        .accept("computing the kernel: " + Text.count(lattice.states()) + " states, step " + step);
    LatticeRemarks.warnings(setup.world(), lattice, solver.margins())
        .forEach(warning -> setup.log().accept("warning: " + warning));
    return solver.solve(Workers.defaultThreads(), fraction -> {});
  }
}
