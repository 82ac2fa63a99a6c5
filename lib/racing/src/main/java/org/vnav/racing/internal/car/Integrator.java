package org.vnav.racing.internal.car;

/** Integrates the bicycle model with the classical Runge-Kutta rule. Not thread-safe. */
public final class Integrator {
  private final Car car;
  private final double longestStep;
  private final double[] probe = new double[Car.STATES];
  private final double[] rate = new double[Car.STATES];
  private final double[] sum = new double[Car.STATES];

  /** Steps take at most {@code longestStep} seconds, and less where the model is stiff. */
  public Integrator(Car car, double longestStep) {
    this.car = car;
    this.longestStep = longestStep;
  }

  /** Moves a state on under constant inputs. Brakes stop the car; they do not reverse it. */
  public void advance(double[] state, double steering, double duty, double seconds) {
    int steps =
        (int) Math.ceil(seconds / Math.min(longestStep, car.stableStep(state[Car.VX])) - 1e-9);
    for (int step = 0; step < steps; step++) {
      step(state, steering, duty, seconds / steps);
    }
  }

  private void step(double[] state, double steering, double duty, double h) {
    for (int stage = 0; stage < 4; stage++) {
      car.rates(stage == 0 ? state : probe, steering, duty, rate);
      for (int k = 0; k < Car.STATES; k++) {
        sum[k] = stage == 0 ? rate[k] : sum[k] + (stage == 3 ? 1 : 2) * rate[k];
        probe[k] = state[k] + (stage == 2 ? h : h / 2) * rate[k];
      }
      probe[Car.VX] = Math.max(0, probe[Car.VX]);
    }
    for (int k = 0; k < Car.STATES; k++) {
      state[k] += h / 6 * sum[k];
    }
    state[Car.VX] = Math.max(0, state[Car.VX]);
  }
}
