package org.vnav.core.internal.sim;

import java.util.List;
import java.util.Map;
import org.vnav.core.Promise;
import org.vnav.core.internal.judge.Verdict;

/**
 * How a run went.
 *
 * @param seconds simulated
 * @param failures what makes the verdict bad besides violations
 * @param lapses seconds spent under each reason at which the promise does not hold, by its text
 * @param figures the method's own
 */
public record Outcome(
    Verdict verdict,
    Promise promise,
    double seconds,
    List<String> failures,
    Map<String, Double> lapses,
    Map<String, Object> figures) {
  /** Whether a rule was broken, or something else failed. */
  public boolean failed() {
    return !verdict.safe() || !failures.isEmpty();
  }

  /** Seconds for which the promise did not hold. */
  public double lapsed() {
    return lapses.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  /** Whether nothing failed, and the promise held throughout. */
  public boolean good() {
    return !failed() && lapsed() == 0;
  }
}
