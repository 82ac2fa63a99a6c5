package org.vnav.core.internal.lattice;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Intervention;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.internal.pilot.Refuge;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.tracking.Loop;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.world.Tracking;

/**
 * Passes a request straight to the base where a reference would be too slow for it: one that slows
 * the robot, or turns it faster than the tube allows. A command is sent only with a certified
 * {@link Stop} behind it, so the promise holds throughout. Then a new reference takes over. Not
 * thread-safe.
 */
final class PassThrough {
  private enum Phase {
    /** The robot follows its reference. */
    OFF,
    FOLLOWING,
    /** The command is held until a reference can start. */
    SETTLING,
    /** The last certified stop is carried out. */
    STOPPING
  }

  /** What a decision came to. */
  enum Outcome {
    /** {@link #acceleration} and {@link #turn} are the command. */
    COMMANDED,
    /** The course is to be followed. */
    ON_COURSE,
    /** The robot is not where the bounds allow, and has no reference. */
    LOST
  }

  /** Seconds of room ahead that a request needs, so that a reference can take over in time. */
  private static final double FORESIGHT = 1.5;

  /** Seconds after a reference has taken over for which it is not left again just to turn. */
  private static final double PAUSE = 1;

  /** A turn that has no room is halved so often. */
  private static final int HALVINGS = 2;

  /** Metres that a base at rest may creep, beyond what its localiser could feign. */
  private static final double CREEP = 0.02;

  /** The command, in m/s² and rad/s. */
  final double[] acceleration = new double[2];

  double turn;

  private final Kernel kernel;
  private final Lattice lattice;
  private final FeedbackLaw law;
  private final OpenLoop base;
  private final Course course;
  private final RuleCheck check;
  private final StopCheck stops;
  private final Join join;
  private final Refuge refuge;

  /** The axes that go on following a reference which stands, and where it does. */
  private final boolean[] pinned = new boolean[2];

  private final Arc pins = new Arc();
  private final Reference pinsForEver = new Reference(1);

  private final Arc here = new Arc();
  private final Arc leadIn = new Arc();
  private final Arc braking = new Arc();
  private final Arc coast = new Arc();
  private final Arc restedAt = new Arc();
  private final LatticeState nearest = new LatticeState();

  private Phase phase = Phase.OFF;
  private @Nullable Stop stop;
  private Demand demand = Demand.SILENCE;

  /** Whether the demand has eased, and the robot is yet to slow down to it. */
  private boolean eased;

  private boolean resting;

  /** Whether a reference is wanted even at rest, until one has taken over. */
  private boolean recalled;

  private double turnsFrom = Double.NEGATIVE_INFINITY;

  PassThrough(Kernel kernel, FeedbackLaw law, Course course, RuleCheck check) {
    this.kernel = kernel;
    this.law = law;
    this.course = course;
    this.check = check;
    lattice = kernel.lattice();
    base = law.openLoop();
    stops = new StopCheck(kernel, check);
    join = new Join(kernel, check);
    refuge = new Refuge(kernel, 0);
  }

  boolean isOn() {
    return phase != Phase.OFF;
  }

  /** Whether the robot stands, or is about to. */
  boolean isStopping() {
    return isOn() && (demand.isStop() || phase == Phase.STOPPING);
  }

  /** Lets a reference take over as soon as the robot does what is asked. */
  void recall() {
    recalled = true;
  }

  /** Gives up after a fault. */
  void abandon() {
    phase = Phase.OFF;
  }

  Reason reason() {
    return phase == Phase.STOPPING && !demand.isStop() ? Intervention.CORRECTING : demand.reason();
  }

  /** Decides on a measurement, while the promise holds. The turn that is wanted is in rad/s. */
  Outcome decide(double time, State state, Demand now, double wantedTurn) {
    eased |= now.eases(demand);
    demand = now;
    if (phase == Phase.OFF) {
      recalled = false;
      return begin(time, state, wantedTurn);
    }
    if (!isExpected(time, state)) {
      phase = Phase.OFF;
      return Outcome.LOST;
    }
    eased &= demand.slows(base.velocity(0, state), base.velocity(1, state));
    if (phase == Phase.FOLLOWING && isDone(time, state, wantedTurn)) {
      phase = Phase.SETTLING;
      eased = false;
    }
    if (phase != Phase.FOLLOWING && takesOver(time, state)) {
      return Outcome.ON_COURSE;
    }
    for (int axis = 0; axis < 2; axis++) {
      acceleration[axis] = pinned[axis] ? holding(axis, time, state) : 0;
    }
    if ((phase == Phase.FOLLOWING || eased) && follow(time, state, wantedTurn)) {
      phase = Phase.FOLLOWING;
      return Outcome.COMMANDED;
    }
    for (int axis = 0; axis < 2; axis++) {
      acceleration[axis] = pinned[axis] ? acceleration[axis] : 0;
    }
    turn = 0;
    // A robot that is steady and still finds no reference would coast for ever.
    boolean waits = phase == Phase.FOLLOWING || (phase == Phase.SETTLING && !isSteady(time));
    if (waits && certify(time, state, 0)) {
      phase = Phase.SETTLING;
      return Outcome.COMMANDED;
    }
    phase = Phase.STOPPING;
    Stop last = Objects.requireNonNull(stop);
    base.carryOut(last, time, pinned, acceleration);
    if (time > last.restartBy() + Loop.INSTANT) {
      phase = Phase.OFF;
      return Outcome.LOST;
    }
    return Outcome.COMMANDED;
  }

