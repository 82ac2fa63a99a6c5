package org.vnav.core.internal.lattice;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.control.State;
import org.vnav.core.internal.lattice.Stop.Area;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.tracking.VelocityTube;
import org.vnav.core.internal.tracking.Wheels;

/**
 * A base that takes velocities, with no reference. It stops by ending its turn and taking its
 * command straight to zero. {@code docs/methods/tracking-proofs.md} derives the bounds.
 */
final class VelocityOpenLoop implements OpenLoop {
  /** A slanting way is covered by rectangles: so many at most, and none narrower than so much. */
  private static final int MOST_PIECES = 24;

  private static final double NARROWEST = 0.04;

  private static final double ROUNDING = 1e-9;

  private final VelocityLaw law;
  private final double limit;

  VelocityOpenLoop(VelocityLaw law, double maxAcceleration) {
    this.law = law;
    limit = maxAcceleration;
  }

  @Override
  public double velocity(int axis, State state) {
    return law.command[axis];
  }

  @Override
  public void approach(Demand demand, State state, boolean[] pinned, double[] out) {
    double[] wanted = new double[2];
    for (int axis = 0; axis < 2; axis++) {
      double asked = demand.along(axis);
      wanted[axis] = pinned[axis] ? 0 : demand.isVelocity() ? law.toward(axis, asked) : asked;
    }
    double scale = Math.min(1, limit / Math.max(Math.abs(wanted[0]), Math.abs(wanted[1])));
    for (int axis = 0; axis < 2; axis++) {
      out[axis] = pinned[axis] ? out[axis] : scale * wanted[axis];
    }
  }

  @Override
  public boolean hasReached(double time, Demand demand, State state, boolean[] pinned) {
    return (pinned[0] || Math.abs(demand.x() - law.command[0]) < ROUNDING)
        && (pinned[1] || Math.abs(demand.y() - law.command[1]) < ROUNDING);
  }

  @Override
  public boolean standsByItself() {
    return true;
  }

  @Override
  public Stop stopAfter(
      double time,
      State state,
      double[] acceleration,
      double turn,
      boolean[] pinned,
      double pinnedSpeed) {
    VelocityTube tube = law.tube;
    Wheels wheels = law.wheels;
    double ux = pinned[0] ? 0 : law.after(0, acceleration[0]);
    double uy = pinned[1] ? 0 : law.after(1, acceleration[1]);
    double age = tube.age();
    double lag = tube.lag();
    double holding = pinned[0] || pinned[1] ? pinnedSpeed + tube.drift() : 0;
    double speed = Math.max(wheels.speed(), Planar.length(Planar.length(ux, uy), holding));
    double turnRate = Math.max(wheels.turnRate(), Math.abs(turn));
    double skew = tube.skew(turnRate);

    double braking = Math.max(Math.abs(ux), Math.abs(uy)) / limit;
    // The mismatch is then at most (1 + skew) U exp(−t / 2T), and a start allows a M.
    double slowing = 2 * StrictMath.log(Math.max(1, (1 + skew) * speed / tube.lateness()));
    double straightening = StrictMath.log(Math.max(1, turnRate / wheels.turnLimit(tube.fastest())));
    double settling = 4 * age + lag * Math.max(slowing, straightening);
    double lasts = braking + settling + age;
    double shortest = braking / 2;
    double longest = shortest + age + lag;
    double skewed =
        tube.skew(0) * (speed * longest + holding * lasts)
            + tube.reaction() * turnRate * (2 * age + lag) * speed;
    double error = law.bounds.positionError() + tube.slip() * lasts + skewed;
    double errorX = error + wheels.mismatch(0, ux) * (age + lag);
    double errorY = error + wheels.mismatch(1, uy) * (age + lag);
    double np = law.bounds.positionError();
    Area ends =
        Area.between(ux * shortest, uy * shortest, ux * longest, uy * longest)
            .moved(state.x, state.y)
            .grown(errorX, errorY);

    double fastestCommand =
        Math.max(Math.max(wheels.axisSpeed(), holding), Math.max(Math.abs(ux), Math.abs(uy)));
    double soFar = Math.max(wheels.mismatch(0, 0), wheels.mismatch(1, 0));
    double axisSpeed = Math.min(speed, Math.max(soFar, fastestCommand + skew * speed));
    return new Stop(
        time,
        ux,
        uy,
        cover(state, ux, uy, longest, errorX, errorY),
        axisSpeed + tube.slip(),
        speed + Math.sqrt(2) * tube.slip(),
        time + braking + settling,
        time + lasts,
        ends,
        ends.grown(-np, -np),
        0,
        law.leadInFor(tube.lateness()));
  }

  /** Covers the places that a velocity leads to within some seconds, with their errors. */
  private static List<Area> cover(
      State state, double ux, double uy, double seconds, double errorX, double errorY) {
    double across = Math.min(Math.abs(ux), Math.abs(uy)) * seconds;
    int pieces = (int) Math.min(MOST_PIECES, 1 + across / NARROWEST);
    List<Area> areas = new ArrayList<>();
    for (int k = 0; k < pieces; k++) {
      double near = seconds * k / pieces;
      double far = seconds * (k + 1) / pieces;
      areas.add(
          Area.between(ux * near, uy * near, ux * far, uy * far)
              .moved(state.x, state.y)
              .grown(errorX, errorY));
    }
    return areas;
  }

  @Override
  public void carryOut(Stop stop, double time, boolean[] pinned, double[] out) {
    double braking = Math.max(Math.abs(stop.vx()), Math.abs(stop.vy())) / limit;
    double left = braking > 0 ? Math.max(0, 1 - (time - stop.time()) / braking) : 0;
    out[0] = pinned[0] ? out[0] : law.toward(0, left * stop.vx());
    out[1] = pinned[1] ? out[1] : law.toward(1, left * stop.vy());
  }

  @Override
  public boolean explains(double time, State state) {
    return law.unexplained(state) <= law.loop().velocityLimit();
  }

  @Override
  public boolean isSteady(double time, boolean[] pinned) {
    return excess(pinned) <= law.tube.settled() && law.turnsGently();
  }

  @Override
  public double leadIn(boolean[] pinned) {
    double own = law.leadInFor(Math.min(law.tube.lateness(), excess(pinned)));
    return pinned[0] || pinned[1] ? Math.max(own, law.leadInLeft()) : own;
  }

  private double excess(boolean[] pinned) {
    return Math.max(pinned[0] ? 0 : law.excess(0), pinned[1] ? 0 : law.excess(1));
  }
}
