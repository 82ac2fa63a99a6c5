package org.vnav.racing.internal.drive;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.vnav.core.internal.car.SentCommands;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Tracking;
import org.vnav.racing.internal.car.Car;
import org.vnav.racing.internal.track.Actuators;

/**
 * Where the car is, and where it will be when the next command acts. It runs the model under the
 * commands that are on their way, and blends in each measurement, never ending farther from one
 * than its error allows. The latency is only a bound, so it does this for several delays, and
 * believes the one that has lately foretold the yaw rate best. Not thread-safe.
 */
final class CarEstimator {
  /** Seconds in which the estimate takes up a lasting difference, of position and of the rest. */
  private static final double SETTLING = 0.08;

  private static final double SETTLING_OF_MOTION = 0.03;

  /** The shares of the latency that commands may need. Of equals, the first is believed. */
  private static final double[] LATENESS = {1, 0.75, 0.5, 0.25, 0};

  /** Seconds over which the delays are compared. */
  private static final double MEMORY = 0.5;

  /** Seconds of a step of the model, at most. */
  private static final double STEP = 0.01;

  /** Seconds between two triggers beyond which nothing is predicted across the gap. */
  private static final double LONGEST_GAP = 1;

  /** The estimate for one delay, and the fading sum of its squared misses. */
  private static final class Hypothesis {
    final double delay;
    final double[] state;
    double misses;

    Hypothesis(double delay, double[] measured) {
      this.delay = delay;
      state = Arrays.copyOf(measured, CarPredictor.STATES);
    }
  }

  private final Actuators actuators;
  private final CarPredictor model;
  private final SentCommands sent;
  private final double[] errors;
  private final List<Hypothesis> hypotheses;
  private Hypothesis believed;
  private double time;

  /** Starts from a measurement, indexed as a {@link Car}'s state is, with straight wheels. */
  CarEstimator(Actuators actuators, double time, double[] measured) {
    this.actuators = actuators;
    this.time = time;
    Tracking bounds = actuators.bounds();
    model = new CarPredictor(actuators);
    sent = new SentCommands(bounds.latency() + LONGEST_GAP, measured[Car.VX], 0);
    double place = bounds.positionError();
    double twist = bounds.velocityError();
    double wheelbase = actuators.car().lf() + actuators.car().lr();
    errors = new double[] {place, place, bounds.headingError(), twist, twist, twist / wheelbase};
    hypotheses =
        Arrays.stream(LATENESS)
            .mapToObj(share -> new Hypothesis(share * bounds.latency(), measured))
            .toList();
    believed = hypotheses.get(0);
  }

  /** Moves on to a time with no measurement, and returns the seconds that have passed. */
  double reckon(double now) {
    double seconds = now > time ? Math.min(LONGEST_GAP, now - time) : 0;
    for (Hypothesis each : hypotheses) {
      run(each.state, now - seconds - each.delay, seconds);
    }
    time = now;
    return seconds;
  }

  /** Takes a measurement of the present time, some seconds after the one before. */
  void correct(double[] measured, double seconds) {
    for (Hypothesis each : hypotheses) {
      double miss = each.state[Car.OMEGA] - measured[Car.OMEGA];
      each.misses = Math.exp(-seconds / MEMORY) * each.misses + miss * miss;
      blend(each.state, measured, seconds);
    }
    believed = Collections.min(hypotheses, Comparator.comparingDouble(each -> each.misses));
  }

  private void blend(double[] state, double[] measured, double seconds) {
    for (int k = 0; k < Car.STATES; k++) {
      double off = k == Car.HEADING ? Planar.wrap(state[k] - measured[k]) : state[k] - measured[k];
      double kept = Math.exp(-seconds / (k <= Car.Y ? SETTLING : SETTLING_OF_MOTION));
      state[k] = measured[k] + Planar.clamp(kept * off, errors[k]);
    }
  }

  /** The state in which a command that is sent now will find the car. */
  double[] ahead() {
    double[] then = believed.state.clone();
    run(then, time - believed.delay, believed.delay);
    return then;
  }

  /** Moves a state on under the commands that were sent from a time on. */
  private void run(double[] moved, double from, double seconds) {
    int steps = (int) Math.ceil(seconds / STEP - 1e-9);
    for (int k = 0; k < steps; k++) {
      double h = seconds / steps;
      SentCommands.Sent acting = sent.at(from + (k + 0.5) * h);
      double turning = (acting.steering() - moved[CarPredictor.STEERING]) / h;
      model.advance(moved, Planar.clamp(turning, actuators.steeringRate()), acting.speed(), h);
    }
  }

  void sent(double speed, double steering) {
    sent.add(time, speed, steering);
  }

  /** The radians that were last asked for. */
  double steering() {
    return sent.last().steering();
  }

  double speed() {
    return Planar.length(believed.state[Car.VX], believed.state[Car.VY]);
  }
}
