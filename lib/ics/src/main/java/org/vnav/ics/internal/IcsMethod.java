package org.vnav.ics.internal;

import static org.vnav.core.internal.option.CommonOptions.COMMANDER;
import static org.vnav.core.internal.option.CommonOptions.INPUT;
import static org.vnav.core.internal.option.CommonOptions.MODE;
import static org.vnav.core.internal.option.CommonOptions.OUTPUT;
import static org.vnav.core.internal.option.CommonOptions.POLICY;
import static org.vnav.core.internal.option.CommonOptions.REQUEST_TIMEOUT;
import static org.vnav.core.internal.option.CommonOptions.SCRIPT;
import static org.vnav.core.internal.option.CommonOptions.SEED;

import java.util.List;
import java.util.Optional;
import org.vnav.core.InputException;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.method.StateQuery;
import org.vnav.core.internal.option.Option;
import org.vnav.core.internal.passage.Barrier;
import org.vnav.core.internal.pipeline.Assembly;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.PointMasses;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.Picture;
import org.vnav.core.internal.view.Slicer;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Motion;
import org.vnav.core.world.World;
import org.vnav.ics.internal.check.Grade;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.check.Prediction;
import org.vnav.ics.internal.check.SolidWalls;
import org.vnav.ics.internal.check.Surroundings;
import org.vnav.ics.internal.model.CarLike;
import org.vnav.ics.internal.model.Spaceship;
import org.vnav.ics.internal.model.Vehicle;
import org.vnav.ics.internal.nav.CostToGo;
import org.vnav.ics.internal.nav.EscapeSettings;
import org.vnav.ics.internal.nav.IcsGuard;
import org.vnav.ics.internal.nav.ReactivePolicy;
import org.vnav.ics.internal.nav.RequestPolicy;
import org.vnav.ics.internal.nav.VehiclePlatform;
import org.vnav.ics.internal.traffic.SimulatedTracker;
import org.vnav.ics.internal.traffic.Traffic;

/** The inevitable-collision check on its own, for a world that needs no kernel. */
public final class IcsMethod implements Method {
  public static final String NAME = "ics";

  static final Option<String> CONTROLLER =
      Option.choice(
          "controller",
          "ics evades obstacles; braking, a baseline, keeps to its route and only stops",
          "ics",
          "braking");
  static final Option<Long> BUDGET =
      Option.integer(
          "budget",
          EscapeSettings.BUDGET,
          0,
          1_000_000,
          "the most manoeuvres tried in one decision");
  static final Option<Boolean> ANTICIPATE =
      Option.flag(
          "anticipate", true, "give way early, find tight doors, and plan around parked obstacles");
  public static final Option<Boolean> SOLID_WALLS =
      Option.flag(
          "solid_walls", true, "assume that no tracked obstacle passes through a fixed one");
  private static final Option<Double> MARGIN =
      Option.number(
          "margin",
          EscapeSettings.MARGIN,
          0,
          10,
          "metres of extra clearance in each new escape manoeuvre");

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean handles(World world) {
    if (world.robot() instanceof DoubleIntegrator robot) {
      return world.extension(Traffic.class).isPresent()
          && robot.minSpeed() == 0
          && !robot.hasTopSpeed()
          && world
              .mission()
              .filter(each -> each.clearance() > 0 || each.hasGoalHeadings())
              .isEmpty()
          && world.rules().isEmpty()
          && world.tracking().isEmpty()
          && world.obstacles().stream().noneMatch(o -> o.motion() instanceof Motion.Waypoints);
    }
    return world.robot() instanceof CarLike || world.robot() instanceof Spaceship;
  }

  @Override
  public int rank(World world) {
    return 2;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        MODE,
        POLICY,
        SEED,
        OUTPUT.among("accel"),
        CONTROLLER,
        BUDGET,
        MARGIN,
        ANTICIPATE,
        SOLID_WALLS,
        INPUT,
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
    if (option.equals(ANTICIPATE) && setup.filtering()) {
      return Optional.of("it is for the mode navigate");
    }
    return option.equals(INPUT) && !(setup.world().robot() instanceof DoubleIntegrator)
        ? Optional.of("this robot's requests have one type")
        : Method.super.whyUnused(option, setup);
  }

  @Override
  public boolean takesMoreGuards() {
    return true;
  }

  @Override
  public Scene scene(World world) {
    Traffic traffic = Traffic.of(world);
    return traffic.scene(world, traffic.seeded() ? List.of() : traffic.cast(world, 0));
  }

  /** What a setup asks for. A robot that only brakes can promise no more than rest. */
  static EscapeSettings settings(Setup setup, double margin) {
    boolean swerves = setup.get(CONTROLLER).equals("ics");
    int budget = setup.get(BUDGET).intValue();
    Grade promised = swerves ? Traffic.of(setup.world()).promise() : Grade.AT_REST;
    return new EscapeSettings(
        setup.unguarded() ? Grade.NOTHING : promised,
        swerves && !setup.unguarded(),
        margin,
        () -> budget,
        swerves && !setup.unguarded() && setup.get(ANTICIPATE));
  }

