package org.vnav.core.internal.view;

import java.util.BitSet;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;

/** The viable positions at the lattice step and velocity nearest to a state. */
public final class KernelSlicer implements Slicer {
  private final Kernel kernel;
  private final Lattice lattice;

  public KernelSlicer(Kernel kernel) {
    this.kernel = kernel;
    lattice = kernel.lattice();
  }

  @Override
  public String goodName() {
    return "viable";
  }

  @Override
  public String badName() {
    return "not viable";
  }

  @Override
  public String caption(double time, State state) {
    Vec2 velocity =
        new Vec2(
            lattice.velocity(lattice.nearestLevel(state.vx)),
            lattice.velocity(lattice.nearestLevel(state.vy)));
    String at = "Kernel at velocity " + velocity + " m/s";
    return lattice.phases() == 1
        ? at
        : at + ", schedule time " + Text.number(phase(time) * lattice.step()) + " s";
  }

  private long phase(double time) {
    return lattice.earliest(Math.max(0, Math.round(time / lattice.step())));
  }

  @Override
  public double cell() {
    return lattice.cell();
  }

  @Override
  public Slice slice(double time, State state, Box window) {
    int nx = lattice.nearestLevel(state.vx);
    int ny = lattice.nearestLevel(state.vy);
    int i0 = lattice.nearestCell(window.min().x(), nx);
    int j0 = lattice.nearestCell(window.min().y(), ny);
    int columns = lattice.nearestCell(window.max().x(), nx) - i0 + 1;
    int rows = lattice.nearestCell(window.max().y(), ny) - j0 + 1;
    BitSet good = new BitSet(columns * rows);
    LatticeState at = new LatticeState();
    long phase = phase(time);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        if (kernel.viable(at.set(phase, i0 + column, j0 + row, nx, ny))) {
          good.set(row * columns + column);
        }
      }
    }
    double half = cell() / 2;
    Vec2 corner = new Vec2(lattice.position(i0, nx) - half, lattice.position(j0, ny) - half);
    return new Slice(corner, cell(), columns, rows, good);
  }
}
