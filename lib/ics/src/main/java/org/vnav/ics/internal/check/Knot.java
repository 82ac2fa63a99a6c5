package org.vnav.ics.internal.check;

import org.vnav.core.control.State;

/** A robot's state at the start of a step, and the inputs that it holds through that step. */
public final class Knot {
  private static final double[] NOTHING = {};

  /** Metres and m/s along the world's axes. */
  public double x;

  public double y;
  public double vx;
  public double vy;

  /** Radians, not wrapped, with its cosine and sine. */
  public double heading;

  public double cos = 1;
  public double sin;

  /** A car's speed, in m/s. */
  public double speed;

  /** A car's steering angle in radians, or a spaceship's rate of turn in rad/s. */
  public double turn;

  /**
   * The input that acts along the robot, in m/s²: a car's acceleration or a spaceship's thrust. A
   * double integrator has the world's axes for its own, so this is its acceleration along x.
   */
  public double longitudinal;

  /**
   * The input that bends the path to the left: a car's steering rate in rad/s, a spaceship's
   * angular acceleration in rad/s², or a double integrator's acceleration along y in m/s².
   */
  public double lateral;

  /** Metres and radians by which a real robot may be off this pose. They never fall along a way. */
  public double spread;

  public double swing;

  /**
   * For the step that ends here: a bound on the acceleration, in m/s², that the robot's turning
   * gives a point of its body for each metre from its origin. Only a footprint needs it.
   */
  public double spin;

  /** Whatever else a model must carry from step to step. */
  public double[] memory = NOTHING;

  public void set(Knot other) {
    spread = other.spread;
    swing = other.swing;
    spin = other.spin;
    if (memory.length != other.memory.length) {
      memory = new double[other.memory.length];
    }
    System.arraycopy(other.memory, 0, memory, 0, memory.length);
    x = other.x;
    y = other.y;
    vx = other.vx;
    vy = other.vy;
    heading = other.heading;
    cos = other.cos;
    sin = other.sin;
    speed = other.speed;
    turn = other.turn;
    longitudinal = other.longitudinal;
    lateral = other.lateral;
  }

  /** Takes the state of any model; its first extra coordinate is {@link #turn}. */
  public void set(State state) {
    x = state.x;
    y = state.y;
    vx = state.vx;
    vy = state.vy;
    heading = state.heading;
    cos = Math.cos(heading);
    sin = Math.sin(heading);
    speed = vx * cos + vy * sin;
    turn = state.extra.length == 0 ? 0 : state.extra[0];
  }

  /** Turns the heading anticlockwise by so many radians. */
  public void rotate(double angle) {
    double c = FastTrig.cos(angle);
    double s = FastTrig.sin(angle);
    double turned = cos * c - sin * s;
    sin = sin * c + cos * s;
    cos = turned;
    heading += angle;
  }
}
