package org.vnav.racing.internal.car;

import org.vnav.core.InputException;
import org.vnav.core.internal.Require;
import org.vnav.core.internal.Text;

/**
 * The bicycle model with Pacejka tyres (Liniger and Lygeros 2015, equation 1). A state is an array
 * indexed by {@link #X} to {@link #OMEGA}, with velocities in the body's frame.
 *
 * @param mass kg
 * @param inertia kg m², about the vertical axis
 * @param lf metres from the centre of gravity to the front axle
 * @param lr metres to the rear axle
 * @param maxSteering radians, to either side
 * @param minSpeed m/s forwards, of the slowest trim
 * @param maxSpeed m/s forwards, of the fastest trim
 */
public record Car(
    double mass,
    double inertia,
    double lf,
    double lr,
    Tyre front,
    Tyre rear,
    Motor motor,
    double maxSteering,
    double minSpeed,
    double maxSpeed) {
  public static final int X = 0;
  public static final int Y = 1;
  public static final int HEADING = 2;
  public static final int VX = 3;
  public static final int VY = 4;
  public static final int OMEGA = 5;
  public static final int STATES = 6;

  /** Per second. A stiffer model would take too many steps to integrate. */
  private static final double STIFFEST = 5000;

  /** An axle's lateral force in newtons: F = D sin(C atan(B α)), at a slip angle α. */
  public record Tyre(double b, double c, double d) {
    public Tyre {
      Require.positive("a tyre's B", b);
      Require.positive("a tyre's D", d);
      if (Require.positive("a tyre's C", c) > 2) {
        throw new InputException(
            "a tyre's C is " + Text.number(c) + ", so its force reverses", "give at most 2");
      }
    }

    public double force(double slip) {
      return d * Math.sin(c * Math.atan(b * slip));
    }

    /** The slip angle for a force of 0 or more, before or past the peak; NaN if there is none. */
    double slip(double force, boolean pastPeak) {
      double phase = Math.asin(force / d);
      double angle = (pastPeak ? Math.PI - phase : phase) / c;
      return angle < Math.PI / 2 ? Math.tan(angle) / b : Double.NaN;
    }

    /** The slip angle that gives a share of the peak force; infinite for a tyre that has none. */
    public double slipAt(double share) {
      double slip = slip(share * d, false);
      return Double.isNaN(slip) ? Double.POSITIVE_INFINITY : slip;
    }

    double stiffness() {
      return b * c * d;
    }
  }

  /** The drive train's force in newtons: F = (Cm1 - Cm2 v) d - Cr0 - Cr2 v², at a duty cycle d. */
  public record Motor(
      double cm1, double cm2, double cr0, double cr2, double minDuty, double maxDuty) {
    public Motor {
      Require.positive("Cm1", cm1);
      Require.notNegative("Cm2", cm2);
      Require.notNegative("Cr0", cr0);
      Require.notNegative("Cr2", cr2);
      if (!(minDuty <= 0 && maxDuty > 0)) {
        throw new InputException(
            "the duty cycle must range from 0 or less to above 0", "write duty: [-0.1, 1]");
      }
    }

    public double force(double speed, double duty) {
      return (cm1 - cm2 * speed) * duty - cr0 - cr2 * speed * speed;
    }

    /** The duty cycle that gives a force, within its limits or not. */
    public double duty(double speed, double force) {
      return (force + cr0 + cr2 * speed * speed) / (cm1 - cm2 * speed);
    }
  }

  public Car {
    Require.positive("m", mass);
    Require.positive("Iz", inertia);
    Require.positive("lf", lf);
    Require.positive("lr", lr);
    if (Require.positive("max_steering", maxSteering) > 1.2) {
      throw new InputException(
          "max_steering is " + Text.number(maxSteering), "give radians, at most 1.2");
    }
    if (Require.positive("min_speed", minSpeed) >= maxSpeed) {
      throw new InputException("max_speed is not above min_speed", "raise max_speed");
    }
    if (motor.force(maxSpeed, motor.maxDuty()) <= 0) {
      throw new InputException(
          "the motor cannot reach a max_speed of " + Text.number(maxSpeed) + " m/s",
          "lower max_speed, or check Cm1, Cm2, Cr0 and Cr2");
    }
    if (damping(mass, inertia, lf, lr, front, rear) / minSpeed > STIFFEST) {
      throw new InputException(
          "the tyres are too stiff for this mass and inertia at min_speed",
          "check the units of m, Iz, Df and Dr (kg, kg m², N), or raise min_speed");
    }
  }

  /** Divided by the speed, about the fastest rate at which side slip and yaw settle. */
  private static double damping(
      double mass, double inertia, double lf, double lr, Tyre front, Tyre rear) {
    return Math.max(
        (front.stiffness() + rear.stiffness()) / mass,
        (front.stiffness() * lf * lf + rear.stiffness() * lr * lr) / inertia);
  }

  /** This car with a share of its grip and its brakes. */
  public Car derated(double share) {
    return new Car(
        mass,
        inertia,
        lf,
        lr,
        new Tyre(front.b, front.c, share * front.d),
        new Tyre(rear.b, rear.c, share * rear.d),
        new Motor(
            motor.cm1,
            motor.cm2,
            share * motor.cr0,
            motor.cr2,
            share * motor.minDuty,
            motor.maxDuty),
        maxSteering,
        minSpeed,
        maxSpeed);
  }

  /** A bound in m/s² on the acceleration of the centre of gravity, up to the top speed. */
  public double greatestAcceleration() {
    // The front axle gives Df at most. The rear gives Dr across the car, and the drive along it.
    double drive =
        motor.cm1 * Math.max(motor.maxDuty, -motor.minDuty)
            + motor.cr0
            + motor.cr2 * maxSpeed * maxSpeed;
    return (front.d + Math.hypot(rear.d, drive)) / mass;
  }

  /** Slip angles are singular at rest, so below this speed, which no trim has, they fade out. */
  public double crawl() {
    return 0.6 * minSpeed;
  }

  /** Fills {@code rate} with the state's derivative. */
  public void rates(double[] state, double steering, double duty, double[] rate) {
    double vx = state[VX];
    double vy = state[VY];
    double omega = state[OMEGA];
    double rolling = Math.max(vx, crawl());
    // αf = δ - atan((vy + lf ω) / vx),  αr = atan((lr ω - vy) / vx)
    double ffy = front.force(steering * vx / rolling - Math.atan((vy + lf * omega) / rolling));
    double fry = rear.force(Math.atan((lr * omega - vy) / rolling));
    double cos = Math.cos(state[HEADING]);
    double sin = Math.sin(state[HEADING]);
    double across = ffy * Math.cos(steering);
    rate[X] = vx * cos - vy * sin;
    rate[Y] = vx * sin + vy * cos;
    rate[HEADING] = omega;
    rate[VX] = (motor.force(vx, duty) - ffy * Math.sin(steering)) / mass + vy * omega;
    rate[VY] = (fry + across) / mass - vx * omega;
    rate[OMEGA] = (across * lf - fry * lr) / inertia;
  }

  /** The longest step, in seconds, that is well within the stability of Runge-Kutta at a speed. */
  public double stableStep(double speed) {
    return 1.5 * Math.max(speed, crawl()) / damping(mass, inertia, lf, lr, front, rear);
  }
}
