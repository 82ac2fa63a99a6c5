package org.vnav.racing.internal.car;

import java.util.Optional;

/**
 * Looks for inputs that take the nonlinear model from one trim to another (equation 3). A
 * transition counts only when such inputs have been found. Not thread-safe.
 */
public final class Transitions {
  /** Seconds that a transition may take. A trim can be held, so taking less gains nothing. */
  public static final double SECONDS = 0.1;

  /** Pieces of constant steering. The duty cycle is constant throughout. */
  public static final int PIECES = 4;

  /** The error allowed at the end, in m/s, over vx, vy and ω times the wheelbase. */
  public static final double TOLERANCE = 5e-3;

  private static final int ITERATIONS = 20;

  private final Car car;
  private final Integrator integrator;
  private final LeastSquares solver;
  private final double[] state = new double[Car.STATES];

  public Transitions(Car car) {
    this.car = car;
    integrator = new Integrator(car, SECONDS / PIECES / 2);
    double[] low = new double[PIECES + 1];
    double[] high = new double[PIECES + 1];
    for (int k = 0; k <= PIECES; k++) {
      low[k] = k < PIECES ? -car.maxSteering() : car.motor().minDuty();
      high[k] = k < PIECES ? car.maxSteering() : car.motor().maxDuty();
    }
    solver = new LeastSquares(low, high, 3);
  }

  /** The steering angle of each piece and then the duty cycle, if any are found. */
  public Optional<double[]> inputs(Trim from, Trim to) {
    if (farApart(from, to)) {
      return Optional.empty();
    }
    double[] inputs = new double[PIECES + 1];
    for (int k = 0; k < PIECES; k++) {
      inputs[k] = to.steering();
    }
    inputs[PIECES] = to.duty();
    // A fifth of the tolerance is left for the error of integration.
    double enough = Math.pow(0.8 * TOLERANCE, 2);
    double cost = solver.minimise((u, out) -> miss(from, to, u, out), inputs, ITERATIONS, enough);
    return cost <= enough ? Optional.of(inputs) : Optional.empty();
  }

  /** Whether the change of speed is beyond the motor, and the brakes with the tyres' drag. */
  private boolean farApart(Trim from, Trim to) {
    double force = car.mass() * (to.speed() - from.speed()) / SECONDS;
    double slower = Math.min(from.vx(), to.vx());
    double drag = (car.front().d() + car.rear().d()) / 3;
    return force > car.motor().force(slower, car.motor().maxDuty())
        || force < car.motor().force(slower, car.motor().minDuty()) - drag;
  }

  private void miss(Trim from, Trim to, double[] inputs, double[] out) {
    state[Car.HEADING] = 0;
    state[Car.VX] = from.vx();
    state[Car.VY] = from.vy();
    state[Car.OMEGA] = from.omega();
    for (int k = 0; k < PIECES; k++) {
      integrator.advance(state, inputs[k], inputs[PIECES], SECONDS / PIECES);
    }
    out[0] = state[Car.VX] - to.vx();
    out[1] = state[Car.VY] - to.vy();
    out[2] = (state[Car.OMEGA] - to.omega()) * (car.lf() + car.lr());
  }
}
