package org.vnav.combined.internal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.Layer;
import org.vnav.core.internal.view.Sketch;
import org.vnav.core.internal.view.Slicer;
import org.vnav.lidar.internal.ground.GroundGuard;

/** Adds what the lidar sees and has found, and the plan, to the picture of a kernel. */
record CombinedDisplay(Display rest, @Nullable GroundGuard ground, Policy<?> policy)
    implements Display {
  private static final Layer FREE = new Layer("seen free", Layer.Ink.SKY);
  private static final Layer FOUND = new Layer("found by the lidar", Layer.Ink.ORANGE);
  private static final Layer PLAN = new Layer("plan", Layer.Ink.GREY);

  @Override
  public void overlay(double time, State state, Sketch sketch) {
    if (ground != null && !ground.lastView().isEmpty()) {
      sketch.add(FREE, Sketch.Kind.AREA, ground.lastView());
      sketch.add(FOUND, Sketch.Kind.DOTS, ground.obstacles().stream().map(Disc::center).toList());
    }
    policy
        .path()
        .filter(path -> path.poses().size() > 1)
        .ifPresent(
            path ->
                sketch.add(
                    PLAN,
                    Sketch.Kind.LINE,
                    path.poses().stream().map(pose -> new Vec2(pose.x(), pose.y())).toList()));
    rest.overlay(time, state, sketch);
  }

  @Override
  public Optional<Slicer> slicer() {
    return rest.slicer();
  }
}
