package org.vnav.ics.internal.check;

import org.vnav.core.control.State;

/** A robot's state at the start of a step, and the inputs that it holds through that step. */
public final class Knot {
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

  public double first;
  public double second;

  public void set(Knot other) {
    x = other.x;
    y = other.y;
    vx = other.vx;
    vy = other.vy;
    heading = other.heading;
    cos = other.cos;
    sin = other.sin;
    speed = other.speed;
    turn = other.turn;
    first = other.first;
    second = other.second;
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

  /** Turns the heading by at most 0.3 rad. The series are then exact to 10⁻¹⁵. */
  public void rotate(double angle) {
    double q = angle * angle;
    double c =
        1
            - q
                * (1.0 / 2
                    - q * (1.0 / 24 - q * (1.0 / 720 - q * (1.0 / 40320 - q * (1.0 / 3628800)))));
    double s =
        angle
            * (1
                - q
                    * (1.0 / 6
                        - q
                            * (1.0 / 120
                                - q * (1.0 / 5040 - q * (1.0 / 362880 - q * (1.0 / 39916800))))));
    double turned = cos * c - sin * s;
    sin = sin * c + cos * s;
    cos = turned;
    heading += angle;
  }
}
