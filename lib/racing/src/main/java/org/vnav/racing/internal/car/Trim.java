package org.vnav.racing.internal.car;

import java.util.Optional;
import org.vnav.core.geometry.Vec2;

/**
 * Steady cornering: body velocities that constant inputs keep as they are.
 *
 * @param vx m/s forwards
 * @param vy m/s to the left
 * @param omega rad/s
 * @param steering radians
 */
public record Trim(double vx, double vy, double omega, double steering, double duty) {
  /** Radians of rear slip from which a trim counts as a drift. */
  private static final double DRIFT = Math.toRadians(10);

  private static final int STEERING_PROBES = 64;

  /**
   * The equilibrium at a speed and a yaw rate of 0 or more, if the inputs can hold it.
   *
   * @param pastPeak whether the rear tyre slides beyond the peak of its force
   * @param share of the steering and of the duty cycle that may be used
   */
  static Optional<Trim> solve(Car car, double vx, double omega, boolean pastPeak, double share) {
    // Equations 1e and 1f at rest: Fry = m vx ω lf / L  and  Ffy cos δ = m vx ω lr / L.
    double perMetre = car.mass() * vx * omega / (car.lf() + car.lr());
    double rearSlip = car.rear().slip(perMetre * car.lf(), pastPeak);
    if (!(rearSlip < 1)) {
      return Optional.empty();
    }
    double vy = car.lr() * omega - vx * Math.tan(rearSlip);
    double course = Math.atan((vy + car.lf() * omega) / vx);
    double most = share * car.maxSteering();
    double steering = omega == 0 ? 0 : steering(car, course, perMetre * car.lr(), most);
    // Equation 1d at rest: Frx = Ffy sin δ - m vy ω.
    double push =
        car.front().force(steering - course) * Math.sin(steering) - car.mass() * vy * omega;
    double duty = car.motor().duty(vx, push);
    boolean held =
        Math.abs(steering) <= most
            && duty >= car.motor().minDuty()
            && duty <= (omega == 0 ? 1 : share) * car.motor().maxDuty();
    return held ? Optional.of(new Trim(vx, vy, omega, steering, duty)) : Optional.empty();
  }

  /** The least angle at which the front axle gives a lateral force; NaN if none up to a bound. */
  private static double steering(Car car, double course, double force, double most) {
    double low = course;
    for (int probe = 1; probe <= STEERING_PROBES && course < most; probe++) {
      double high = course + (most - course) * probe / STEERING_PROBES;
      if (car.front().force(high - course) * Math.cos(high) >= force) {
        for (int halving = 0; halving < 50; halving++) {
          double middle = (low + high) / 2;
          if (car.front().force(middle - course) * Math.cos(middle) >= force) {
            high = middle;
          } else {
            low = middle;
          }
        }
        return high;
      }
      low = high;
    }
    return Double.NaN;
  }

  /** The same turn to the other side. */
  Trim mirrored() {
    return omega == 0 ? this : new Trim(vx, -vy, -omega, -steering, duty);
  }

  public double speed() {
    return Math.hypot(vx, vy);
  }

  /** Radians between the rear wheels and their path. */
  public double rearSlip(Car car) {
    return Math.abs(Math.atan((car.lr() * omega - vy) / vx));
  }

  public boolean drifts(Car car) {
    return rearSlip(car) >= DRIFT;
  }

  /** Where the car is after some seconds, in the frame that it started in (equation 4). */
  public Vec2 travel(double seconds) {
    // The chord is the velocity turned by ωt/2, times 2 sin(ωt/2) / ω.
    double half = omega * seconds / 2;
    double cos = Math.cos(half);
    double sin = Math.sin(half);
    double scale = half == 0 ? seconds : seconds * sin / half;
    return new Vec2(scale * (vx * cos - vy * sin), scale * (vx * sin + vy * cos));
  }
}
