package org.vnav.core.internal.view;

import java.util.List;
import org.vnav.core.control.State;

/**
 * Values over time. Each is read once for every sample, right after it.
 *
 * @param limits values to mark with a dashed line
 */
public record Chart(String title, String unit, List<Series> series, List<Double> limits) {
  /** One curve. NaN leaves a gap. */
  public record Series(String name, Value value) {}

  public interface Value {
    double at(double time, State state);
  }

  /** A chart of one curve. */
  public static Chart of(String title, String unit, Value value, Double... limits) {
    return new Chart(title, unit, List.of(new Series(title, value)), List.of(limits));
  }
}
