package org.vnav.core.kernel;

import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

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

  /**
   * The margins that a world's {@code tracking} block calls for: its {@link Tube}.
   *
   * @throws org.vnav.core.InputException if the reserve is too small, saying how much is needed
   */
  public static Margins of(World world) {
    if (world.tracking().isEmpty()) {
      return NONE;
    }
    Tracking bounds = world.tracking().get();
    Tube tube = Tube.of(bounds, world.doubleIntegrator().maxAcceleration());
    return new Margins(bounds.reserve(), tube.position(), tube.velocity(), bounds.clockError());
  }
}
