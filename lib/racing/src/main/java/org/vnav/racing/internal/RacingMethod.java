package org.vnav.racing.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vnav.core.InputException;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.option.Option;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.sim.Commander;
import org.vnav.core.internal.sim.Commanders;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.PointMasses;
import org.vnav.core.internal.solver.TrimTables;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.Picture;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;
import org.vnav.racing.internal.car.Trims;
import org.vnav.racing.internal.drive.CarStates;
import org.vnav.racing.internal.drive.SteeringPolicy;
import org.vnav.racing.internal.kernel.TrackSolver;
import org.vnav.racing.internal.kernel.TrimKernel;
import org.vnav.racing.internal.track.Actuators;
import org.vnav.racing.internal.track.RaceCar;

/** The trim kernel with a receding-horizon planner, for a race car on its track. */
public final class RacingMethod implements Method {
  public static final String NAME = "racing";

  /** Segments that a plan has, and nodes expanded at each depth, unless others are asked for. */
  public static final int USUAL_HORIZON = 10;

  public static final int USUAL_BEAM = 100;
  public static final int LONGEST_HORIZON = 50;

  /** Of the top speed: how far the velocity of a start may be from that of a trim. */
  private static final double NEAR = 0.1;

  private static final int WIDEST_BEAM = 20_000;
  private static final Option<String> CONTROLLER =
      Option.choice(
          "controller",
          "viable plans with safe controls only; naive, a baseline, takes any clear arc",
          "viable",
          "naive");
  private static final Option<String> PLANT =
      Option.choice(
              "plant",
              "simulate the trim model, or a tyre model with a tracking controller",
              "trims",
              "tyres")
          .in(Option.Scope.SIMULATION);
  private static final Option<Long> HORIZON =
      Option.integer(
              "race_horizon",
              USUAL_HORIZON,
              1,
              LONGEST_HORIZON,
              "segments of a plan; 2 with --unguarded")
          .alias("horizon");
  private static final Option<Long> BEAM =
      Option.integer(
          "beam", USUAL_BEAM, 1, WIDEST_BEAM, "nodes that the search expands at each depth");
  private static final Option<Long> LAPS =
      Option.integer("laps", 0, 0, 1_000_000, "the laps after which the run ends; 0 for no limit")
          .in(Option.Scope.SIMULATION);

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean handles(World world) {
    return world.robot() instanceof RaceCar;
  }

