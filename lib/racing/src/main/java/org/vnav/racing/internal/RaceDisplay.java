package org.vnav.racing.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.view.Chart;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.Layer;
import org.vnav.core.internal.view.Sketch;
import org.vnav.core.internal.view.Slicer;
import org.vnav.racing.internal.car.Trims;
import org.vnav.racing.internal.drive.CarPlatform;
import org.vnav.racing.internal.drive.CarStates;
import org.vnav.racing.internal.drive.TrimPlan;
import org.vnav.racing.internal.drive.Waypoint;

/** A race in a report: the kernel at the car's heading and trim, the plan, and how it slides. */
record RaceDisplay(RaceModel model, CarPlatform platform) implements Display {
  private static final Layer PLAN = new Layer("plan", Layer.Ink.PURPLE);

  @Override
  public void overlay(double time, State state, Sketch sketch) {
    platform.plan().ifPresent(plan -> sketch.add(PLAN, Sketch.Kind.LINE, points(plan)));
  }

  private List<Vec2> points(TrimPlan plan) {
    Trims trims = model.trims();
    Waypoint at = plan.start();
    List<Vec2> points = new ArrayList<>(List.of(new Vec2(at.x(), at.y())));
    for (int trim : plan.trims()) {
      Pose middle = at.along(trims, trim, trims.segment() / 2);
      at = at.then(trims, trim);
      points.addAll(List.of(new Vec2(middle.x(), middle.y()), new Vec2(at.x(), at.y())));
    }
    return points;
  }

  @Override
  public Optional<Slicer> slicer() {
    return model.kernel().map(TrimSlicer::new);
  }

  @Override
  public List<Chart> charts() {
    List<Chart> charts = new ArrayList<>();
    charts.add(Chart.of("Side slip", "degrees", (time, state) -> sideSlip(state)));
    if (platform.deviation().isPresent()) {
      charts.add(
          Chart.of(
              "Deviation from the plan", "m", (time, state) -> platform.deviation().orElse(0)));
    }
    return charts;
  }

  private static double sideSlip(State state) {
    Vec2 body = CarStates.bodyVelocity(state);
    return Math.toDegrees(Math.atan2(body.y(), body.x()));
  }
}
