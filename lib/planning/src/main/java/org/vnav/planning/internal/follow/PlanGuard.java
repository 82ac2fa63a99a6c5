package org.vnav.planning.internal.follow;

import org.jspecify.annotations.Nullable;
import org.vnav.core.Promise;
import org.vnav.core.control.Reason;
import org.vnav.core.internal.pipeline.Guard;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.planning.Plan;
import org.vnav.planning.internal.space.AgentSpace;

/**
 * Certifies a plan by applying its controls once more, from its start and at its time. An agent
 * that cannot stop has no backup, so the promise ends with the plan.
 */
public final class PlanGuard implements Guard<TimedPlan> {
  private static final Reason OFF_PLAN =
      new Notice(
          Reason.Level.ERROR, "off the plan by more than the room that it keeps: steering back");

  private final AgentSpace space;
  private final Promise promise;
  private @Nullable TimedPlan followed;
  private boolean onPlan = true;

  public PlanGuard(AgentSpace space, Promise promise) {
    this.space = space;
    this.promise = promise;
  }

  @Override
  public Promise promise() {
    return promise;
  }

  @Override
  public boolean certifies(TimedPlan timed) {
    Plan plan = timed.plan();
    double[] state = plan.state(0);
    boolean clear = space.allows(state, timed.start());
    for (int k = 0; clear && k < plan.steps(); k++) {
      double[] next = new double[state.length];
      clear =
          space.move(state, plan.control(k), timed.start() + k * plan.step(), plan.step(), next);
      state = next;
    }
    return clear;
  }

  @Override
  public void committed(TimedPlan timed) {
    followed = timed;
    onPlan = true;
  }

  /** With no plan under way there is no promise to lose. */
  @Override
  public boolean holds(TimedPlan start, boolean certified) {
    onPlan =
        !certified
            || followed == null
            || !followed.covers(start.start())
            || followed.deviation(space.agent, start) <= AgentSpace.MARGIN / 2;
    return onPlan;
  }

  @Override
  public @Nullable Reason concern() {
    return onPlan ? null : OFF_PLAN;
  }
}