  private Outcome begin(double time, State state, double wantedTurn) {
    Loop loop = law.loop();
    Arc now = course.reference.arcAt(time);
    eased &=
        demand.slows(now.vxAt(time), now.vyAt(time)) || demand.slows(course.tip.vx, course.tip.vy);
    boolean turns = Math.abs(wantedTurn) > law.turnLimit() && time >= turnsFrom;
    if (!eased && !turns) {
      return Outcome.ON_COURSE;
    }
    pins.at(time, now.xAt(time), now.yAt(time), 0, 0);
    pinsForEver.add(pins, demand.reason());
    double from = time - loop.window() / 2;
    double to = time + loop.lead() + loop.window() / 2;
    for (int axis = 0; axis < 2; axis++) {
      pinned[axis] = demand.along(axis) == 0 && course.reference.isStill(axis, from, to);
      acceleration[axis] = 0;
    }
    if (pinned[0] && pinned[1]) {
      // Nothing moves yet, and the tube holds the robot as well as a stop would.
      if (!turns) {
        eased = !restartAt(time, state, base.leadIn(pinned), null);
        return Outcome.ON_COURSE;
      }
      unpin();
    }
    resting = false;
    if (!follow(time, state, wantedTurn) || (!eased && Math.abs(turn) <= law.turnLimit())) {
      turnsFrom = turns ? time + lattice.step() : turnsFrom;
      return Outcome.ON_COURSE;
    }
    for (int axis = 0; axis < 2; axis++) {
      acceleration[axis] = pinned[axis] ? holding(axis, time, state) : acceleration[axis];
    }
    course.reference.clear();
    phase = Phase.FOLLOWING;
    return Outcome.COMMANDED;
  }

  private double holding(int axis, double time, State state) {
    return law.follow(axis, time, state, pinsForEver);
  }

  private void unpin() {
    pinned[0] = false;
    pinned[1] = false;
  }

  private boolean isExpected(double time, State state) {
    Loop loop = law.loop();
    // The last stop says nothing of a pinned axis, which has its tube.
    boolean inTube =
        (!pinned[0] || Math.abs(state.x - pins.x) <= loop.positionLimit())
            && (!pinned[1] || Math.abs(state.y - pins.y) <= loop.positionLimit());
    double noise = loop.positionNoise() + Loop.INSTANT;
    return base.explains(time, state)
        && inTube
        && Objects.requireNonNull(stop).swept().stream()
            .anyMatch(
                area ->
                    area.grown(noise, noise)
                        .contains(pinned[0] ? area.x() : state.x, pinned[1] ? area.y() : state.y));
  }

  /** Whether a reference could now do all that is asked. */
  private boolean isDone(double time, State state, double wantedTurn) {
    if (!demand.isVelocity()) {
      return !demand.slows(base.velocity(0, state), base.velocity(1, state));
    }
    boolean reached = base.hasReached(time, demand, state, pinned);
    if (!reached || Math.abs(wantedTurn) > law.turnLimit()) {
      resting = false;
      return false;
    }
    return !staysAtRest(time, state);
  }

  /** A base that stands by itself gets no feedback until it has surely crept, or must make way. */
  private boolean staysAtRest(double time, State state) {
    if (recalled || !demand.isStop() || !base.standsByItself()) {
      return false;
    }
    if (!resting || !isSteady(time)) {
      restedAt.at(time, state.x, state.y, 0, 0);
    }
    resting = true;
    double moved = Math.max(Math.abs(state.x - restedAt.x), Math.abs(state.y - restedAt.y));
    restedAt.nearestToEnd(lattice, nearest);
    return moved <= 2 * law.loop().positionNoise() + CREEP && refuge.isRefuge(nearest.i, nearest.j);
  }

