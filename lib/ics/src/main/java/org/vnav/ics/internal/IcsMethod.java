package org.vnav.ics.internal;

import java.util.List;
import org.vnav.core.InputException;
import org.vnav.core.Promise;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Planar;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.sim.Method;
import org.vnav.core.internal.sim.Setting;
import org.vnav.core.internal.sim.Setup;
import org.vnav.core.internal.sim.Trial;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.Picture;
import org.vnav.core.internal.view.Slicer;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Motion;
import org.vnav.core.world.World;
import org.vnav.ics.internal.check.Checker;
import org.vnav.ics.internal.check.Grade;
import org.vnav.ics.internal.check.Surroundings;
import org.vnav.ics.internal.model.CarLike;
import org.vnav.ics.internal.model.Spaceship;
import org.vnav.ics.internal.model.Vehicle;
import org.vnav.ics.internal.nav.Guard;
import org.vnav.ics.internal.nav.IcsNavigator;
import org.vnav.ics.internal.nav.Roads;
import org.vnav.ics.internal.traffic.Actor;
import org.vnav.ics.internal.traffic.Tracker;
import org.vnav.ics.internal.traffic.Traffic;

/** The inevitable-collision check on its own, for a world that needs no kernel. */
public final class IcsMethod implements Method {
  public static final String NAME = "ics";

  static final Setting CONTROLLER =
      Setting.choice("controller", "braking keeps to its route and only stops", "ics", "braking");
  static final Setting BUDGET =
      Setting.free("budget", Integer.toString(Guard.BUDGET), "manoeuvres tried in one decision");
  private static final Setting MARGIN =
      Setting.free("margin", Text.number(Guard.MARGIN), "metres to spare in each new escape");

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean handles(World world) {
    if (world.robot() instanceof DoubleIntegrator robot) {
      return world.extension(Traffic.class).isPresent()
          && robot.minSpeed() == 0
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
  public List<Setting> settings(World world) {
    return List.of(CONTROLLER, BUDGET, MARGIN);
  }

  @Override
  public Scene scene(World world) {
    Traffic traffic = Traffic.of(world);
    return traffic.scene(world, traffic.seeded() ? List.of() : traffic.cast(world, 0));
  }

  /** The guard that a setup asks for. A robot that only brakes can promise no more than rest. */
  static Guard guard(Setup setup, double margin) {
    boolean swerves = setup.text(CONTROLLER).equals("ics");
    int budget = (int) setup.number(BUDGET, 0, 1e6);
    Grade promised = swerves ? Traffic.of(setup.world()).promise() : Grade.AT_REST;
    return new Guard(
        setup.unguarded() ? Grade.NOTHING : promised,
        swerves && !setup.unguarded(),
        margin,
        () -> budget);
  }

  /** The grid that guides a world's robot. Runs may share one through {@link Setup#precomputed}. */
  public static Roads roads(World world) {
    return new Roads(world, Vehicle.of(world.robot()), surroundings(world));
  }

  static Surroundings surroundings(World world) {
    return Surroundings.of(world, Traffic.of(world).walls());
  }

  /** The controller for a setup, fed by any tracker. */
  public static IcsNavigator navigator(Setup setup, Tracker tracker) {
    World world = setup.world();
    return new IcsNavigator(
        Vehicle.of(world.robot()),
        surroundings(world),
        setup.precomputed(Roads.class).orElseGet(() -> roads(world)),
        setup.mission(),
        guard(setup, setup.number(MARGIN, 0, 10)),
        tracker,
        setup.seed());
  }

  @Override
  public Trial prepare(Setup setup) {
    World world = setup.world();
    Traffic traffic = Traffic.of(world);
    List<Actor> actors = traffic.cast(world, setup.seed());
    Tracker tracker = Tracker.of(actors);
    IcsNavigator navigator = navigator(setup, tracker);
    Vehicle vehicle = Vehicle.of(world.robot());
    Slicer slicer = new IcsSlicer(world, vehicle, surroundings(world), tracker);
    return new IcsTrial(
        vehicle.plant(setup.mission()),
        navigator,
        traffic.scene(world, actors),
        new IcsDisplay(slicer, tracker, navigator),
        new Contacts(0),
        () -> whyNoStart(setup));
  }

  private static List<String> whyNoStart(Setup setup) {
    World world = setup.world();
    Vehicle vehicle = Vehicle.of(world.robot());
    State start = vehicle.plant(setup.mission()).state();
    return setup.unguarded()
            || new Checker(vehicle, surroundings(world)).clearance(0, start.x, start.y) > 0
        ? List.of()
        : List.of("the start is not viable: the robot overlaps an obstacle or a wall");
  }

  @Override
  public Picture picture(Setup setup, double time, State state) {
    World world = setup.world();
    Traffic traffic = Traffic.of(world);
    List<Actor> actors = traffic.cast(world, setup.seed());
    Tracker tracker = Tracker.of(actors);
    Vehicle vehicle = Vehicle.of(world.robot());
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
    Slicer slicer = new IcsSlicer(world, vehicle, surroundings(world), tracker);
    Display display = new IcsDisplay(slicer, tracker, at -> List.of());
    Promise promise = Guard.of(Grade.CLEAR).promise();
    return new Picture(traffic.scene(world, actors), display, promise, time, shown);
  }
}
