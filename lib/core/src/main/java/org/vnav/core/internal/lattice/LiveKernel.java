package org.vnav.core.internal.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.World;

/**
 * The kernel that a platform has in use, for all who look things up in it. A swap keeps the lattice
 * and the margins, and makes {@link #world} another object: whoever keeps a plan checks for that.
 */
final class LiveKernel implements Kernel, TiledKernel.Front {
  private final List<Consumer<Kernel>> listeners = new ArrayList<>();
  private Kernel current;

  LiveKernel(Kernel first) {
    current = first;
  }

  /** The immutable kernel behind it, for work on other threads. */
  @Override
  public Kernel current() {
    return current;
  }

  /** Tells a listener of each immutable kernel that is swapped in. */
  void onSwap(Consumer<Kernel> listener) {
    listeners.add(listener);
  }

  void swapTo(Kernel next) {
    current = next;
    listeners.forEach(listener -> listener.accept(next));
  }

  @Override
  public World world() {
    return current.world();
  }

  @Override
  public Lattice lattice() {
    return current.lattice();
  }

  @Override
  public Margins margins() {
    return current.margins();
  }

  @Override
  public boolean viable(LatticeState state) {
    return current.viable(state);
  }

  @Override
  public int controls(LatticeState state) {
    return current.controls(state);
  }

  @Override
  public int freeControls(LatticeState state) {
    return current.freeControls(state);
  }

  @Override
  public long viableStates() {
    return current.viableStates();
  }
}
