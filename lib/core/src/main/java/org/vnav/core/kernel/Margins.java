package org.vnav.core.kernel;

/**
 * How far a real robot may be from its lattice reference. The solver tightens every rule by this.
 *
 * @param reserve m/s² per axis that the lattice leaves unused
 * @param position metres per axis
 * @param velocity m/s per axis
 * @param clock seconds between a mover and its schedule
 */
public record Margins(double reserve, double position, double velocity, double clock) {
  /** An ideal plant. */
  public static final Margins NONE = new Margins(0, 0, 0, 0);
}