  @Override
  public boolean needsKernel() {
    return true;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        CommonOptions.MODE,
        CONTROLLER,
        HORIZON,
        BEAM,
        CommonOptions.REQUEST_TIMEOUT,
        PLANT,
        LAPS,
        PointMasses.ERRORS,
        CommonOptions.SEED,
        CommonOptions.COMMANDER,
        CommonOptions.SCRIPT);
  }

  @Override
  public Optional<String> whyUnused(Option<?> option, Setup setup) {
    if (option.equals(PointMasses.ERRORS) && setup.world().tracking().isEmpty()) {
      return Optional.of("the world has no tracking block");
    }
    if (option.equals(PLANT) && setup.overTopics()) {
      return Optional.of("a car that is commanded on drive has tyres");
    }
    return (option.equals(HORIZON) || option.equals(BEAM)) && setup.filtering()
        ? Optional.of("a filter plans no racing line")
        : Method.super.whyUnused(option, setup);
  }

  @Override
  public Scene scene(World world) {
    return RaceModel.scene(world);
  }

  @Override
  public Pipeline pipeline(Setup setup) {
    boolean naive = setup.unguarded() || setup.get(CONTROLLER).equals("naive");
    RaceModel model =
        naive
            ? RaceModel.naive(setup.world(), trims(setup))
            : RaceModel.viable(setup.world(), kernel(setup));
    RaceModel.Chassis chassis = chassis(setup);
    if (setup.filtering()) {
      double lock = RaceCar.of(setup.world()).car().maxSteering();
      double noise = Actuators.of(setup.world()).map(real -> real.velocityError(0)).orElse(0.0);
      double timeout = setup.get(CommonOptions.REQUEST_TIMEOUT);
      return model.pipeline(
          chassis,
          guard ->
              new SteeringPolicy(
                  model.trims(),
                  model.progress(),
                  guard,
                  lock,
                  timeout,
                  chassis != RaceModel.Chassis.TRIMS,
                  noise));
    }
    long horizon = setup.get(setup.unguarded() ? HORIZON.byDefault(2L) : HORIZON);
    return model.pipeline(chassis, model.racingLine((int) horizon, setup.get(BEAM).intValue()));
  }

  private static RaceModel.Chassis chassis(Setup setup) {
    if (Actuators.of(setup.world()).isPresent()) {
      if (setup.get(PLANT.byDefault("tyres")).equals("trims")) {
        throw new InputException(
            "the trim model has no actuators, and this world bounds them",
            "leave out plant, or tracking and max_steering_rate");
      }
      return RaceModel.Chassis.ACTUATED;
    }
    if (setup.overTopics()) {
      return RaceModel.Chassis.TYRES_BY_SPEED;
    }
    return setup.get(PLANT).equals("tyres") ? RaceModel.Chassis.TYRES : RaceModel.Chassis.TRIMS;
  }

  @Override
  public Environment environment(Setup setup) {
    Trims trims = trims(setup);
    double top = trims.get(trims.count() - 1).vx();
    Optional<Commander> commander =
        setup
            .commander(new Commanders.Limits(top, top))
            .map(
                driver ->
                    driver.steering(
                        (speed, turn, measured) -> new Setpoint.Ackermann(turn, 0, speed, 0)));
    Environment car =
        RaceModel.car(
            setup.world(),
            trims,
            chassis(setup),
            start(setup.mission()),
            setup.get(PointMasses.ERRORS),
            setup.seed());
    return RaceModel.onTrack(setup.world(), car, setup.get(LAPS))
        .withSources(commander.stream().map(Commander::asSource).toList());
  }

  @Override
  public Picture picture(Setup setup, double time, State state) {
    // Given only a velocity, or only a heading, a user means a car that drives straight ahead.
    Mission start = setup.mission();
    State shown = new State().set(state);
    if (state.heading == start.heading() && (state.vx != 0 || state.vy != 0)) {
      shown.heading = Math.atan2(state.vy, state.vx);
    } else if (new Vec2(state.vx, state.vy).equals(start.velocity())) {
      Vec2 ahead = new Pose(0, 0, state.heading - start.heading()).apply(start.velocity());
      shown.set(state.x, state.y, ahead.x(), ahead.y());
    }
    Display display = Display.of(new TrimSlicer(kernel(setup)));
    return new Picture(
        scene(setup.world()), display, Promises.inTrimModel(setup.world()), time, shown);
  }

  /** The precomputed kernel, or else a new one. */
  public static TrimKernel kernel(Setup setup) {
    return setup.precomputed(TrimTables.class).map(TrimKernel::of).orElseGet(() -> solve(setup));
  }

  private static TrimKernel solve(Setup setup) {
    TrackSolver solver = new TrackSolver(setup.world());
    setup.log().accept("computing the kernel on a " + solver.describe());
    return solver.solve(Workers.defaultThreads(), fraction -> {}, setup.log());
  }

  private static Trims trims(Setup setup) {
    Optional<TrimTables> tables = setup.precomputed(TrimTables.class);
    if (tables.isPresent()) {
      return TrimKernel.of(tables.get()).trims();
    }
    try (Workers workers = new Workers(Workers.defaultThreads())) {
      return TrackSolver.trims(setup.world(), workers);
    }
  }

  /** A mission's first state, which does not turn. */
  public static State start(Mission mission) {
    return new State(1).set(mission);
  }

  static Optional<String> whyNoStart(TrimKernel kernel, State start) {
    Trims trims = kernel.trims();
    int nearest = CarStates.nearestTrim(trims, start);
    // A start from rest takes the slowest trim. Any other must be near a trim to count as one.
    Vec2 body = CarStates.bodyVelocity(start);
    double miss = trims.distance(nearest, body.x(), body.y(), start.extra[0]);
    if (body.length() > trims.get(0).vx() && miss > NEAR * trims.get(trims.count() - 1).vx()) {
      return Optional.of("no trim is near its velocity; check that against heading and max_speed");
    }
    if (kernel.viable(start.x, start.y, start.heading, nearest)) {
      return Optional.empty();
    }
    boolean slower =
        IntStream.range(0, nearest)
            .anyMatch(
                trim ->
                    trims.get(trim).omega() == 0
                        && kernel.viable(start.x, start.y, start.heading, trim));
    return Optional.of(
        slower
            ? "the car is too fast to stay on the track from there"
            : "even slowly it cannot stay on the track from there; start nearer the centre line,"
                + " facing along it");
  }
}
