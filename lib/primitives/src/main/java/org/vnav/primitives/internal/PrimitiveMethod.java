package org.vnav.primitives.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.vnav.core.InputException;
import org.vnav.core.control.State;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.lattice.KernelMethod;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.method.Viability;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.option.Option;
import org.vnav.core.internal.passage.Obstruction;
import org.vnav.core.internal.pipeline.Assembly;
import org.vnav.core.internal.pipeline.Guard;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.PointMasses;
import org.vnav.core.internal.solver.PrimitiveTables;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.Picture;
import org.vnav.core.internal.wheeled.WheeledBases;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.World;
import org.vnav.primitives.internal.drive.ErrandPolicy;
import org.vnav.primitives.internal.drive.PrimitiveGuard;
import org.vnav.primitives.internal.drive.PrimitivePlatform;
import org.vnav.primitives.internal.drive.TwistFilter;
import org.vnav.primitives.internal.drive.UnguardedWheels;
import org.vnav.primitives.internal.drive.WheeledPath;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.kernel.PrimitiveSlicer;
import org.vnav.primitives.internal.kernel.PrimitiveSolver;
import org.vnav.primitives.internal.kernel.UnsynchronisedPrimitives;
import org.vnav.primitives.internal.recorded.NearViable;
import org.vnav.primitives.internal.route.WheeledWidth;
import org.vnav.primitives.internal.tube.DriveErrors;

/** The viability kernel, for a differential drive in a world whose movers keep schedules. */
public final class PrimitiveMethod implements Method {
  @Override
  public String name() {
    return KernelMethod.NAME;
  }

  @Override
  public boolean handles(World world) {
    return world.robot() instanceof WheeledRobot;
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
        CommonOptions.MODE,
        CommonOptions.POLICY,
        CommonOptions.SEED,
        CommonOptions.OUTPUT.among("twist", "twist_stamped"),
        KernelMethod.PHASE,
        CommonOptions.INPUT.among("twist", "twist_stamped"),
        CommonOptions.REQUEST_TIMEOUT,
        CommonOptions.COMMANDER,
        CommonOptions.SCRIPT,
        PointMasses.ERRORS);
  }

  @Override
  public Optional<String> whyUnused(Option<?> option, Setup setup) {
    return option.equals(PointMasses.ERRORS) && setup.world().tracking().isEmpty()
        ? Optional.of("the world has no tracking block")
        : Method.super.whyUnused(option, setup);
  }

  @Override
  public String describe(World world) {
    PrimitiveSolver solver = new PrimitiveSolver(world);
    return name()
        + ", "
        + Text.count(solver.states())
        + " states at a step of "
        + Text.number(solver.layout().step())
        + " s, about "
        + Text.bytes((double) solver.estimatedBytes());
  }

  @Override
  public List<String> caveats(World world) {
    return world.tracking().isPresent()
        ? List.of()
        : List.of(
            "the world has no tracking block, so the guarantee is for an ideal plant only, and a"
                + " real base will be reported as off its tube");
  }

  @Override
  public List<Obstruction> obstructions(World world) {
    return WheeledWidth.obstructions(world, new PrimitiveSolver(world).layout().cell()).ofMission();
  }

  @Override
  public OptionalDouble sideRoom(World world) {
    return OptionalDouble.of(
        WheeledWidth.sideRoom(world, new PrimitiveSolver(world).layout().cell()));
  }

  @Override
  public List<String> warnings(World world) {
    return new PrimitiveSolver(world).coarseCells().stream().toList();
  }

  @Override
  public Pipeline pipeline(Setup setup) {
    double timeout = setup.get(CommonOptions.REQUEST_TIMEOUT);
    if (setup.unguarded()) {
      return UnguardedWheels.pipeline((WheeledRobot) setup.world().robot(), timeout);
    }

    PrimitiveKernel kernel = kernel(setup);

    return new Pipeline(
        () -> {
          PrimitivePlatform platform = platform(setup, kernel);
          List<Guard<? super WheeledPath>> guards =
              setup.guards(List.of(new PrimitiveGuard(platform)));
          return new Assembly<>(
              platform,
              policy(setup, platform, guards.size()),
              guards,
              Display.of(platform.slicer()));
        });
  }

  public static PrimitivePlatform platform(Setup setup, PrimitiveKernel kernel) {
    return new PrimitivePlatform(
        kernel, setup.planning(), setup.get(KernelMethod.PHASE).equals("observed"));
  }

  /** The filter, or the pilot of the setup's mission, for a shield with so many guards. */
  public static Policy<WheeledPath> policy(Setup setup, PrimitivePlatform platform, int guards) {
    return setup.filtering()
        ? new TwistFilter(
            platform, setup.get(CommonOptions.REQUEST_TIMEOUT), setup.planning(), guards == 1)
        : new ErrandPolicy(platform, setup.missionOrWait(), setup.seed(), setup.planning());
  }

  @Override
  public Environment environment(Setup setup) {
    return WheeledBases.environment(setup, DriveErrors.of(setup.world()).period());
  }

  @Override
  public Picture picture(Setup setup, double time, State state) {
    PrimitiveKernel kernel = kernel(setup);
    // Movers are drawn at the step that the slice is for.
    double stepTime = Math.rint(time / kernel.layout().step()) * kernel.layout().step();
    Display display = Display.of(new PrimitiveSlicer(kernel));
    return new Picture(Scene.of(setup.world()), display, kernel.promise(), stepTime, state);
  }

  @Override
  public Optional<Viability> viability(Setup setup, double mostBytes) {
    if (setup.precomputed().isEmpty()) {
      double bytes = (double) new PrimitiveSolver(setup.world()).estimatedBytes();
      if (bytes > mostBytes) {
        throw new InputException(
            "the kernel takes " + Text.bytes(bytes), "compute it, and give it with --kernel");
      }
    }
    return Optional.of(new NearViable(kernel(setup)));
  }

  /** The precomputed kernel, or else a new one. Groups that take their own phases need another. */
  public static PrimitiveKernel kernel(Setup setup) {
    Optional<PrimitiveKernel> own =
        KernelMethod.observesEachGroup(setup)
            ? new UnsynchronisedPrimitives(setup.world()).solve(setup.log())
            : Optional.empty();
    return own.or(() -> setup.precomputed(PrimitiveKernel.class))
        .or(
            () ->
                setup
                    .precomputed(PrimitiveTables.class)
                    .map(tables -> new PrimitiveSolver(setup.world()).restore(tables)))
        .orElseGet(() -> solve(setup));
  }

  private static PrimitiveKernel solve(Setup setup) {
    PrimitiveSolver solver = new PrimitiveSolver(setup.world());
    setup
        .log()
        .accept(
            "computing the kernel: "
                + Text.count(solver.states())
                + " states, step "
                + Text.number(solver.layout().step())
                + " s");
    PrimitivePrecomputer.warn(setup.world(), solver, setup.log());
    return solver.solve(Workers.defaultThreads(), fraction -> {});
  }
}
