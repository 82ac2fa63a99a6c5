package org.vnav.core.control;

import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Mission;

/** A robot's state in the frame {@code map}. Mutable, and not thread-safe. */
public final class State {
  /** Metres. */
  public double x;

  public double y;

  /** Metres per second, along the world's axes. */
  public double vx;

  public double vy;

  /** Radians; 0 for a model that has none. */
  public double heading;

  /** The model's further coordinates, such as a steering angle. */
  public final double[] extra;

  public State() {
    this(0);
  }

  public State(int extras) {
    extra = new double[extras];
  }

  public State set(double x, double y, double vx, double vy) {
    this.x = x;
    this.y = y;
    this.vx = vx;
    this.vy = vy;
    return this;
  }

  /** Copies a state of the same model. */
  public State set(State other) {
    heading = other.heading;
    System.arraycopy(other.extra, 0, extra, 0, extra.length);
    return set(other.x, other.y, other.vx, other.vy);
  }

  /** Takes a mission's start. The further coordinates stay as they are. */
  public State set(Mission mission) {
    heading = mission.heading();
    Vec2 velocity = mission.velocity();
    return set(mission.position().x(), mission.position().y(), velocity.x(), velocity.y());
  }
}
