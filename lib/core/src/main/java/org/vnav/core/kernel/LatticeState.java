package org.vnav.core.kernel;

/**
 * A state of the {@link Lattice} at the start of a step. Mutable, so that a control loop allocates
 * nothing; not thread-safe.
 */
public final class LatticeState {
  /** Steps since scenario time 0. */
  public long step;

  /** Cells from the world's origin; see {@link Lattice#position}. */
  public int i;

  public int j;

  /** Velocity levels; see {@link Lattice#velocity}. */
  public int nx;

  public int ny;

  public LatticeState set(long step, int i, int j, int nx, int ny) {
    this.step = step;
    this.i = i;
    this.j = j;
    this.nx = nx;
    this.ny = ny;
    return this;
  }

  public LatticeState set(LatticeState other) {
    return set(other.step, other.i, other.j, other.nx, other.ny);
  }

  /** Moves on by one step under one of the {@link Controls}. */
  public LatticeState advance(int control) {
    int ux = Controls.x(control);
    int uy = Controls.y(control);
    return set(step + 1, i + Lattice.shift(nx, ux), j + Lattice.shift(ny, uy), nx + ux, ny + uy);
  }

  /** Whether both hold the same values now. */
  public boolean sameAs(LatticeState other) {
    return step == other.step && i == other.i && j == other.j && nx == other.nx && ny == other.ny;
  }

  @Override
  public String toString() {
    return "step " + step + ", cell (" + i + ", " + j + "), level (" + nx + ", " + ny + ")";
  }
}
