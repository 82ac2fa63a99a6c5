package org.vnav.combined.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.model.LidarSpec;
import org.vnav.core.internal.pipeline.Guard;
import org.vnav.core.internal.pipeline.Lookout;
import org.vnav.core.internal.pipeline.Piecewise;
import org.vnav.core.internal.pipeline.Platform;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.pipeline.Trajectory;
import org.vnav.core.internal.search.MotionGraph;
import org.vnav.core.internal.search.RobotOutline;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.Slicer;
import org.vnav.core.world.World;
import org.vnav.ics.internal.IcsDisplay;
import org.vnav.ics.internal.IcsMethod;
import org.vnav.ics.internal.check.SolidWalls;
import org.vnav.ics.internal.check.Surroundings;
import org.vnav.ics.internal.nav.OutlineIcsGuard;
import org.vnav.ics.internal.traffic.SimulatedTracker;
import org.vnav.ics.internal.traffic.Traffic;
import org.vnav.lidar.internal.ground.GroundGuard;
import org.vnav.lidar.internal.ground.ScanErrors;
import org.vnav.lidar.internal.guard.Caution;
import org.vnav.lidar.internal.guard.CautionOptions;
import org.vnav.lidar.internal.robot.Lidar;
import org.vnav.lidar.internal.scan.ScanReader;

/** Makes the guards that a setup needs beside its kernel's. */
final class FurtherGuards {
  /** The guards of one pipeline; each is null if the world does not call for it. */
  record Made(
      @Nullable GroundGuard ground,
      @Nullable OutlineIcsGuard tracks,
      List<Guard<? super Trajectory>> ofBlocks,
      SimulatedTracker shown) {
    /** All guards: the kernel's, these, and those of the world's blocks. */
    <M extends Trajectory & Piecewise> List<Guard<? super M>> after(Guard<M> kernel) {
      List<Guard<? super M>> guards = new ArrayList<>(List.of(kernel));
      if (ground != null) {
        guards.add(ground);
      }
      if (tracks != null) {
        guards.add(tracks);
      }
      guards.addAll(ofBlocks);
      return guards;
    }

    Display display(Slicer slicer, Policy<?> policy) {
      Display traffic =
          tracks == null ? Display.of(slicer) : new IcsDisplay(slicer, shown, tracks::escape);
      return new CombinedDisplay(traffic, ground, policy);
    }
  }

  private final Setup setup;
  private final SimulatedTracker shown;
  private final SolidWalls walls;

  FurtherGuards(Setup setup) {
    this.setup = setup;
    shown = IcsMethod.tracker(setup);
    walls = IcsMethod.walls(setup, new Surroundings(0, setup.world().bounds(), List.of()));
  }

  Made make(Platform<?> platform, MotionGraph<?> graph) {
    World world = setup.world();
    RobotOutline outline = graph.outline();
    OutlineIcsGuard tracks =
        world
            .extension(Traffic.class)
            .map(traffic -> new OutlineIcsGuard(outline, traffic, walls))
            .orElse(null);
    List<Guard<? super Trajectory>> ofBlocks = setup.guards(List.of());
    List<Lookout> others = new ArrayList<>(Lookout.among(ofBlocks));
    if (tracks != null) {
      others.add(tracks);
    }
    return new Made(
        CombinedMethod.lidar(world).map(spec -> ground(spec, platform, graph, others)).orElse(null),
        tracks,
        ofBlocks,
        shown);
  }

  private GroundGuard ground(
      LidarSpec spec, Platform<?> platform, MotionGraph<?> graph, List<Lookout> others) {
    Lidar lidar = Lidar.of(spec);
    Caution caution =
        new Caution(
            lidar.rangeError(),
            setup.get(CautionOptions.THINNEST),
            0,
            lidar.timeout(),
            0,
            setup.get(CautionOptions.USUAL_START_CLEARANCE));
    return new GroundGuard(
        graph::world,
        new GroundGuard.Schedule(setup.world().movers(), platform::scheduleOffset),
        ScanErrors.of(
            setup.world(),
            spec,
            caution,
            graph.scale(),
            setup.get(CombinedMethod.MEMORY),
            setup.get(CombinedMethod.KEPT_CLEAR)),
        ScanReader.of(setup.settings(), lidar.mount(), setup.world().robot().radius()),
        graph.outline(),
        others);
  }
}
