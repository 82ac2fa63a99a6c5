package org.vnav.nav.internal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.internal.helm.Helm;
import org.vnav.core.internal.sim.Setup;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.ics.internal.IcsMethod;
import org.vnav.ics.internal.nav.Roads;

/** Navigation by the inevitable-collision check alone. It shares the kernel's parameters. */
final class IcsDriver implements Driver {
  /**
   * Simulated seconds that warm the code up, so that its first run is not while the robot moves.
   */
  private static final double REHEARSAL = 10;

  private final KernelDriver shared;

  IcsDriver(KernelDriver shared) {
    this.shared = shared;
  }

  @Override
  public String method() {
    return IcsMethod.NAME;
  }

  @Override
  public boolean needsKernelFile() {
    return false;
  }

  @Override
  public Prepared prepare(WorldFile file, @Nullable Path kernelFile) {
    Helm.Settings settings = shared.settings(file.world());
    if (settings.filter() != null || !shared.output().equals("accel")) {
      throw new InputException(
          "the method ics has no mode filter and no cmd_vel",
          "leave out mode and output; a double integrator gets cmd_vel from method:=kernel_ics");
    }
    World world = file.world().toBuilder().mission(settings.mission()).build();
    Roads roads = IcsMethod.roads(world);
    Setup setup = Setup.of(world).withSeed(settings.seed()).withPrecomputed(roads);
    var unused = Simulator.run(new IcsMethod().prepare(setup), REHEARSAL);
    return new IcsLoop(setup, roads);
  }
}
