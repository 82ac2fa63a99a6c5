package org.vnav.benchmarks.internal.tracking;

import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Inspector;
import org.vnav.core.world.DoubleIntegrator;

/**
 * Our own implementations of the usual velocity filters. Each sees the exact obstacles, and has one
 * parameter that {@link FilterBenchmark} tunes.
 */
enum Baseline {
  NONE("no filter", 0) {
    @Override
    double scale(Inspector world, DoubleIntegrator robot, double p, double t, State s, Vec2 v) {
      return 1;
    }
  },

  /** Stops while anything is in a zone p metres long, in the direction of the request. */
  STOP_ZONE("stop zone", 0.25, 0.5, 1, 1.5, 2) {
    @Override
    double scale(Inspector world, DoubleIntegrator robot, double p, double t, State s, Vec2 v) {
      return freeWay(world, t, s, v, p) < p ? 0 : 1;
    }
  },

  /** Slows down so that, at constant velocity, still points are p seconds away or more. */
  APPROACH("constant-velocity look-ahead", 0.5, 1, 1.5, 2, 3) {
    @Override
    double scale(Inspector world, DoubleIntegrator robot, double p, double t, State s, Vec2 v) {
      double way = p * v.length();
      return way == 0 ? 1 : freeWay(world, t, s, v, way) / way;
    }
  },

  /**
   * Brakes unless following the request for a tick, braking and resting for p seconds keeps every
   * rule. Unlike the others it knows the movers' schedules.
   */
  BRAKING("braking-only check", 0, 0.5, 1, 2, 4) {
    @Override
    double scale(Inspector world, DoubleIntegrator robot, double p, double t, State s, Vec2 v) {
      State state = new State().set(s);
      double time = t;
      Vec2 wanted = v;
      while (time == t || Math.hypot(state.vx, state.vy) > 0.01) {
        double ax = follow(robot, wanted.x() - state.vx);
        double ay = follow(robot, wanted.y() - state.vy);
        state.set(
            state.x + (state.vx + ax * TICK / 2) * TICK,
            state.y + (state.vy + ay * TICK / 2) * TICK,
            state.vx + ax * TICK,
            state.vy + ay * TICK);
        time += TICK;
        wanted = Vec2.ZERO;
        if (tooNear(world, time, state, s)) {
          return 0;
        }
      }
      for (double end = time + p; time < end; time += 2 * TICK) {
        if (tooNear(world, time, state, s)) {
          return 0;
        }
      }
      return 1;
    }
  };

  /** Seconds between decisions: Nav2's usual 20 Hz. */
  static final double TICK = 0.05;

  /** Metres of padding around the robot. */
  private static final double PADDING = 0.05;

  final String title;

  @SuppressWarnings("ImmutableEnumChecker") // Never written to.
  final double[] parameters;

  Baseline(String title, double... parameters) {
    this.title = title;
    this.parameters = parameters;
  }

  /** The share of a requested velocity v that is let through, at time t in state s. */
  abstract double scale(
      Inspector world, DoubleIntegrator robot, double p, double t, State s, Vec2 v);

  /** Metres, up to {@code most}, that the robot can go along v with the obstacles held still. */
  private static double freeWay(Inspector world, double t, State s, Vec2 v, double most) {
    Vec2 unit = v.times(1 / Math.max(v.length(), 1e-9));
    // A robot that is inside its padding may still leave it.
    double least = Math.min(PADDING, world.clearance(t, s.x, s.y)) - 1e-9;
    for (double way = PADDING; way < most + PADDING; way += PADDING) {
      if (world.clearance(t, s.x + way * unit.x(), s.y + way * unit.y()) < least) {
        return way - PADDING;
      }
    }
    return most;
  }

  private static boolean tooNear(Inspector world, double time, State state, State start) {
    double clearance = world.clearance(time, state.x, state.y);
    return clearance < PADDING && clearance <= world.clearance(time, start.x, start.y);
  }

  /** The acceleration with which the simulated base answers an error in velocity. */
  private static double follow(DoubleIntegrator robot, double error) {
    return Math.max(-robot.maxAcceleration(), Math.min(robot.maxAcceleration(), 8 * error));
  }
}
