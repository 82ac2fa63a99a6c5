package org.vnav.planning.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.view.Chart;
import org.vnav.core.internal.view.Slicer;
import org.vnav.planning.internal.agent.EnvelopeSpec;
import org.vnav.planning.internal.agent.Layout;
import org.vnav.planning.internal.guard.Classifier;
import org.vnav.planning.internal.guard.Guard;
import org.vnav.planning.internal.guard.Rogue;
import org.vnav.planning.internal.search.Options;
import org.vnav.planning.internal.space.Space;

/** A careless driver behind a learned envelope, or with none. It ends at the first crash. */
final class EnvelopeTrial extends AgentTrial {
  private static final Reason UNGUARDED = Guard.Why.FREE;

  private final Layout layout;
  private final Rogue driver;
  private final @Nullable Classifier classifier;
  private final @Nullable Guard guard;
  private final Map<Reason, Long> decisions = new HashMap<>();
  private final double[] requested;
  private final double[] applied;

  EnvelopeTrial(
      Space space,
      double[] start,
      Rogue driver,
      @Nullable Classifier classifier,
      boolean blending) {
    super(space, start, 1 / EnvelopeSpec.of(space.world).rate());
    this.driver = driver;
    this.classifier = classifier;
    EnvelopeSpec spec = EnvelopeSpec.of(space.world);

    layout = new Layout(space.agent);
    guard = classifier == null ? null : new Guard(space, classifier, spec, blending);
    requested = new double[space.agent.inputs().size()];
    applied = requested.clone();
  }

  @Override
  public void decide(double time, State measured, Command out) {
    double[] state = layout.toArray(measured);
    System.arraycopy(driver.request(time, state), 0, requested, 0, requested.length);
    if (guard == null) {
      System.arraycopy(requested, 0, out.values, 0, requested.length);
      out.reason = UNGUARDED;
    } else {
      guard.filter(state, requested, out);
    }
    System.arraycopy(out.values, 0, applied, 0, applied.length);
    decisions.merge(out.reason, 1L, Long::sum);
  }

  @Override
  public Promise promise() {
    return guard == null ? Promise.NONE : Guard.PROMISE;
  }

  @Override
  public boolean over(double time) {
    return !plant.failures().isEmpty()
        || (time > 0 && space.terrain.clearance(plant.state().x, plant.state().y) < 0);
  }

  @Override
  public List<String> failures() {
    return plant.failures();
  }

  @Override
  public Map<String, Object> figures(Verdict verdict) {
    if (classifier == null) {
      return Map.of();
    }
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("envelope_samples", classifier.size());
    for (Guard.Why mode : Guard.Why.values()) {
      figures.put("decisions_" + Options.word(mode), decisions.getOrDefault(mode, 0L));
    }
    return figures;
  }

  @Override
  public Optional<Slicer> slicer() {
    return Optional.ofNullable(classifier)
        .filter(c -> c.dependsOn(0) || c.dependsOn(1))
        .map(c -> new EnvelopeSlicer(space, c));
  }

  @Override
  public List<Chart> charts() {
    List<Chart> charts = new ArrayList<>(super.charts());
    for (int k = 0; k < requested.length; k++) {
      int index = k;
      List<Chart.Series> curves =
          List.of(
              new Chart.Series("applied", (time, state) -> applied[index]),
              new Chart.Series("requested", (time, state) -> requested[index]));
      charts.add(
          new Chart("Input: " + space.agent.inputs().get(k).name(), "SI", curves, List.of()));
    }
    return charts;
  }
}
