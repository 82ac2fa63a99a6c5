package org.vnav.racing.internal.drive;

import org.vnav.core.internal.RungeKutta;
import org.vnav.racing.internal.car.Car;
import org.vnav.racing.internal.track.Actuators;

/**
 * The controller's own model of a car on its actuators: the bicycle model under a speed loop, with
 * cheap stand-ins for the arc tangent and the sine. A state is a {@link Car}'s and then the
 * steering angle. No promise rests on it. Not thread-safe.
 */
final class CarPredictor implements RungeKutta.Equation {
  static final int STEERING = Car.STATES;
  static final int STATES = Car.STATES + 1;

  /** Seconds of the quickest speed loop that it models, which keeps long steps stable. */
  private static final double LEAST_LAG = 0.03;

  private final Car car;
  private final double lag;
  private final RungeKutta rule = new RungeKutta(STATES);
  private double steeringRate;
  private double speed;

  CarPredictor(Actuators actuators) {
    car = actuators.car();
    lag = Math.max(LEAST_LAG, actuators.bounds().lag());
  }

  /** Moves a state on while the wheels turn at some rad/s, and the base is told some m/s. */
  void advance(double[] state, double turning, double told, double seconds) {
    steeringRate = turning;
    speed = told;
    int steps = (int) Math.ceil(seconds / Math.min(2 * lag, car.stableStep(state[Car.VX])));
    for (int step = 0; step < steps; step++) {
      rule.step(this, state, seconds / steps);
    }
  }

  @Override
  public void rates(double[] state, double[] rates) {
    double vx = state[Car.VX];
    double vy = state[Car.VY];
    double omega = state[Car.OMEGA];
    double steering = state[STEERING];
    double front = force(car.front(), frontSlip(state));
    double rear = force(car.rear(), rearSlip(state));
    double across = front * sin(Math.PI / 2 - Math.abs(steering));
    double cos = Math.cos(state[Car.HEADING]);
    double sin = Math.sin(state[Car.HEADING]);
    rates[Car.X] = vx * cos - vy * sin;
    rates[Car.Y] = vx * sin + vy * cos;
    rates[Car.HEADING] = omega;
    // v' = (u − v) / T, between what the brakes and the motor give
    Car.Motor motor = car.motor();
    double drag = front * sin(steering) / car.mass() - vy * omega;
    double least = motor.force(vx, motor.minDuty()) / car.mass() - drag;
    double most = motor.force(vx, motor.maxDuty()) / car.mass() - drag;
    rates[Car.VX] = Math.max(least, Math.min(most, (speed - vx) / lag));
    rates[Car.VY] = (rear + across) / car.mass() - vx * omega;
    rates[Car.OMEGA] = (across * car.lf() - rear * car.lr()) / car.inertia();
    rates[STEERING] = steeringRate;
  }

  /** αf = δ − atan((vy + lf ω) / vx), which fades out at a crawl. */
  double frontSlip(double[] state) {
    double rolling = Math.max(state[Car.VX], car.crawl());
    return state[STEERING] * state[Car.VX] / rolling
        - atan((state[Car.VY] + car.lf() * state[Car.OMEGA]) / rolling);
  }

  /** αr = atan((lr ω − vy) / vx) */
  double rearSlip(double[] state) {
    return atan(
        (car.lr() * state[Car.OMEGA] - state[Car.VY]) / Math.max(state[Car.VX], car.crawl()));
  }

  @Override
  public void constrain(double[] state) {
    state[Car.VX] = Math.max(0, state[Car.VX]);
  }

  private static double force(Car.Tyre tyre, double slip) {
    return tyre.d() * sin(tyre.c() * atan(tyre.b() * slip));
  }

  /** atan x ≈ 8 x / (3 + √(25 + (16 x / π)²)), to 0.01 rad and far better near 0. */
  static double atan(double x) {
    return 8 * x / (3 + Math.sqrt(25 + 256 / (Math.PI * Math.PI) * x * x));
  }

  /** Taylor's series to x⁹, which is within 0.01 from −π to π. */
  static double sin(double x) {
    double q = x * x;
    return x * (1 - q * (1.0 / 6 - q * (1.0 / 120 - q * (1.0 / 5040 - q * (1.0 / 362880)))));
  }
}
