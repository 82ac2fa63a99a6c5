package org.vnav.core.internal.sim;

import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.option.Option;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/** Chooses the simulated holonomic base for a world. */
public final class PointMasses {
  public static final Option<String> ERRORS =
      Option.choice(
              "errors",
              "which errors the simulated robot makes, within its tracking bounds",
              "random",
              "worst",
              "none")
          .in(Option.Scope.SIMULATION);

  private PointMasses() {}

  /**
   * A base that is exact, with ticks that divide {@code step} seconds, or else as its bounds say.
   *
   * @param errors a value of {@link #ERRORS}
   * @param velocities whether it obeys {@code cmd_vel}, rather than accelerations
   */
  public static Environment environment(
      World world, Mission mission, double step, String errors, long seed, boolean velocities) {
    Plant plant;
    if (world.tracking().isEmpty()) {
      ExactPlant exact = new ExactPlant(world.doubleIntegrator(), mission, step);
      plant = velocities ? new ExactVelocityBase(exact) : exact;
    } else {
      Tracking bounds = world.tracking().get();
      Errors drawn = errors(world, errors, seed);
      plant =
          velocities
              ? new VelocityBase(bounds, mission, drawn)
              : new ImperfectPlant(bounds, mission, drawn);
    }
    return Environment.of(
        plant,
        velocities ? Setpoint.Kind.BODY_VELOCITY : Setpoint.Kind.ACCELERATION,
        Scene.of(world));
  }

  private static Errors errors(World world, String kind, long seed) {
    return switch (kind) {
      case "random" -> Errors.random(seed);
      case "worst" -> Errors.worst(world);
      default -> Errors.none();
    };
  }
}
