package org.vnav.core.internal.tracking;

import java.util.Map;
import java.util.Optional;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/**
 * The room that a holonomic robot's tracking takes, for either kind of command.
 *
 * @param position metres from the reference, per axis
 * @param square whether fixed obstacles are grown by the tube's own square, rather than by the disc
 *     around it
 * @param shares the metres of {@code position} that are due to each key of {@code tracking}. They
 *     add up to it. The period of {@code rate} counts as latency.
 * @param description one line for people
 */
public record TubeWidth(
    double position, boolean square, Map<String, Double> shares, String description) {

  /** The tube of a world with a kernel's margins, if it has a {@code tracking} block. */
  public static Optional<TubeWidth> of(World world, Margins margins) {
    if (takesVelocities(world)) {
      VelocityTube tube = VelocityTube.of(world, margins);
      return Optional.of(new TubeWidth(tube.position(), true, tube.shares(), tube.describe()));
    }
    return Tube.of(world, margins)
        .map(
            tube ->
                new TubeWidth(tube.position(), tube.isNarrow(), tube.shares(), tube.describe()));
  }

  /** Whether fixed obstacles are grown by the tube's own square, in a kernel with some margins. */
  public static boolean isSquare(World world, Margins margins) {
    return takesVelocities(world) || Tube.of(world, margins).filter(Tube::isNarrow).isPresent();
  }

  /** Whether a world's {@code tracking} block is written for velocities. */
  public static boolean takesVelocities(World world) {
    return world.tracking().filter(Tracking::takesVelocities).isPresent();
  }

  /** Metres that it takes beside a fixed wall which runs at so many radians to the x axis. */
  public double beside(double angle) {
    return position
        * (square
            ? Math.abs(StrictMath.cos(angle)) + Math.abs(StrictMath.sin(angle))
            : Math.sqrt(2));
  }

  /** The key with the greatest share. */
  public String widestShare() {
    return shares.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey();
  }
}
