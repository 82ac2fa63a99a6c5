package org.vnav.core.internal.lattice;

import java.util.List;
import org.vnav.core.control.State;
import org.vnav.core.internal.lattice.Stop.Area;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.tracking.LaggedPeak;
import org.vnav.core.internal.tracking.Loop;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.world.Tracking;

/**
 * A base that takes accelerations, with no reference. It stops by one pulse of all its acceleration
 * on each axis. {@code docs/methods/tracking-proofs.md} derives the bounds.
 */
final class AccelerationOpenLoop implements OpenLoop {
  /** What is taken of a plant with no stated bounds: no error, and commands at 20 Hz or more. */
  private static final Tracking IDEAL = new Tracking(20, 1, 0, 0, 0, 0, 0);

  /** In m/s: a velocity that is off by no more has been reached. */
  private static final double NEAR = 0.005;

  private final Tracking bounds;
  private final Lattice lattice;
  private final Loop loop;
  private final double limit;
  private final double age;
  private final double velocityTube;

  /** Of the commands that may still act: along x, y, −x and −y. */
  private final LaggedPeak[] pushes = new LaggedPeak[4];

  /** For each axis: since when every command was zero. */
  private final double[] coastingSince = new double[2];

  private double lastCommand = Double.NaN;

  /** Since when the velocity is as near to the demand as the errors may keep it. */
  private double nearSince = Double.POSITIVE_INFINITY;

  private final Arc lastSeen = new Arc();

  AccelerationOpenLoop(Kernel kernel, Loop loop) {
    this.loop = loop;
    bounds = kernel.world().tracking().orElse(IDEAL);
    lattice = kernel.lattice();
    velocityTube = kernel.margins().velocity();
    limit = kernel.world().doubleIntegrator().maxAcceleration();
    age = 1 / bounds.rate() + bounds.latency();
    for (int k = 0; k < pushes.length; k++) {
      pushes[k] = new LaggedPeak(age, 0);
    }
  }

  void issued(double time, double ax, double ay) {
    double seconds = time > lastCommand ? time - lastCommand : 0;
    lastCommand = time;
    for (int axis = 0; axis < 2; axis++) {
      double a = axis == 0 ? ax : ay;
      pushes[axis].advance(seconds, 0);
      pushes[axis].send(a);
      pushes[axis + 2].advance(seconds, 0);
      pushes[axis + 2].send(-a);
      coastingSince[axis] = a == 0 ? Math.min(coastingSince[axis], time) : Double.POSITIVE_INFINITY;
    }
  }

  @Override
  public double velocity(int axis, State state) {
    return axis == 0 ? state.vx : state.vy;
  }

  @Override
  public void approach(Demand demand, State state, boolean[] pinned, double[] out) {
    double[] wanted = new double[2];
    for (int axis = 0; axis < 2; axis++) {
      double asked = demand.along(axis);
      double push = demand.isVelocity() ? loop.kd() * (asked - velocity(axis, state)) : asked;
      wanted[axis] = pinned[axis] ? 0 : push;
    }
    double scale = Math.min(1, limit / Math.max(Math.abs(wanted[0]), Math.abs(wanted[1])));
    for (int axis = 0; axis < 2; axis++) {
      out[axis] = pinned[axis] ? out[axis] : scale * wanted[axis];
    }
  }

  @Override
  public boolean hasReached(double time, Demand demand, State state, boolean[] pinned) {
    double off =
        Math.max(
            pinned[0] ? 0 : Math.abs(demand.x() - state.vx),
            pinned[1] ? 0 : Math.abs(demand.y() - state.vy));
    double kept = NEAR + 2 * bounds.velocityError() + bounds.disturbance() / loop.kd();
    nearSince = off <= kept ? Math.min(nearSince, time) : Double.POSITIVE_INFINITY;
    return off <= NEAR || time >= nearSince + 2 / loop.kd();
  }

  @Override
  public boolean standsByItself() {
    return false;
  }

  /**
   * Bounds along one axis, in the direction of travel: metres from the measured position, and m/s.
   */
  private record Run(double fastest, double left, double nearest, double farthest) {}

