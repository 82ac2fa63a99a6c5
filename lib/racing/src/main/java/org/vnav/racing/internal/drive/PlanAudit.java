package org.vnav.racing.internal.drive;

import java.util.DoubleSummaryStatistics;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Judge;
import org.vnav.core.internal.judge.Scene;
import org.vnav.racing.internal.car.Trim;
import org.vnav.racing.internal.car.Trims;

/** Judges the reference that a car with tyres follows, apart from the car. Not thread-safe. */
final class PlanAudit {
  private static final int SAMPLES = 8;

  private final Trims trims;
  private final Judge judge;
  private @Nullable Waypoint last;

  PlanAudit(Scene scene, Trims trims) {
    this.trims = trims;
    judge = new Judge(scene, 0);
  }

  /** Judges a plan's first segment, once. */
  void check(TrimPlan plan) {
    if (plan.start().equals(last)) {
      return;
    }
    last = plan.start();
    judge.interrupt();
    Trim trim = trims.get(plan.first());
    for (int k = 0; k <= SAMPLES; k++) {
      double seconds = trims.segment() * k / SAMPLES;
      Pose at = plan.start().along(trims, plan.first(), seconds);
      Vec2 velocity = new Pose(0, 0, at.angle()).apply(new Vec2(trim.vx(), trim.vy()));
      State state = new State().set(at.x(), at.y(), velocity.x(), velocity.y());
      state.heading = at.angle();
      judge.sample(seconds, state);
    }
  }

  /** Adds its verdict to a run's figures, and how far the car was from the plans, if it had any. */
  void summarize(DoubleSummaryStatistics squaredDeviations, Map<String, Object> figures) {
    if (squaredDeviations.getCount() > 0) {
      figures.put("plan_violations", judge.violations());
      figures.put("max_deviation", Math.sqrt(squaredDeviations.getMax()));
      figures.put("rms_deviation", Math.sqrt(squaredDeviations.getAverage()));
    }
  }
}
