package org.vnav.core.internal.pipeline;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.vnav.core.control.Reason;
import org.vnav.core.internal.view.Sketch;

/** What a platform, a policy and a guard have in common. None is thread-safe. */
public interface Stage {
  /** The kinds of input that it needs, besides triggers, {@code Halt} and requests. */
  default Set<Class<? extends Input>> reads() {
    return Set.of();
  }

  /** Takes every input, ahead of any decision on it. */
  default void observe(Input input) {}

  /** Learns what was sent. */
  default void decided(Input.Trigger trigger, Decision decision) {}

  /** Adds the names of the doors that it wants open. */
  default void ask(Set<String> doors) {}

  // Nothing below has an effect on decisions.

  /** Adds to the values on {@code /diagnostics}. */
  default void describe(Map<String, String> values) {}

  /**
   * Adds to a run's figures. Keys are in snake case. For people, a word of the key gives the unit:
   * position and deviation m, velocity and speed m/s, lap and delay s.
   */
  default void summarize(Map<String, Object> figures) {}

  /** Why a run's verdict is bad even with no violation, such as a goal out of reach. */
  default List<String> failures() {
    return List.of();
  }

  /** Marks the places that its {@link #failures} name. */
  default void mark(Sketch sketch) {}

  /** The scenario time from which a simulation has nothing left to show, as at a plan's end. */
  default double endsAt() {
    return Double.POSITIVE_INFINITY;
  }

  /** What there is to add to the reason of the last decision. */
  default Optional<String> detail(Reason reason) {
    return Optional.empty();
  }
}
