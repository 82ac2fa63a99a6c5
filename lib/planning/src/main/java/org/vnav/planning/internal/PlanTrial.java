package org.vnav.planning.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Notice;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.view.Layer;
import org.vnav.core.internal.view.Sketch;
import org.vnav.core.world.Mission;
import org.vnav.planning.Plan;
import org.vnav.planning.internal.agent.Layout;
import org.vnav.planning.internal.search.Search;
import org.vnav.planning.internal.space.Space;

/** Applies a plan's controls, and nothing else of it, from the start. With no plan it is over. */
public final class PlanTrial extends AgentTrial {
  private static final Reason FOLLOWING = new Notice(Reason.Level.OK, "applying the plan");
  private static final Reason ENDED =
      new Notice(Reason.Level.ERROR, "there is no plan for this time");
  private static final Layer PLAN = new Layer("plan", Layer.Ink.PURPLE);

  private final Search search;
  private final Plan plan;

  public PlanTrial(Space space, Search search, Mission mission) {
    super(space, new Layout(space.agent).start(mission), space.step);
    this.search = search;
    plan = search.plan().orElseGet(() -> standingStill(space, mission));
  }

  private static Plan standingStill(Space space, Mission mission) {
    return new Plan(space.step, List.of(new Layout(space.agent).start(mission)), List.of());
  }

  /** How long the plan lasts. */
  public double seconds() {
    return plan.steps() * plan.step();
  }

  @Override
  public void decide(double time, State measured, Command out) {
    int step = (int) Math.max(0, Math.floor(time / plan.step() + 1e-5));
    double[] control = step < plan.steps() ? plan.control(step) : space.controls[0];
    System.arraycopy(control, 0, out.values, 0, control.length);
    out.reason = step < plan.steps() ? FOLLOWING : ENDED;
  }

  @Override
  public Promise promise() {
    return Search.PROMISE;
  }

  @Override
  public boolean over(double time) {
    return time > seconds() - plan.step() / 2;
  }

  @Override
  public List<String> failures() {
    return Stream.concat(search.failure().stream(), plant.failures().stream()).toList();
  }

  @Override
  public Map<String, Object> figures(Verdict verdict) {
    return search.figures();
  }

  @Override
  public void backdrop(Sketch sketch) {
    search.draw(sketch);
    if (plan.steps() > 0) {
      sketch.add(
          PLAN,
          Sketch.Kind.LINE,
          IntStream.rangeClosed(0, plan.steps())
              .mapToObj(plan::state)
              .map(s -> new Vec2(s[0], s[1]))
              .toList());
    }
  }
}
