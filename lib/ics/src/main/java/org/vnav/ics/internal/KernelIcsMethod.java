package org.vnav.ics.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vnav.core.InputException;
import org.vnav.core.control.State;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.lattice.KernelGuard;
import org.vnav.core.internal.lattice.KernelMethod;
import org.vnav.core.internal.lattice.LatticePath;
import org.vnav.core.internal.lattice.LatticePlatform;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.option.Option;
import org.vnav.core.internal.passage.Obstruction;
import org.vnav.core.internal.pipeline.Assembly;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.solver.TubeChoice;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.Picture;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.World;
import org.vnav.ics.internal.check.SolidWalls;
import org.vnav.ics.internal.check.Surroundings;
import org.vnav.ics.internal.model.Vehicle;
import org.vnav.ics.internal.nav.CostToGo;
import org.vnav.ics.internal.nav.Diversion;
import org.vnav.ics.internal.nav.LatticeIcsGuard;
import org.vnav.ics.internal.nav.TrafficPolicy;
import org.vnav.ics.internal.traffic.SimulatedTracker;
import org.vnav.ics.internal.traffic.Traffic;

/** The kernel for the map, the rules and the schedules, with the check for tracked obstacles. */
public final class KernelIcsMethod implements Method {
  public static final String NAME = "kernel_ics";

  private final KernelMethod plain = new KernelMethod();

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
  public boolean needsKernel() {
    return true;
  }

  @Override
  public boolean takesMoreGuards() {
    return true;
  }

  /** Tracks are on the clock's time, so the schedules must be too. */
  @Override
  public List<Option<?>> options() {
    List<Option<?>> options = new ArrayList<>(plain.options());
    options.set(options.indexOf(KernelMethod.PHASE), KernelMethod.PHASE.among("clock"));
    options.addAll(
        List.of(
            IcsMethod.CONTROLLER, IcsMethod.BUDGET, IcsMethod.ANTICIPATE, IcsMethod.SOLID_WALLS));
    return options;
  }

  @Override
  public Optional<String> whyUnused(Option<?> option, Setup setup) {
    return (option.equals(IcsMethod.BUDGET) || option.equals(IcsMethod.ANTICIPATE))
            && setup.filtering()
        ? Optional.of("it is for the mode navigate")
        : plain.whyUnused(option, setup);
  }

  @Override
  public List<String> caveats(World world) {
    return plain.caveats(world);
  }

  @Override
  public List<String> warnings(World world) {
    return plain.warnings(world);
  }

  @Override
  public List<Obstruction> obstructions(World world) {
    return plain.obstructions(world);
  }

  @Override
  public Scene scene(World world) {
    return new IcsMethod().scene(world);
  }

  /** Refuses a world in which the two cannot work together. */
  private static void check(World world) {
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
  public Pipeline pipeline(Setup setup) {
    check(setup.world());
    if (setup.unguarded()) {
      return plain.pipeline(setup);
    }
    Kernel kernel = KernelMethod.kernel(setup);
    SimulatedTracker shown = IcsMethod.tracker(setup);
    Surroundings fixed = Surroundings.fixed(setup.world(), LatticeIcsGuard.radiusIn(kernel));
    SolidWalls walls = IcsMethod.walls(setup, fixed);
    CostToGo grid =
        IcsMethod.settings(setup, 0).anticipates() && !setup.filtering()
            ? new CostToGo(setup.world(), Vehicle.of(setup.world().robot()), fixed, true)
            : null;
    return new Pipeline(
        () -> {
          LatticePlatform platform = KernelMethod.platform(setup, kernel);
          LatticeIcsGuard guard =
              new LatticeIcsGuard(kernel, IcsMethod.settings(setup, 0), shown.traffic())
                  .assuming(walls);
          Policy<LatticePath> policy =
              setup.filtering()
                  ? KernelMethod.filter(setup, platform)
                  : new TrafficPolicy(
                      platform,
                      guard,
                      setup.missionOrWait(),
                      KernelMethod.pilot(setup, kernel),
                      grid == null
                          ? null
                          : new Diversion(grid, setup.missionOrWait(), fixed.radius()));
          return new Assembly<>(
              platform,
              policy,
              setup.guards(List.of(new KernelGuard(platform), guard)),
              new IcsDisplay(platform.slicer(), shown, guard::escape));
        });
  }

  @Override
  public Environment environment(Setup setup) {
    check(setup.world());
    double resting = setup.unguarded() ? 0 : Math.sqrt(2) * TubeChoice.of(setup.world()).velocity();
    return IcsMethod.amongTraffic(plain.environment(setup), setup, resting);
  }

  @Override
  public Picture picture(Setup setup, double time, State state) {
    Picture slice = plain.picture(setup, time, state);
    SimulatedTracker tracker = IcsMethod.tracker(setup);
    Display display =
        new IcsDisplay(slice.display().slicer().orElseThrow(), tracker, at -> List.of());
    Scene scene = tracker.traffic().scene(setup.world(), tracker.actors());
    return new Picture(scene, display, slice.promise(), slice.time(), state);
  }
}