  /** What a setup assumes of its walls. People cross keep-out zones and unknown cells. */
  public static SolidWalls walls(Setup setup, Surroundings surroundings) {
    List<Prediction> solid =
        Barrier.WALL.shapes(setup.world()).stream()
            .map(shape -> Prediction.exact("wall", shape, Vec2.ZERO, 0))
            .toList();
    return setup
        .world()
        .extension(Traffic.class)
        .filter(traffic -> setup.get(SOLID_WALLS))
        .map(
            traffic ->
                traffic.heldBy(
                    new Surroundings(surroundings.radius(), surroundings.walls(), solid)))
        .orElse(SolidWalls.NONE);
  }

  /** The grid that guides a world's robot. Runs may share one through {@link Setup#precomputed}. */
  public static CostToGo costToGo(World world) {
    return new CostToGo(world, Vehicle.of(world), surroundings(world), true);
  }

  static Surroundings surroundings(World world) {
    return Surroundings.of(world, Traffic.of(world).walls());
  }

  @Override
  public Pipeline pipeline(Setup setup) {
    return pipeline(setup, settings(setup, setup.get(MARGIN)));
  }

  /** The pipeline for a setup, whose escapes are looked for in another way. */
  public static Pipeline pipeline(Setup setup, EscapeSettings settings) {
    World world = setup.world();
    if (world
        .mission()
        .filter(each -> each.hasGoalHeadings() || each.hasGoalSpeeds())
        .isPresent()) {
      throw new InputException(
          "the method ics drives to places, and a goal has a heading or a speed",
          "leave those out, or search for such a plan with vnav plan");
    }
    Vehicle vehicle = Vehicle.of(world);
    Surroundings surroundings = surroundings(world);
    CostToGo costToGo =
        settings.anticipates() || surroundings.still().isEmpty()
            ? setup.precomputed(CostToGo.class).orElseGet(() -> costToGo(world))
            : new CostToGo(world, vehicle, surroundings, false);
    SolidWalls walls = walls(setup, surroundings);
    SimulatedTracker shown = tracker(setup);
    return new Pipeline(
        () -> {
          IcsGuard guard =
              new IcsGuard(
                      vehicle, surroundings, settings, world.extension(Traffic.class).orElse(null))
                  .assuming(walls);
          Policy<Manoeuvre> policy =
              setup.filtering()
                  ? new RequestPolicy(vehicle, guard, costToGo, setup.get(REQUEST_TIMEOUT))
                  : new ReactivePolicy(
                      vehicle,
                      vehicle.footprint() == null
                          ? surroundings.radius()
                          : vehicle.footprint().radius(),
                      guard,
                      costToGo,
                      setup.missionOrWait(),
                      setup.seed());
          Display display =
              new IcsDisplay(
                  new IcsSlicer(world, vehicle, surroundings, shown), shown, guard::escape);
          return new Assembly<>(
              new VehiclePlatform(vehicle, guard), policy, setup.guards(List.of(guard)), display);
        });
  }

  /** The simulated obstacles of a setup. */
  public static SimulatedTracker tracker(Setup setup) {
    Traffic traffic = Traffic.of(setup.world());
    return new SimulatedTracker(
        traffic, traffic.cast(setup.world(), setup.seed()), setup.overTopics());
  }

  @Override
  public Environment environment(Setup setup) {
    Vehicle vehicle = Vehicle.of(setup.world());
    return amongTraffic(vehicle.environment(setup), setup, vehicle.restingSpeed());
  }

  /** An environment with a setup's tracked obstacles, where speeds up to some m/s count as rest. */
  public static Environment amongTraffic(Environment plain, Setup setup, double restingSpeed) {
    SimulatedTracker tracker = tracker(setup);
    boolean tracked = setup.world().extension(Traffic.class).isPresent();
    return plain
        .withScene(tracker.traffic().scene(setup.world(), tracker.actors()))
        .withSources(tracked ? List.of(tracker) : List.of())
        .withMonitor(new Contacts(restingSpeed));
  }

  @Override
  public Optional<StateQuery.Promised> query(Setup setup) {
    IcsQuery query = new IcsQuery(setup.world(), tracker(setup));
    return Optional.of(new StateQuery.Promised(query, query.promise()));
  }

  @Override
  public Picture picture(Setup setup, double time, State state) {
    World world = setup.world();
    State shown = new State(state.extra.length).set(state);
    if (world.robot() instanceof CarLike car && Planar.length(state.vx, state.vy) > 0) {
      // A car goes where it points.
      shown.heading = Math.atan2(state.vy, state.vx);
      if (Planar.length(state.vx, state.vy) > car.maxSpeed()) {
        throw new InputException(
            "the velocity " + new Vec2(state.vx, state.vy) + " is beyond the car",
            "keep the speed within " + Text.number(car.maxSpeed()) + " m/s");
      }
    }
    SimulatedTracker tracker = tracker(setup);
    Slicer slicer = new IcsSlicer(world, Vehicle.of(world), surroundings(world), tracker);
    return new Picture(
        tracker.traffic().scene(world, tracker.actors()),
        new IcsDisplay(slicer, tracker, at -> List.of()),
        EscapeSettings.of(Grade.CLEAR).promise(),
        time,
        shown);
  }
}
