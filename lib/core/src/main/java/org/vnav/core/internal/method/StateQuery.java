package org.vnav.core.internal.method;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.vnav.core.Promise;

/** A kernel, or a check of single states, as {@code vnav query} asks it. */
public interface StateQuery {
  /**
   * What it says of a state.
   *
   * @param witness the steps of an escape that proves the state viable, if it gives one
   * @param controls the viable ones, separated by spaces, or the name of that escape; empty if the
   *     state is not viable
   * @param nearest for a state that is off the lattice, the nearest that is on it, in words
   */
  record Answer(String controls, Optional<Supplier<String>> nearest, List<List<Double>> witness) {
    public static Answer of(String controls) {
      return new Answer(controls, Optional.empty(), List.of());
    }

    public static Answer offLattice(Supplier<String> nearest) {
      return new Answer("", Optional.of(nearest), List.of());
    }
  }

  /** The names of the values in each row of a witness; empty if its answers have none. */
  default List<String> witnessColumns() {
    return List.of();
  }

  /** A query, and what stands behind its answers. */
  record Promised(StateQuery query, Promise promise) {}

  /** The names of a state's coordinates. */
  List<String> columns();

  Answer ask(double[] state);
}
