package org.vnav.racing.internal.car;

import java.util.Arrays;
import org.vnav.core.internal.plane.Planar;

/**
 * Looks for a steering of limited rate that takes the nonlinear model from one trim to another. It
 * may begin a quarter of a transition early and end as much late, as a controller with a preview
 * does. Not thread-safe.
 */
final class SteeredTransitions {
  private static final double SECONDS = 1.5 * Transitions.SECONDS;

  /** Pieces of constant steering rate, and the steps of constant steering in each. */
  private static final int PIECES = 4;

  private static final int STEPS = 3;

  /** The error allowed at the end, as a share of the speed. */
  private static final double TOLERANCE = 0.01;

  private static final int ITERATIONS = 12;

  private final Car car;
  private final Integrator integrator;
  private final LeastSquares solver;
  private final double[] state = new double[Car.STATES];

  /** The wheels turn at so many rad/s at most. */
  SteeredTransitions(Car car, double steeringRate) {
    this.car = car;
    integrator = new Integrator(car, SECONDS);
    double[] low = new double[PIECES];
    double[] high = new double[PIECES];
    Arrays.fill(low, -steeringRate);
    Arrays.fill(high, steeringRate);
    solver = new LeastSquares(low, high, 3);
  }

  boolean exists(Trim from, Trim to) {
    // A speed loop has the brakes alone, and cannot scrub speed off with the front tyres.
    double brakes = -car.motor().force(to.vx(), car.motor().minDuty()) / car.mass();
    double enough = TOLERANCE * TOLERANCE;
    return from.vx() - to.vx() <= brakes * Transitions.SECONDS
        && solver.minimise(
                (rates, out) -> miss(from, to, rates, out), new double[PIECES], ITERATIONS, enough)
            <= enough;
  }

  /** The speed is left to its own loop, and changes steadily. */
  private void miss(Trim from, Trim to, double[] rates, double[] out) {
    state[Car.HEADING] = 0;
    state[Car.VY] = from.vy();
    state[Car.OMEGA] = from.omega();
    double steering = from.steering();
    double h = SECONDS / (PIECES * STEPS);
    for (int k = 0; k < PIECES * STEPS; k++) {
      double turn = rates[k / STEPS] * h;
      state[Car.VX] = from.vx() + (to.vx() - from.vx()) * k / (PIECES * STEPS - 1);
      integrator.advance(state, Planar.clamp(steering + turn / 2, car.maxSteering()), to.duty(), h);
      steering += turn;
    }
    out[0] = (steering - to.steering()) / 2;
    out[1] = (state[Car.VY] - to.vy()) / to.vx();
    out[2] = (state[Car.OMEGA] - to.omega()) * (car.lf() + car.lr()) / to.vx();
  }
}
