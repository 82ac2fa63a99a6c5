package org.vnav.core.internal.car;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.world.Tracking;

/**
 * Between a simulated car and its controller: it spoils odometry and holds commands back, by all
 * that a {@code tracking} block allows. It shares nothing with any controller. Not thread-safe.
 */
public final class DriveLink {
  /** The names of a command's values. */
  public static final List<String> INPUTS = List.of("cmd_steering", "cmd_speed");

  /** Passes on all that a base such as F1TENTH's reads of a message. */
  public static final Environment.Actuator ACTUATOR =
      (setpoint, measured, inputs) -> {
        Setpoint.Ackermann order = (Setpoint.Ackermann) setpoint;
        inputs[0] = order.steering();
        inputs[1] = order.speed();
      };

  /** Seconds within which a command counts as having arrived. */
  private static final double INSTANT = 1e-8;

  /**
   * Indices of the shares: of the errors of odometry from -1 to 1, and of the delays from 0 to 1.
   */
  private static final int X = 0;

  private static final int Y = 1;
  private static final int HEADING = 2;
  private static final int AHEAD = 3;
  private static final int ASIDE = 4;
  private static final int DELAY = 5;
  private static final int SPEED_LAG = 6;
  private static final int STEERING_LAG = 7;

  private record Order(double arrival, double steering, double speed) {}

  private final Tracking bounds;
  private final String errors;
  private final Random random;
  private final double[] shares = new double[STEERING_LAG + 1];
  private final Deque<Order> underWay = new ArrayDeque<>();
  private Order acting;
  private double measuredAt;
  private double spellEnds;

  /** The chance that an error changes at a tick: from white noise to a bias of seconds. */
  private double restlessness;

  private double side = 1;
  private double pace = 1;

  /**
   * A link to a car that has been told to go straight on at some m/s.
   *
   * @param errors a value of {@link PointMasses#ERRORS}
   */
  public DriveLink(Tracking bounds, String errors, long seed, double speed) {
    this.bounds = bounds;
    this.errors = errors;
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    acting = new Order(0, 0, speed);
  }

  /** Fills in the pose and the velocity that odometry reports at a tick. */
  public void measure(double now, State truth, State out) {
    measuredAt = now;
    if (!errors.equals("none")) {
      draw(now, truth.heading);
    }
    out.set(truth);
    out.heading = Planar.wrap(truth.heading + shares[HEADING] * bounds.headingError());
    Vec2 twist =
        new Pose(0, 0, -truth.heading)
            .apply(new Vec2(truth.vx, truth.vy))
            .plus(new Vec2(shares[AHEAD], shares[ASIDE]).times(bounds.velocityError()));
    Vec2 velocity = new Pose(0, 0, out.heading).apply(twist);
    out.set(
        truth.x + shares[X] * bounds.positionError(),
        truth.y + shares[Y] * bounds.positionError(),
        velocity.x(),
        velocity.y());
  }

  /** The error of the reported yaw rate in rad/s: the velocity's, over a wheelbase in metres. */
  public double yawRateError(double wheelbase) {
    return shares[HEADING] * bounds.velocityError() / wheelbase;
  }

  private void draw(double now, double heading) {
    boolean newSpell = now >= spellEnds;
    if (newSpell) {
      spellEnds = now + 1 + 4 * random.nextDouble();
      restlessness = 1.0 / (1 << random.nextInt(8));
    }
    if (errors.equals("worst")) {
      drawExtremes(newSpell, heading);
      return;
    }
    // Half of the values are at a bound.
    for (int k = 0; k < shares.length; k++) {
      if (newSpell || random.nextDouble() < restlessness) {
        double share = Planar.clamp(4 * random.nextDouble() - 2, 1);
        shares[k] = k < DELAY ? share : (share + 1) / 2;
      }
    }
  }

  /**
   * All errors are at their bounds and agree in misleading to one side, which changes in steps of
   * twice the bound. For most spells the base is as slow as it may be, and for the rest as quick.
   */
  private void drawExtremes(boolean newSpell, double heading) {
    for (int k = DELAY; k < shares.length && newSpell; k++) {
      shares[k] = random.nextInt(5) == 0 ? 0 : 1;
    }
    side = random.nextDouble() < restlessness / 2 ? -side : side;
    pace = random.nextDouble() < restlessness / 2 ? -pace : pace;
    Vec2 way = new Pose(0, 0, heading).apply(new Vec2(0.9 * pace, side));
    shares[X] = Math.copySign(1, way.x());
    shares[Y] = Math.copySign(1, way.y());
    shares[HEADING] = side;
    shares[ASIDE] = side;
    shares[AHEAD] = pace;
  }

  /** Sends the answer to the last measurement. One that overtakes older ones makes them void. */
  public void send(Command command) {
    double arrival = measuredAt + shares[DELAY] * bounds.latency();
    while (!underWay.isEmpty() && underWay.getLast().arrival >= arrival) {
      underWay.removeLast();
    }
    underWay.addLast(new Order(arrival, command.values[0], command.values[1]));
  }

  /** Delivers what has arrived by a time, and returns the time of the next arrival. */
  public double deliver(double now) {
    while (!underWay.isEmpty() && underWay.getFirst().arrival <= now + INSTANT) {
      acting = underWay.removeFirst();
    }
    return underWay.isEmpty() ? Double.POSITIVE_INFINITY : underWay.getFirst().arrival;
  }

  /** The m/s that the base has been told. */
  public double speed() {
    return acting.speed;
  }

  /** The radians that it has been told. */
  public double steering() {
    return acting.steering;
  }

  /**
   * The m/s by which the speed loop misses, for a car whose bounds allow that. Odometry hides it.
   */
  public double speedBias() {
    return -shares[AHEAD] * bounds.velocityError();
  }

  /** The time constant of the speed loop at present, in seconds. */
  public double speedLag() {
    return shares[SPEED_LAG] * bounds.lag();
  }

  /** That of the steering, for a car whose bounds allow it one. */
  public double steeringLag() {
    return shares[STEERING_LAG] * bounds.lag();
  }
}
