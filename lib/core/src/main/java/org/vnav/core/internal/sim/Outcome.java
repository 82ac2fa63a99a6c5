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
  public boolean good() {
    return verdict.safe() && failures.isEmpty();
  }
}
