package org.vnav.ics.internal.model;

import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.sim.Environment;
import org.vnav.ics.internal.check.FastTrig;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.check.Prediction;

/**
 * The ideal car's motion and manoeuvres (section V). Its longitudinal input is the acceleration α,
 * and its lateral one the steering rate γ. Immutable.
 */
final class CarDynamics extends CarVehicle {
  /** The most radians that the heading turns in one part of a step. */
  private static final double TURN_PER_PART = 0.25;

  /** The most that the tangent of the steering angle changes in one part of a step. */
  private static final double TANGENT_PER_PART = 0.2;

  /** How many equal parts a step is integrated in. */
  private final int parts;

  /** The heading's top rate in rad/s. */
  private final double topRate;

  CarDynamics(CarLike car) {
    super(car);
    double lock = FastTrig.tan(car.maxSteering() + TOLERATED);
    topRate = car.maxSpeed() * lock / car.wheelbase();
    // d(tan ξ) = (1 + tan² ξ) dξ
    double tangentStep = steerStep * (1 + lock * lock);
    parts =
        (int) Math.ceil(Math.max(topRate * STEP / TURN_PER_PART, tangentStep / TANGENT_PER_PART));
  }

  @Override
  public double advance(Knot from, Knot to) {
    double h = STEP / parts;
    double dv = from.longitudinal * h;
    double ds = from.lateral * h;
    double r0 = rate(to.speed, to.turn);
    for (int part = 0; part < parts; part++) {
      // Simpson's rule, with the heading at the middle from the parabola through the three rates.
      double rm = rate(to.speed + dv / 2, to.turn + ds / 2);
      double r1 = rate(to.speed + dv, to.turn + ds);
      double half = h / 24 * (5 * r0 + 8 * rm - r1);
      double sumX = to.speed * to.cos;
      double sumY = to.speed * to.sin;
      to.rotate(half);
      sumX += 4 * (to.speed + dv / 2) * to.cos;
      sumY += 4 * (to.speed + dv / 2) * to.sin;
      to.rotate(h / 6 * (r0 + 4 * rm + r1) - half);
      to.speed += dv;
      to.turn += ds;
      to.x += h / 6 * (sumX + to.speed * to.cos);
      to.y += h / 6 * (sumY + to.speed * to.sin);
      r0 = r1;
    }
    to.vx = to.speed * to.cos;
    to.vy = to.speed * to.sin;
    // |p''| ≤ |α| + v² |tan ξ| / L, where v and ξ are linear in time.
    double speed = Math.max(Math.abs(from.speed), Math.abs(to.speed));
    double steering = Math.max(Math.abs(from.turn), Math.abs(to.turn));
    to.spin = footprint() == null ? 0 : spin(speed, steering, from);
    return Math.abs(from.longitudinal) + speed * rate(speed, steering);
  }

  /** ω² + |ω'|, where ω' = (α tan ξ + v (1 + tan² ξ) γ) / L. */
  private double spin(double speed, double steering, Knot inputs) {
    double tangent = FastTrig.tan(steering);
    double omega = speed * tangent / car.wheelbase();
    return omega * omega
        + (Math.abs(inputs.longitudinal) * tangent
                + speed * (1 + tangent * tangent) * Math.abs(inputs.lateral))
            / car.wheelbase();
  }

  @Override
  public boolean admits(Knot state) {
    return admits(state, 0);
  }

  @Override
  void approach(Manoeuvre m, double speed, double steering) {
    Knot at = m.last();
    m.add(
        Planar.clamp(speed - at.speed, speedStep) / STEP,
        Planar.clamp(steering - at.turn, steerStep) / STEP);
  }

  @Override
  public boolean brake(Manoeuvre m, int which) {
    double steering = steeringOfBrake(which, m.last().turn);
    while (Math.abs(m.last().speed) > 1e-9) {
      if (m.steps() > Manoeuvre.LONGEST) {
        return false;
      }
      approach(m, 0, steering);
    }
    m.coast(BRAKES[which], 0, 0);
    return true;
  }

