package org.vnav.core.internal.passage;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.vnav.core.InputException;
import org.vnav.core.internal.Text;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/** Finds the bound of a {@code tracking} block on which the width of the tube depends most. */
public final class WidestBound {
  private static final List<String> KEYS =
      List.of(
          "position_error",
          "velocity_error",
          "latency",
          "lag",
          "command_error",
          "heading_error",
          "turn_error",
          "disturbance",
          "rate");

  private WidestBound() {}

  /**
   * A sentence that names it; empty if no bound matters.
   *
   * @param tube the metres that the tube adds to the width that a world's robot needs
   */
  public static String advice(World world, ToDoubleFunction<World> tube) {
    Tracking bounds = world.tracking().orElse(null);
    if (bounds == null) {
      return "";
    }
    double now = tube.applyAsDouble(world);
    String best = "";
    double most = 0.0005;
    for (String key : KEYS) {
      double gain =
          now - widthWith(world.toBuilder().tracking(improved(bounds, key)).build(), tube);
      if (gain > most) {
        most = gain;
        best = key;
      }
    }
    return best.isEmpty()
        ? ""
        : "The bound that matters most is tracking."
            + best
            + ": "
            + (best.equals("rate") ? "twice" : "half")
            + " of it would need "
            + Text.number(most, 2)
            + " m less";
  }

  private static double widthWith(World world, ToDoubleFunction<World> tube) {
    try {
      return tube.applyAsDouble(world);
    } catch (InputException noTube) {
      // Higher gains may need more reserve than was given.
      return Double.POSITIVE_INFINITY;
    }
  }

  private static Tracking improved(Tracking bounds, String key) {
    ToDoubleFunction<String> share = other -> other.equals(key) ? 0.5 : 1;
    return new Tracking(
        bounds.rate() / share.applyAsDouble("rate"),
        bounds.reserve(),
        bounds.disturbance() * share.applyAsDouble("disturbance"),
        bounds.positionError() * share.applyAsDouble("position_error"),
        bounds.velocityError() * share.applyAsDouble("velocity_error"),
        bounds.latency() * share.applyAsDouble("latency"),
        bounds.clockError(),
        bounds.command(),
        bounds.lag() * share.applyAsDouble("lag"),
        bounds.commandError() * share.applyAsDouble("command_error"),
        bounds.headingError() * share.applyAsDouble("heading_error"),
        bounds.turnError() * share.applyAsDouble("turn_error"),
        bounds.tube());
  }
}
