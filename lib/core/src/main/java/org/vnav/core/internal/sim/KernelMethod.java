package org.vnav.core.internal.sim;

import org.vnav.core.InputException;
import org.vnav.core.control.Controller;
import org.vnav.core.control.Navigator;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.pilot.MissionPilot;
import org.vnav.core.internal.pilot.Planning;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.KernelSlicer;
import org.vnav.core.internal.view.Picture;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;

/** The viability kernel, for a double integrator in a world whose movers keep schedules. */
public final class KernelMethod implements Method {
  /** Seconds of a lattice step for an unguarded run, which has no lattice. */
  private static final double ANY_STEP = 0.25;

  @Override
  public String name() {
    return "kernel";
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
  public Trial prepare(Setup setup) {
    Mission mission = setup.mission();
    Scene scene = Scene.of(setup.world());
    if (setup.unguarded()) {
      Controller blind = new Headlong(setup.world().doubleIntegrator(), mission);
      return Trial.of(plant(setup, ANY_STEP), blind, scene);
    }
    Kernel kernel = kernel(setup);
    MissionPilot pilot = new MissionPilot(kernel, mission, setup.seed(), Planning.instant());
    Plant plant = plant(setup, kernel.lattice().step());
    return new KernelTrial(plant, new Navigator(kernel, pilot), scene, kernel, mission, pilot);
  }

  private static Plant plant(Setup setup, double step) {
    return new ExactPlant(setup.world().doubleIntegrator(), setup.mission(), step);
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

  /** The precomputed kernel, or else a new one. */
  public static Kernel kernel(Setup setup) {
    return setup.precomputed(Kernel.class).orElseGet(() -> solve(setup));
  }

  private static Kernel solve(Setup setup) {
    Solver solver = new Solver(setup.world());
    Lattice lattice = solver.lattice();
    String step =
        Text.number(lattice.step()) + (setup.world().step().isEmpty() ? " s (chosen)" : " s");
    setup
        .log()
        .accept("computing the kernel: " + Text.count(lattice.states()) + " states, step " + step);
    return solver.solve(Workers.defaultThreads(), fraction -> {});
  }
}
