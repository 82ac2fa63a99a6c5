package org.vnav.ics.internal.model;

import java.util.List;
import java.util.Optional;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.sim.Commander;
import org.vnav.core.internal.sim.Commanders;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.ExactPlant;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.check.Prediction;

/** The double integrator's motion and manoeuvres. Its inputs are ax and ay. Immutable. */
public final class PointDynamics implements Vehicle {
  private static final String[] BRAKES = {"brake", "brake along a line"};

  private final DoubleIntegrator robot;
  private final double step;

  /** The most that either part of the velocity changes in a step. */
  private final double change;

  /** Makes the model for steps of so many seconds. */
  public PointDynamics(DoubleIntegrator robot, double step) {
    this.robot = robot;
    this.step = step;
    change = robot.maxAcceleration() * step;
  }

  @Override
  public double step() {
    return step;
  }

  @Override
  public double advance(Knot from, Knot to) {
    // p' = p + v h + a h² / 2, v' = v + a h
    to.x += (from.vx + from.longitudinal * step / 2) * step;
    to.y += (from.vy + from.lateral * step / 2) * step;
    to.vx += from.longitudinal * step;
    to.vy += from.lateral * step;
    return Planar.length(from.longitudinal, from.lateral);
  }

  @Override
  public int brakes() {
    return BRAKES.length;
  }

  @Override
  public boolean brake(Manoeuvre m, int which) {
    boolean done = reach(m, 0, 0, which == 1);
    m.coast(BRAKES[which], 0, 0);
    return done;
  }

  @Override
  public boolean imitate(Manoeuvre m, Prediction mover) {
    if (mover.turnRate() != 0) {
      return orbit(m, mover);
    }
    if (Math.max(Math.abs(mover.vx()), Math.abs(mover.vy())) > robot.maxSpeed()) {
      return false;
    }
    boolean done = reach(m, mover.vx(), mover.vy(), false);
    m.coast("imitate " + mover.name(), mover.vx(), mover.vy());
    return done;
  }

  private boolean reach(Manoeuvre m, double vx, double vy, boolean together) {
    while (Math.abs(vx - m.last().vx) + Math.abs(vy - m.last().vy) > 1e-9) {
      if (m.steps() > Manoeuvre.LONGEST) {
        return false;
      }
      approach(m, vx, vy, together);
    }
    return true;
  }

  /** One step towards a velocity: each axis as hard as it can, or both in proportion. */
  private void approach(Manoeuvre m, double vx, double vy, boolean together) {
    double dx = vx - m.last().vx;
    double dy = vy - m.last().vy;
    double most = Math.max(Math.abs(dx), Math.abs(dy));
    double share = together && most > change ? change / most : 1;
    m.add(Planar.clamp(share * dx, change) / step, Planar.clamp(share * dy, change) / step);
  }

  /** Takes on the mover's velocity at the first step at which it can, and at every step after. */
  private boolean orbit(Manoeuvre m, Prediction mover) {
    double rate = mover.turnRate();
    double half = rate * step / 2;
    if (mover.speed() > robot.maxSpeed()
        || mover.speed() * Math.abs(rate) > robot.maxAcceleration()
        || Math.abs(half) > 0.5) {
      return false;
    }
    for (int n = 0; m.steps() + n <= Manoeuvre.LONGEST; n++) {
      double end = m.time(m.steps() + n);
      double vx = mover.vxAt(end);
      double vy = mover.vyAt(end);
      double dx = vx - m.last().vx;
      double dy = vy - m.last().vy;
      if (Math.max(Math.abs(dx), Math.abs(dy)) <= n * change + 1e-9) {
        for (int k = 0; k < n; k++) {
          m.add(Planar.clamp(dx / n, change) / step, Planar.clamp(dy / n, change) / step);
        }
        // Each step moves by the mean of two velocities, so the knots lie on a circle that is
        // smaller than the mover's by (ω h / 2) cot(ω h / 2).
        double shrink = half / Math.tan(half);
        double ax = (mover.vxAt(end + step) - vx) / step;
        double ay = (mover.vyAt(end + step) - vy) / step;
        m.circle("imitate " + mover.name(), shrink * vx, shrink * vy, rate, ax, ay, true);
        return true;
      }
    }
    return false;
  }

  @Override
  public int aims() {
    return Compass.AIMS;
  }

  @Override
  public void drive(Manoeuvre m, int aim, int steps, double bearing) {
    Vec2 wanted = Compass.velocity(aim, bearing, robot.maxSpeed());
    for (int k = 0; k < steps; k++) {
      approach(m, wanted.x(), wanted.y(), true);
    }
  }

  @Override
  public double cruise() {
    return robot.maxSpeed();
  }

  @Override
  public double braking() {
    return robot.maxAcceleration();
  }

  @Override
  public void dodge(Manoeuvre m, int aim, int steps, double bearing) {
    Vec2 wanted = Compass.velocity(aim, bearing, robot.maxSpeed());
    // The limit is on each axis, so a step aside need not slow the robot on its way.
    double scale =
        aim < Compass.SLOWLY
            ? robot.maxSpeed() / Math.max(Math.abs(wanted.x()), Math.abs(wanted.y()))
            : 1;
    for (int k = 0; k < steps; k++) {
      approach(m, scale * wanted.x(), scale * wanted.y(), false);
    }
  }

  @Override
  public double lookAhead() {
    return Math.max(2, 1.5 * robot.maxSpeed() / robot.maxAcceleration());
  }

  @Override
  public void obey(Manoeuvre m, Setpoint request, int steps) {
    for (int k = 0; k < steps; k++) {
      Knot at = m.last();
      Vec2 wanted = Vec2.ZERO;
      if (request instanceof Setpoint.Velocity velocity) {
        wanted = velocity.inWorld(m.knot(0).heading);
      } else if (request instanceof Setpoint.Acceleration push) {
        wanted = new Vec2(at.vx + push.x() * step, at.vy + push.y() * step);
      }
      double scale =
          Math.min(1, robot.maxSpeed() / Math.max(Math.abs(wanted.x()), Math.abs(wanted.y())));
      approach(m, scale * wanted.x(), scale * wanted.y(), true);
    }
  }

  @Override
  public Drive drive() {
    return new DirectDrive(Setpoint.Kind.ACCELERATION, Setpoint.Kind.BODY_VELOCITY, List.of());
  }

  @Override
  public Environment environment(Setup setup) {
    Optional<Commander> who = setup.commander(Commanders.Limits.of(robot));
    return Environment.of(
            new ExactPlant(robot, setup.mission(), step),
            Setpoint.Kind.ACCELERATION,
            Scene.of(setup.world()))
        .withSources(who.stream().map(Commander::asSource).toList());
  }
}