  private Run run(int axis, double velocity, double acceleration, double lasts) {
    double w = bounds.disturbance();
    double nv = bounds.velocityError();
    double speed = Math.abs(velocity);
    double pulse = speed / limit;
    double onward =
        velocity >= 0
            ? Math.max(pushes[axis].bound(), acceleration)
            : Math.max(pushes[axis + 2].bound(), -acceleration);
    // The pulse begins up to D late, under older commands, and ends up to D late.
    double left = nv + w * lasts + (limit + Math.max(0, onward)) * age;
    double fastest = Math.max(left, speed + nv + (Math.max(0, onward) + w) * age);
    double farthest = fastest * age + (fastest + left) / 2 * pulse + left * (lasts - pulse - age);
    double slowing = Math.min(lasts, (speed - nv + left) / (limit + w));
    double nearest = (speed - nv - (limit + w) * slowing / 2) * slowing - left * (lasts - slowing);
    return new Run(fastest, left, nearest, farthest);
  }

  @Override
  public Stop stopAfter(
      double time,
      State state,
      double[] acceleration,
      double turn,
      boolean[] pinned,
      double pinnedSpeed) {
    double vx = pinned[0] ? 0 : state.vx;
    double vy = pinned[1] ? 0 : state.vy;
    // The last pulse ends, a command of zero is sent, it is the only one left, and odometry comes.
    double pulse = Math.max(Math.abs(vx), Math.abs(vy)) / limit;
    double lasts = pulse + 3 * age;
    Run none = new Run(pinnedSpeed + velocityTube, 0, 0, 0);
    Run x = pinned[0] ? none : run(0, vx, acceleration[0], lasts);
    Run y = pinned[1] ? none : run(1, vy, acceleration[1], lasts);
    double signX = vx >= 0 ? 1 : -1;
    double signY = vy >= 0 ? 1 : -1;
    double np = bounds.positionError();
    Area swept =
        Area.between(
                signX * Math.min(0, x.nearest),
                signY * Math.min(0, y.nearest),
                signX * x.farthest,
                signY * y.farthest)
            .moved(state.x, state.y)
            .grown(np, np);
    Area ends =
        Area.between(signX * x.nearest, signY * y.nearest, signX * x.farthest, signY * y.farthest)
            .moved(state.x, state.y)
            .grown(np, np);
    double restartSpeed = Math.max(x.left, y.left) + bounds.velocityError();
    // The new reference coasts to a step's end, and brakes over whole steps.
    double runsOn =
        leadIn(pinned)
            + lattice.step()
            + (restartSpeed / lattice.acceleration() + lattice.step()) / 2;
    double nv = bounds.velocityError();
    return new Stop(
        time,
        vx,
        vy,
        List.of(swept),
        Math.max(x.fastest, y.fastest),
        Planar.length(x.fastest, y.fastest),
        time + pulse + 2 * age,
        time + lasts,
        ends,
        ends.grown((x.left + nv) * runsOn - np, (y.left + nv) * runsOn - np),
        restartSpeed,
        leadIn(pinned));
  }

  @Override
  public void carryOut(Stop stop, double time, boolean[] pinned, double[] out) {
    for (int axis = 0; axis < 2; axis++) {
      double v = axis == 0 ? stop.vx() : stop.vy();
      double pulse = time < stop.time() + Math.abs(v) / limit ? -Math.copySign(limit, v) : 0;
      out[axis] = pinned[axis] ? out[axis] : pulse;
    }
  }

  @Override
  public boolean explains(double time, State state) {
    double gap = time - lastSeen.start;
    double change = Math.max(Math.abs(state.vx - lastSeen.vx), Math.abs(state.vy - lastSeen.vy));
    boolean fresh = lastSeen.start == lastCommand;
    lastSeen.at(time, state.x, state.y, state.vx, state.vy);
    return !fresh
        || change <= 2 * loop.velocityNoise() + (limit + bounds.disturbance()) * gap + Loop.INSTANT;
  }

  @Override
  public boolean isSteady(double time, boolean[] pinned) {
    double since = time - bounds.latency() + Loop.INSTANT;
    return (pinned[0] || coastingSince[0] <= since) && (pinned[1] || coastingSince[1] <= since);
  }

  @Override
  public double leadIn(boolean[] pinned) {
    return loop.window() / 2 + loop.latency();
  }
}
