package org.vnav.racing.internal.drive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.vnav.core.geometry.Vec2;
import org.vnav.racing.internal.car.Car;
import org.vnav.racing.internal.car.LeastSquares;
import org.vnav.racing.internal.track.Actuators;

/**
 * Model-predictive steering along a {@link ReferencePath}. Its variables are steering rates, so it
 * never asks for more than the wheels can do. The speed is left to the base's own loop, which is
 * told of each slower place a lag ahead of it. Not thread-safe.
 */
final class PathTracker {
  /** Steps for which each steering rate is held. The first step lasts until the next command. */
  private static final int[] HOLDS = {1, 1, 1, 2, 2, 3, 4};

  private static final int STEPS = Arrays.stream(HOLDS).sum();

  /** Seconds of each later step. */
  private static final double STEP = 0.04;

  private static final int ITERATIONS = 2;

  /** The share of the lag by which it asks for a gain of speed ahead of its place. */
  private static final double EAGERNESS = 0.8;

  // Weights, against a metre of sideways error.
  /** Wheelbases for a rad/s. */
  private static final double EFFORT = 0.09;

  /** Wheelbases for a radian beyond the lock, and for one of slip beyond a tyre's grip. */
  private static final double OVER_LOCK = 9;

  private static final double SLIDING = 3;

  /** The share of its peak force at which a tyre's grip ends. Past it, more slip turns no more. */
  private static final double GRIP = 0.97;

  /** Errors for each step. */
  private static final int ROWS = 4;

  private final Actuators actuators;
  private final CarPredictor model;
  private final double frontGrip;
  private final double rearGrip;
  private final LeastSquares solver;
  private final double[] rates = new double[HOLDS.length];
  private final double[] state = new double[CarPredictor.STATES];

  /** For each step: the speed that is asked for, and the path abeam of the car at its end. */
  private final double[] speeds = new double[STEPS];

  private final Vec2[] places = new Vec2[STEPS];
  private final Vec2[] directions = new Vec2[STEPS];

  /** The steps that end before the path does. */
  private int planned;

  PathTracker(Actuators actuators) {
    this.actuators = actuators;
    model = new CarPredictor(actuators);
    frontGrip = actuators.car().front().slipAt(GRIP);
    rearGrip = actuators.car().rear().slipAt(GRIP);
    double[] low = new double[rates.length];
    double[] high = new double[rates.length];
    Arrays.fill(low, -actuators.steeringRate());
    Arrays.fill(high, actuators.steeringRate());
    solver = new LeastSquares(low, high, ROWS * STEPS + rates.length);
  }

  /**
   * Solves from the state in which the command will find the car.
   *
   * @param brakes whether to stop as soon as may be, rather than keep to the plan's speeds
   * @return the places through which the car is then expected to pass
   */
  List<Vec2> steer(double[] start, ReferencePath path, boolean brakes) {
    shift();
    aim(start, path, brakes);
    solver.minimise((trial, out) -> errors(start, trial, out), rates, ITERATIONS, 0);
    List<Vec2> expected = new ArrayList<>();
    expected.add(new Vec2(start[Car.X], start[Car.Y]));
    roll(start, rates, step -> expected.add(new Vec2(state[Car.X], state[Car.Y])));
    return expected.subList(0, planned + 1);
  }

  /** The rad/s at which to turn the wheels until the next command. */
  double steeringRate() {
    return rates[0];
  }

  /** The m/s to ask for. */
  double speed() {
    return speeds[0];
  }

  /** The last solution, a period later. */
  private void shift() {
    for (int k = 0; k < rates.length; k++) {
      double next = k + 1 < rates.length ? rates[k + 1] : 0;
      double seconds = k == 0 ? actuators.period() : HOLDS[k] * STEP;
      rates[k] += (next - rates[k]) * Math.min(1, actuators.period() / seconds);
    }
  }

  /** Finds the speeds and the places of the steps, along the last solution. */
  private void aim(double[] start, ReferencePath path, boolean brakes) {
    double[] phase = {path.phase()};
    double lag = actuators.bounds().lag();
    speeds[0] = brakes ? 0 : path.leastSpeed(phase[0], EAGERNESS * lag, lag);
    planned = 0;
    roll(
        start,
        rates,
        step -> {
          phase[0] = path.project(phase[0], state[Car.X], state[Car.Y]);
          places[step] = path.placeAt(phase[0]);
          directions[step] = path.directionAt(phase[0]);
          planned += path.endsAt(phase[0]) ? 0 : 1;
          if (step + 1 < STEPS) {
            speeds[step + 1] = brakes ? 0 : path.leastSpeed(phase[0], EAGERNESS * lag, lag);
          }
        });
  }

  private void errors(double[] start, double[] trial, double[] out) {
    double lock = actuators.car().maxSteering();
    double wheelbase = actuators.car().lf() + actuators.car().lr();
    roll(
        start,
        trial,
        step -> {
          double dx = state[Car.X] - places[step].x();
          double dy = state[Car.Y] - places[step].y();
          out[ROWS * step] = directions[step].x() * dy - directions[step].y() * dx;
          out[ROWS * step + 1] = OVER_LOCK * wheelbase * beyond(state[CarPredictor.STEERING], lock);
          out[ROWS * step + 2] = SLIDING * wheelbase * beyond(model.frontSlip(state), frontGrip);
          out[ROWS * step + 3] = SLIDING * wheelbase * beyond(model.rearSlip(state), rearGrip);
        });
    for (int k = 0; k < trial.length; k++) {
      out[ROWS * STEPS + k] =
          EFFORT * wheelbase * Math.sqrt(k == 0 ? actuators.period() / STEP : HOLDS[k]) * trial[k];
    }
  }

  private static double beyond(double value, double limit) {
    return Math.max(0, Math.abs(value) - limit);
  }

  /** Runs the model, and tells of each step once {@link #state} is at its end. */
  private void roll(double[] start, double[] steering, IntConsumer ended) {
    System.arraycopy(start, 0, state, 0, state.length);
    for (int hold = 0, step = 0; hold < HOLDS.length; hold++) {
      for (int end = step + HOLDS[hold]; step < end; step++) {
        model.advance(state, steering[hold], speeds[step], step == 0 ? actuators.period() : STEP);
        ended.accept(step);
      }
    }
  }
}
