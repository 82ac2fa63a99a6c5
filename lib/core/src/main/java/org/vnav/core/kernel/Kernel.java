package org.vnav.core.kernel;

import org.vnav.core.Promise;
import org.vnav.core.world.World;

/**
 * A viability kernel with its regulation map. Immutable; look-ups allocate nothing. It comes from a
 * {@link Solver} or a kernel file, and is not for others to implement.
 */
public interface Kernel {
  World world();

  Lattice lattice();

  /** What every rule was tightened by. */
  Margins margins();

  /** Whether the rules can be kept for ever. False for any state beyond the lattice. */
  boolean viable(LatticeState state);

  /**
   * The set of {@link Controls} whose whole arc keeps every rule and ends in a viable state. It is
   * empty exactly when the state is not viable.
   */
  int controls(LatticeState state);

  /** The set of {@link Controls} whose whole arc keeps every rule, whatever comes after it. */
  int freeControls(LatticeState state);

  long viableStates();

  /** What staying in the kernel guarantees. */
  default Promise promise() {
    return new Promise(
        "viability kernel",
        world().tracking().isPresent()
            ? "no rule is ever broken while the platform and the movers keep the tracking bounds"
            : "no rule is ever broken, given an ideal plant and movers on schedule");
  }
}