  /**
   * The paper's bang-bang catch-up (eq. 9 to 16), which for a circular path ends at the steering
   * angle of that circle and at the heading that the mover has by then. Its length is the fewest
   * steps in which full lock turns far enough; the lock is then eased until the heading is exact.
   */
  @Override
  public boolean imitate(Manoeuvre m, Prediction mover) {
    double speed = mover.speed();
    double steering = Math.atan(mover.turnRate() * car.wheelbase() / speed);
    if (speed > car.maxSpeed()
        || Math.abs(steering) > car.maxSteering()
        || m.last().speed < -TOLERATED) {
      return false;
    }
    Knot from = m.last();
    double now = m.time(m.steps());
    double offset = Math.atan2(mover.vyAt(now), mover.vxAt(now)) - from.heading;
    double lock = car.maxSteering();
    double fewest =
        Math.max(
            Math.abs(speed - from.speed) / speedStep, Math.abs(steering - from.turn) / steerStep);
    for (int n = (int) Math.ceil(fewest - 1e-9); m.steps() + n <= Manoeuvre.LONGEST; ) {
      CatchUp catchUp = new CatchUp(from.speed, from.turn, speed, steering, n);
      double left = catchUp.turned(lock);
      double right = catchUp.turned(-lock);
      double middle = (left + right) / 2;
      double wanted = middle + Planar.wrap(offset + mover.turnRate() * n * STEP - middle);
      double lacking = Math.abs(wanted - middle) - (left - right) / 2;
      if (lacking <= CatchUp.EXACT) {
        double held = catchUp.solve(wanted, right, left);
        for (int k = 1; k <= n && !Double.isNaN(held); k++) {
          approach(m, catchUp.speed(k), catchUp.steering(k, held));
        }
        double end = m.time(m.steps());
        m.circle(
            "imitate " + mover.name(),
            mover.vxAt(end),
            mover.vyAt(end),
            mover.turnRate(),
            0,
            0,
            false);
        return !Double.isNaN(held);
      }
      n += Math.max(1, (int) (lacking / ((topRate + Math.abs(mover.turnRate())) * STEP)));
    }
    return false;
  }

  /** Speed and steering that rise as fast as they can, hold, and fall just in time. */
  private final class CatchUp {
    /** Radians within which a heading is reached. */
    static final double EXACT = 1e-11;

    private final double speed0;
    private final double steering0;
    private final double speed1;
    private final double steering1;
    private final int steps;

    CatchUp(double speed0, double steering0, double speed1, double steering1, int steps) {
      this.speed0 = speed0;
      this.steering0 = steering0;
      this.speed1 = speed1;
      this.steering1 = steering1;
      this.steps = steps;
    }

    double speed(int k) {
      double reached = speed0 + Planar.clamp(car.maxSpeed() - speed0, k * speedStep);
      return speed1 + Planar.clamp(reached - speed1, (steps - k) * speedStep);
    }

    double steering(int k, double held) {
      double reached = steering0 + Planar.clamp(held - steering0, k * steerStep);
      return steering1 + Planar.clamp(reached - steering1, (steps - k) * steerStep);
    }

    /** The change of heading, by the sums that {@link #advance} makes. It rises with the angle. */
    double turned(double held) {
      double v = speed0;
      double s = steering0;
      double r0 = rate(v, s);
      double sum = 0;
      for (int k = 1; k <= steps; k++) {
        double dv = (speed(k) - v) / parts;
        double ds = (steering(k, held) - s) / parts;
        for (int part = 0; part < parts; part++) {
          double r1 = rate(v + dv, s + ds);
          sum += r0 + 4 * rate(v + dv / 2, s + ds / 2) + r1;
          v += dv;
          s += ds;
          r0 = r1;
        }
      }
      return sum * STEP / parts / 6;
    }

    /** The angle to hold for a change of heading, by the Illinois method; NaN if it fails. */
    double solve(double wanted, double least, double most) {
      double a = -car.maxSteering();
      double b = car.maxSteering();
      double atA = least - wanted;
      double atB = most - wanted;
      if (atA >= -EXACT) {
        return a;
      }
      for (int round = 0; round < 100; round++) {
        if (Math.abs(atB) <= EXACT) {
          return b;
        }
        double c = b - atB * (b - a) / (atB - atA);
        double atC = turned(c) - wanted;
        if (atC * atB < 0) {
          a = b;
          atA = atB;
        } else {
          atA /= 2;
        }
        b = c;
        atB = atC;
      }
      return Double.NaN;
    }
  }

  @Override
  public Drive drive() {
    return new CarDrive(car);
  }

  @Override
  Environment base(Setup setup) {
    return Environment.of(
            new Plants.Car(car, setup.mission()), Setpoint.Kind.ACKERMANN, Scene.of(setup.world()))
        .withActuator(CarDrive::obey);
  }
}
