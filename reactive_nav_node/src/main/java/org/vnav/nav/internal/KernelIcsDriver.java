package org.vnav.nav.internal;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.internal.helm.Helm;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.ics.internal.KernelIcsMethod;
import org.vnav.ics.internal.nav.Guard;
import org.vnav.ics.internal.nav.KernelEscapes;
import org.vnav.ics.internal.traffic.LiveTracker;
import org.vnav.ics.internal.traffic.Traffic;

/** Navigation under a kernel, among obstacles from a tracker. */
final class KernelIcsDriver implements Driver {
  private final KernelDriver kernelDriver;

  KernelIcsDriver(KernelDriver kernelDriver) {
    this.kernelDriver = kernelDriver;
  }

  @Override
  public String method() {
    return KernelIcsMethod.NAME;
  }

  @Override
  public boolean needsKernelFile() {
    return true;
  }

  @Override
  public Prepared prepare(WorldFile file, @Nullable Path kernelFile) {
    World world = file.world();
    KernelIcsMethod.check(world);
    Helm.Settings settings = kernelDriver.settings(world);
    if (settings.filter() != null || settings.observedPhase()) {
      throw new InputException(
          "mode:=filter and phase:=observed cannot mind tracked obstacles",
          "leave them out, or the world's block tracked");
    }
    Guard guard = Guard.of(Traffic.of(world).promise());
    LiveTracker tracker = new LiveTracker(Traffic.of(world));
    KernelLoop loop = kernelDriver.prepare(file, kernelFile);
    loop.escort((kernel, pilot) -> new KernelEscapes(kernel, pilot, guard, tracker));
    return new Prepared() {
      @Override
      public void attach(Cockpit cockpit) {
        TrackedObstacles.listen(cockpit, tracker);
        loop.attach(cockpit);
      }

      @Override
      public void describe(Map<String, String> values) {
        loop.describe(values);
      }
    };
  }
}
