package org.vnav.planning;

import java.util.List;
import org.vnav.core.world.Robot;

/**
 * A vehicle: a disc whose state moves under inputs that are held for one step at a time. A state is
 * an array with one value for each of the {@link #coordinates}. Implementations are immutable, and
 * the same arguments always give the same result, bit for bit.
 */
public interface Agent extends Robot {
  /**
   * One value of a state. The first two are {@code x} and {@code y}. Those named {@code vx}, {@code
   * vy} and {@code heading} start as the mission says, and the others at 0.
   *
   * @param min with {@code max}, the range that is sampled
   * @param weight metres that one unit counts for in the distance between two states
   * @param periodic whether it is an angle in radians
   */
  record Coordinate(String name, double min, double max, double weight, boolean periodic) {
    /** Metres in the frame {@code map}. The world's bounds give the range. */
    public static final Coordinate X = new Coordinate("x", 0, 0, 1, false);

    public static final Coordinate Y = new Coordinate("y", 0, 0, 1, false);

    /** A value from {@code -limit} to {@code limit}. */
    public static Coordinate within(String name, double limit, double weight) {
      return new Coordinate(name, -limit, limit, weight, false);
    }

    public static Coordinate heading(double weight) {
      return new Coordinate("heading", -Math.PI, Math.PI, weight, true);
    }
  }

  /** One value of a control, with its limits. */
  record Input(String name, double min, double max) {}

  /** Virtual sensors, which read how many metres the disc could move, up to {@code limit}. */
  interface Senses {
    /** Along a straight line from a point, at an angle in radians. */
    double range(double x, double y, double angle, double limit);

    /** Along an arc whose curvature, in 1/m, is positive to the left. */
    double whisker(double x, double y, double angle, double curvature, double limit);
  }

  List<Coordinate> coordinates();

  List<Input> inputs();

  /** The controls that a planner chooses from, each with one value for each input. */
  List<double[]> controls();

  /** Seconds for which a planner holds a control. */
  double step();

  /**
   * Metres per second that the centre never exceeds during a step that it {@link #admits}.
   * Collision checks rest on this bound.
   */
  double topSpeed();

  /**
   * Fills {@code to}, which is not {@code from}, with the state after holding a control.
   *
   * @param seconds negative for the state before
   */
  void advance(double[] from, double[] control, double seconds, double[] to);

  /**
   * Whether the agent's own limits, such as speed or balance, hold throughout one stretch of
   * constant control that lasts {@code seconds}, which is not negative.
   */
  default boolean admits(double[] from, double[] to, double seconds) {
    return true;
  }

  /** Whether a state at a goal counts as an arrival there. */
  default boolean settled(double[] state) {
    return true;
  }

  /**
   * What a viability model is told of a state: a few sensor readings, and what else matters that
   * does not depend on the place. By default, eight ranges and all coordinates but x and y.
   *
   * @param reverse whether time runs backwards, so that sensors should look behind
   */
  default double[] situation(double[] state, boolean reverse, Senses senses) {
    double[] values = new double[8 + state.length - 2];
    for (int k = 0; k < 8; k++) {
      values[k] = senses.range(state[0], state[1], k * Math.PI / 4, 10 * step() * topSpeed());
    }
    System.arraycopy(state, 2, values, 8, state.length - 2);
    return values;
  }
}
