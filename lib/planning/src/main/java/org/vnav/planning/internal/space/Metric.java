package org.vnav.planning.internal.space;

import java.util.List;
import java.util.SplittableRandom;
import org.vnav.planning.Agent;

/**
 * The distance ρ between states, in metres. A state maps to a point whose axes are its weighted
 * coordinates, an angle taking two as a point on a circle, so that ρ is Euclidean there.
 */
public final class Metric {
  private final Agent.Coordinate[] coordinates;
  private final int dimensions;

  /** Coordinates whose weight is 0 are left out. */
  public Metric(List<Agent.Coordinate> coordinates) {
    this.coordinates = coordinates.toArray(Agent.Coordinate[]::new);
    dimensions =
        coordinates.stream().filter(c -> c.weight() > 0).mapToInt(c -> c.periodic() ? 2 : 1).sum();
  }

  public int dimensions() {
    return dimensions;
  }

  public double[] point(double[] state) {
    double[] point = new double[dimensions];
    for (int k = 0, axis = 0; k < coordinates.length; k++) {
      double weight = coordinates[k].weight();
      if (weight > 0 && coordinates[k].periodic()) {
        point[axis++] = weight * Math.cos(state[k]);
        point[axis++] = weight * Math.sin(state[k]);
      } else if (weight > 0) {
        point[axis++] = weight * state[k];
      }
    }
    return point;
  }

  /** A state drawn evenly from the coordinates' ranges. */
  public double[] sample(SplittableRandom random) {
    double[] state = new double[coordinates.length];
    for (int k = 0; k < state.length; k++) {
      state[k] =
          coordinates[k].min()
              + random.nextDouble() * (coordinates[k].max() - coordinates[k].min());
    }
    return state;
  }

  /** The distance between two points. */
  public static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += (a[k] - b[k]) * (a[k] - b[k]);
    }
    return Math.sqrt(sum);
  }
}
