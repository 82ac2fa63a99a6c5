package org.vnav.racing.internal.drive;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.internal.Planar;
import org.vnav.racing.internal.car.Trim;
import org.vnav.racing.internal.car.Trims;

/** Drives the trim model: plans from the measured state at the start of each segment. */
public final class TrimRacer implements Racer {
  /** Radians of rounding, within which the heading is the one that was foreseen. */
  private static final double ROUNDING = 1e-9;

  private final Strategist strategist;
  private final Trims trims;
  private final Promise promise;
  private Strategist.@Nullable Plan plan;
  private double since;

  public TrimRacer(Strategist strategist, Promise promise) {
    this.strategist = strategist;
    this.promise = promise;
    trims = strategist.trims();
  }

  @Override
  public void decide(double time, State measured, Command out) {
    if (plan == null || time < since || time > since + trims.segment() - 1e-7) {
      plan = strategist.plan(locate(measured));
      since = time;
    }
    Trim trim = trims.get(plan.first());
    out.set(trim.steering(), trim.duty(), plan.status());
    out.values[2] = plan.first();
  }

  /** On the border of two heading cells, rounding must not move the car to the other. */
  private Waypoint locate(State state) {
    int trim = Racer.nearestTrim(trims, state);
    if (plan != null) {
      Waypoint foreseen = plan.start().then(trims, plan.first());
      double error = Planar.wrap(state.heading - foreseen.heading(trims));
      if (Math.abs(error) < ROUNDING) {
        return new Waypoint(state.x, state.y, foreseen.cell(), foreseen.offset(), trim);
      }
    }
    return Waypoint.of(trims, state.x, state.y, state.heading, trim);
  }

  @Override
  public Optional<Strategist.Plan> plan() {
    return Optional.ofNullable(plan);
  }

  @Override
  public Promise promise() {
    return promise;
  }
}
