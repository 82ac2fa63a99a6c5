package org.vnav.ics.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.Layer;
import org.vnav.core.internal.view.Sketch;
import org.vnav.core.internal.view.Slicer;
import org.vnav.ics.internal.check.Prediction;
import org.vnav.ics.internal.traffic.SimulatedTracker;

/** Shows a slice, where each obstacle is predicted to go, and the robot's escape. */
public record IcsDisplay(
    Slicer cutter, SimulatedTracker tracker, DoubleFunction<List<Vec2>> escapeAt)
    implements Display {
  private static final Layer PREDICTED = new Layer("next 3 s, as predicted", Layer.Ink.BLACK);
  private static final Layer ESCAPE = new Layer("escape", Layer.Ink.PURPLE);
  private static final double AHEAD = 3;

  @Override
  public void overlay(double time, State state, Sketch sketch) {
    for (Prediction mover : tracker.predict(time)) {
      List<Vec2> path = new ArrayList<>();
      int pieces = mover.turnRate() == 0 ? 1 : 6;
      for (int k = 0; k <= pieces; k++) {
        double then = time + AHEAD * k / pieces;
        path.add(new Vec2(mover.xAt(then), mover.yAt(then)));
      }
      sketch.add(PREDICTED, Sketch.Kind.LINE, path);
    }
    List<Vec2> escape = escapeAt.apply(time);
    if (escape.size() > 1) {
      sketch.add(ESCAPE, Sketch.Kind.LINE, escape);
    }
  }

  @Override
  public Optional<Slicer> slicer() {
    return Optional.of(cutter);
  }
}
