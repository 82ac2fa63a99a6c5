package org.vnav.core.world;

import org.vnav.core.InputException;
import org.vnav.core.internal.Require;
import org.vnav.core.internal.Text;

/**
 * A disc whose acceleration is commanded.
 *
 * @param maxAcceleration m/s², per axis
 * @param maxSpeed m/s, per axis
 * @param minSpeed m/s, Euclidean and at every instant; 0 if the robot may stop
 */
public record DoubleIntegrator(
    double radius, double maxAcceleration, double maxSpeed, double minSpeed) implements Robot {
  public static final String MODEL = "double_integrator";

  public DoubleIntegrator {
    Require.notNegative("radius", radius);
    Require.positive("max_acceleration", maxAcceleration);
    Require.positive("max_speed", maxSpeed);
    if (Require.notNegative("min_speed", minSpeed) > maxSpeed) {
      throw new InputException(
          "min_speed " + Text.number(minSpeed) + " is above max_speed " + Text.number(maxSpeed),
          "lower min_speed: the robot could never turn");
    }
  }

  @Override
  public String model() {
    return MODEL;
  }
}
