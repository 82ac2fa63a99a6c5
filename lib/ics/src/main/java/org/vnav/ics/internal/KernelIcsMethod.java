package org.vnav.ics.internal;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.InputException;
import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.Controller;
import org.vnav.core.control.Navigator;
import org.vnav.core.control.State;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.pilot.MissionPilot;
import org.vnav.core.internal.pilot.Planning;
import org.vnav.core.internal.sim.KernelMethod;
import org.vnav.core.internal.sim.Method;
import org.vnav.core.internal.sim.Setting;
import org.vnav.core.internal.sim.Setup;
import org.vnav.core.internal.sim.Trial;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.KernelSlicer;
import org.vnav.core.internal.view.Picture;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;
import org.vnav.ics.internal.nav.Guard;
import org.vnav.ics.internal.nav.KernelEscapes;
import org.vnav.ics.internal.traffic.Actor;
import org.vnav.ics.internal.traffic.Tracker;
import org.vnav.ics.internal.traffic.Traffic;

/** The kernel for the map, the rules and the schedules, with the check for tracked obstacles. */
public final class KernelIcsMethod implements Method {
  public static final String NAME = "kernel_ics";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean handles(World world) {
    return world.robot() instanceof DoubleIntegrator && world.extension(Traffic.class).isPresent();
  }

  /** Above the check alone wherever there is a schedule or a lattice. */
  @Override
  public int rank(World world) {
    boolean scheduled = !world.movers().isEmpty();
    return scheduled || world.step().isPresent() ? 3 : 1;
  }

  @Override
  public List<Setting> settings(World world) {
    List<Setting> settings = new ArrayList<>(List.of(IcsMethod.CONTROLLER, IcsMethod.BUDGET));
    new KernelMethod()
        .settings(world).stream().filter(s -> s.key().equals("errors")).forEach(settings::add);
    return settings;
  }

  @Override
  public Scene scene(World world) {
    return new IcsMethod().scene(world);
  }

  /** Refuses a world in which the two cannot work together. */
  public static void check(World world) {
    if (world.doubleIntegrator().minSpeed() > 0) {
      throw new InputException(
          "an escape from tracked obstacles ends at rest, which min_speed forbids",
          "leave out robot.min_speed, or the block tracked");
    }
    if (!Traffic.of(world).walls()) {
      throw new InputException("a kernel ends at the world's bounds", "leave out tracked.walls");
    }
  }

  @Override
  public Trial prepare(Setup setup) {
    World world = setup.world();
    check(world);
    Mission mission = setup.mission();
    Traffic traffic = Traffic.of(world);
    List<Actor> actors = traffic.cast(world, setup.seed());
    Scene scene = traffic.scene(world, actors);
    Guard guard = IcsMethod.guard(setup, 0);
    if (setup.unguarded()) {
      Trial blind = new KernelMethod().prepare(setup);
      return new IcsTrial(
          blind.plant(), blind.controller(), scene, Display.NONE, new Contacts(0), List::of);
    }
    Kernel kernel = KernelMethod.kernel(setup);
    MissionPilot pilot = new MissionPilot(kernel, mission, setup.seed(), Planning.instant());
    Guarded guarded = new Guarded(kernel, pilot, guard, Tracker.of(actors));
    return new IcsTrial(
        KernelMethod.plant(setup, kernel.lattice().step()),
        guarded,
        scene,
        new IcsDisplay(new KernelSlicer(kernel), Tracker.of(actors), guarded.escapes),
        new Contacts(Math.sqrt(2) * kernel.margins().velocity()),
        () -> failures(kernel, mission, pilot));
  }

  private static List<String> failures(Kernel kernel, Mission mission, MissionPilot pilot) {
    List<String> failures = new ArrayList<>();
    Navigator.whyNoJoin(kernel, 0, new State().set(mission))
        .ifPresent(why -> failures.add("the start is not viable: " + why));
    pilot.outOfReach().ifPresent(goal -> failures.add("the goal " + goal + " is out of reach"));
    return failures;
  }

  @Override
  public Picture picture(Setup setup, double time, State state) {
    World world = setup.world();
    Traffic traffic = Traffic.of(world);
    Picture plain = new KernelMethod().picture(setup, time, state);
    List<Actor> actors = traffic.cast(world, setup.seed());
    Display display =
        new IcsDisplay(plain.display().slicer().orElseThrow(), Tracker.of(actors), at -> List.of());
    return new Picture(traffic.scene(world, actors), display, plain.promise(), plain.time(), state);
  }

  /** The kernel's navigator under the guarded pilot. */
  private static final class Guarded implements Controller {
    final KernelEscapes escapes;
    private final Navigator navigator;
    private double now;

    Guarded(Kernel kernel, MissionPilot pilot, Guard guard, Tracker tracker) {
      // A pilot is asked a little ahead of time, and must not learn what the tracker says then.
      escapes = new KernelEscapes(kernel, pilot, guard, ahead -> tracker.predict(now));
      navigator = new Navigator(kernel, escapes);
    }

    @Override
    public void decide(double time, State measured, Command out) {
      now = time;
      navigator.decide(time, measured, out);
      out.reason = escapes.amend(out.reason);
    }

    @Override
    public Promise promise() {
      return escapes.promise();
    }
  }
}