  /** Looks for a certified command that makes for the demand, with as much of the turn as fits. */
  private boolean follow(double time, State state, double wantedTurn) {
    double gentle = Planar.clamp(wantedTurn, law.turnLimit());
    boolean sideways = (pinned[0] && demand.x() != 0) || (pinned[1] && demand.y() != 0);
    if (sideways || gentle != wantedTurn || resting) {
      boolean[] before = pinned.clone();
      double[] holding = acceleration.clone();
      unpin();
      base.approach(demand, state, pinned, acceleration);
      for (int k = 0; k <= HALVINGS && Math.abs(wantedTurn) / (1 << k) > Math.abs(gentle); k++) {
        if (hasRoom(time, state, wantedTurn / (1 << k))) {
          return true;
        }
      }
      if ((sideways || resting) && hasRoom(time, state, gentle)) {
        return true;
      }
      System.arraycopy(before, 0, pinned, 0, 2);
      System.arraycopy(holding, 0, acceleration, 0, 2);
      if (sideways || !(eased || demand.isStop())) {
        return false;
      }
    }
    base.approach(demand, state, pinned, acceleration);
    return hasRoom(time, state, gentle);
  }

  /** Certifies the command, if a reference could also take over in good time. */
  private boolean hasRoom(double time, State state, double turnRate) {
    if (demand.isStop() || !demand.isVelocity()) {
      return certify(time, state, turnRate);
    }
    // It takes more room to leave a reference than to go on without one.
    double seconds = phase == Phase.OFF && !eased ? FORESIGHT + PAUSE : FORESIGHT;
    coast.at(time, state.x, state.y, demand.x(), demand.y()).until(time + seconds, 0, 0);
    check.allowFor(kernel.margins());
    Stop later = base.stopAfter(time, state, acceleration, turnRate, pinned);
    return check.along(coast).safe()
        && kernel.viable(coast.nearestToEnd(lattice, nearest))
        && stops.certifies(later, pinned, pins, coast)
        && certify(time, state, turnRate);
  }

  private boolean certify(double time, State state, double turnRate) {
    Stop next = base.stopAfter(time, state, acceleration, turnRate, pinned);
    if (!stops.certifies(next, pinned, pins, here)) {
      return false;
    }
    stop = next;
    turn = turnRate;
    return true;
  }

  private boolean isSteady(double time) {
    return base.isSteady(time, pinned);
  }

  /** Starts a reference if the commands allow that: smoothly, or as the last stop foresaw. */
  private boolean takesOver(double time, State state) {
    Stop last = Objects.requireNonNull(stop);
    boolean over =
        phase == Phase.STOPPING
            && time + Loop.INSTANT >= last.restartFrom()
            && time <= last.restartBy() + Loop.INSTANT;
    double seconds = base.leadIn(pinned);
    boolean taken =
        (over && restartAt(time, state, seconds, last))
            || (isSteady(time) && restartAt(time, state, seconds, null));
    if (taken) {
      phase = Phase.OFF;
      turnsFrom = time + PAUSE;
    }
    return taken;
  }

  /**
   * Starts a reference within nₚ of the robot, if it has a checked way back to the lattice.
   *
   * @param seconds of its lead-in
   * @param over the stop that is over, after which it brakes to rest; null to keep the velocity
   */
  private boolean restartAt(double time, State state, double seconds, @Nullable Stop over) {
    double error = kernel.world().tracking().map(Tracking::positionError).orElse(0.0);
    double x = over == null ? state.x : over.ends().anchor(0, state.x, error);
    double y = over == null ? state.y : over.ends().anchor(1, state.y, error);
    double step = lattice.step();
    long boundary = (long) Math.floor((time + seconds) / step + Loop.INSTANT) + 1;
    leadIn
        .at(
            time,
            pinned[0] ? pins.x : x,
            pinned[1] ? pins.y : y,
            pinned[0] ? 0 : base.velocity(0, state),
            pinned[1] ? 0 : base.velocity(1, state))
        .until(boundary * step, 0, 0);
    braking.after(leadIn);
    double fastest = Math.max(Math.abs(leadIn.vx), Math.abs(leadIn.vy));
    if (over != null && fastest > 0) {
      long steps = (long) Math.ceil(fastest / lattice.velocity(1));
      double lasts = steps * step;
      braking.until((boundary + steps) * step, -leadIn.vx / lasts, -leadIn.vy / lasts);
    }
    check.allowFor(kernel.margins());
    if (!check.along(leadIn).safe() || !check.along(braking).safe() || !join.plan(braking, 1)) {
      return false;
    }
    course.resume(leadIn, braking, join, reason());
    for (int axis = 0; axis < 2; axis++) {
      if (!pinned[axis]) {
        law.restart(axis);
      }
    }
    return true;
  }
}
