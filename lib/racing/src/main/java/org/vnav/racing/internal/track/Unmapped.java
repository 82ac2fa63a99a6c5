package org.vnav.racing.internal.track;

import java.util.List;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.Require;
import org.vnav.core.world.World;

/**
 * Boxes of one size whose places the track's kernel does not know.
 *
 * @param length metres along a box's heading
 * @param range metres from the car at which a simulated box's centre is first seen
 * @param poses where a simulation puts them
 */
public record Unmapped(double length, double width, double range, List<Pose> poses)
    implements World.Extension {
  public static final String KEY = "unmapped";

  public Unmapped {
    Require.positive("the length", length);
    Require.positive("the width", width);
    Require.positive("range", range);
    poses = List.copyOf(poses);
  }

  /** A box in its own frame. */
  public Box box() {
    return Box.of(-length / 2, -width / 2, length / 2, width / 2);
  }

  @Override
  public String key() {
    return KEY;
  }

  @Override
  public boolean affectsKernel() {
    return false;
  }
}
