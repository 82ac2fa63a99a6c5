package org.vnav.core.kernel;

import org.vnav.core.geometry.Vec2;

/**
 * The states that the controls {-a, 0, a} reach from rest at the world's origin in steps of r
 * seconds (Bouguerra 2020, eq. 5.3). Time is a prefix followed by a cycle.
 *
 * @param step r, in seconds
 * @param acceleration a, in m/s²
 * @param levels the highest velocity level: levels run from {@code -levels} to {@code levels}
 * @param minI the first cell along x that can lie inside the bounds
 * @param minJ the same along y
 * @param prefix steps until every one-off motion has ended
 * @param cycle steps after which the world then repeats; 1 if it stands still
 * @param repeats false if the movers' periods have no common cycle within the solver's limits. The
 *     {@code cycle} is then the longest period, and serves only for counting states.
 */
public record Lattice(
    double step,
    double acceleration,
    int levels,
    int minI,
    int minJ,
    int columns,
    int rows,
    int prefix,
    int cycle,
    boolean repeats) {

  /** A lattice that repeats. */
  public Lattice(
      double step,
      double acceleration,
      int levels,
      int minI,
      int minJ,
      int columns,
      int rows,
      int prefix,
      int cycle) {
    this(step, acceleration, levels, minI, minJ, columns, rows, prefix, cycle, true);
  }

  /** The side of a cell in metres: a r². */
  public double cell() {
    return acceleration * step * step;
  }

  /** Metres along one axis at cell {@code i} and level {@code n}: (i + (n mod 2) / 2) a r². */
  public double position(int i, int n) {
    return (i + (n & 1) * 0.5) * cell();
  }

  /** Metres per second at level {@code n}: n a r. */
  public double velocity(int n) {
    return n * acceleration * step;
  }

  /** The level nearest to a velocity, whether or not the lattice goes that high. */
  public int nearestLevel(double velocity) {
    return (int) Math.rint(velocity / (acceleration * step));
  }

  /** The cell nearest to a position at level {@code n}. */
  public int nearestCell(double position, int n) {
    return (int) Math.rint(position / cell() - (n & 1) * 0.5);
  }

  public Vec2 position(LatticeState state) {
    return new Vec2(position(state.i, state.nx), position(state.j, state.ny));
  }

  public Vec2 velocity(LatticeState state) {
    return new Vec2(velocity(state.nx), velocity(state.ny));
  }

  /** The state nearest in time, then in velocity, then in position. It may be far off. */
  public LatticeState nearest(double time, Vec2 position, Vec2 velocity) {
    int nx = nearestLevel(velocity.x());
    int ny = nearestLevel(velocity.y());
    return new LatticeState()
        .set(
            Math.max(0, Math.round(time / step)),
            nearestCell(position.x(), nx),
            nearestCell(position.y(), ny),
            nx,
            ny);
  }

  /** Whether some values are those of a state, as far as six decimals can tell. */
  public boolean coincides(LatticeState state, double time, Vec2 position, Vec2 velocity) {
    double tolerance = 1e-6;
    return Math.abs(state.step * step - time) <= tolerance
        && position(state).distance(position) <= tolerance
        && velocity(state).distance(velocity) <= tolerance;
  }

  /** How many cells one step at level {@code n} with the sign {@code u} moves along an axis. */
  public static int shift(int n, int u) {
    // The robot moves n + u/2 cells; the rest is the change of the half-cell offset.
    return (2 * n + u + (n & 1) - ((n + u) & 1)) / 2;
  }

  public int phases() {
    return prefix + cycle;
  }

  /**
   * The phase of a step, which is not negative. Unless the lattice {@link #repeats}, that is the
   * step.
   *
   * @throws ArithmeticException if it is no {@code int}, which {@link #earliest} allows for
   */
  public int phase(long stepIndex) {
    return Math.toIntExact(earliest(stepIndex));
  }

  /** The first step that is known to have the same future as this one. */
  public long earliest(long stepIndex) {
    return stepIndex < prefix || !repeats ? stepIndex : prefix + (stepIndex - prefix) % cycle;
  }

  public int velocities() {
    return (2 * levels + 1) * (2 * levels + 1);
  }

  public long states() {
    return (long) columns * rows * velocities() * phases();
  }
}
