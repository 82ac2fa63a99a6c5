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

/**
 * Passes a request straight to the base where a reference would be too slow for it: one that slows
 * the robot, or turns it faster than the tube allows. A command is sent only with a certified
 * {@link Stop} behind it, so the promise holds throughout. Then a new reference takes over. Where
 * there is no room for that, {@link EarlyBraking} slows the robot. Not thread-safe.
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
  private final Takeover takeover;
  private final EarlyBraking early;
  private final OtherGuards others;
  private final Refuge refuge;
  private final Pins pins;
  private final boolean[] pinned;

  /** Whether the reference may be left at all. */
  private final boolean leavesTube;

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

  private boolean obstructed;
  private double turnsFrom = Double.NEGATIVE_INFINITY;

  PassThrough(
      Kernel kernel,
      FeedbackLaw law,
      Course course,
      RuleCheck check,
      OtherGuards others,
      boolean leavesTube) {
    this.others = others;
    this.leavesTube = leavesTube;
    this.kernel = kernel;
    this.law = law;
    this.course = course;
    this.check = check;
    lattice = kernel.lattice();
    base = law.openLoop();
    pins = new Pins(kernel, law.loop());
    pinned = pins.on;
    stops = new StopCheck(kernel, check, pins, others);
    takeover = new Takeover(kernel, law, course, check, pins, others);
    early = new EarlyBraking(kernel, course, others);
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

  /** Why the last command was given. */
  Reason reason() {
    return obstructed ? OtherGuards.UNFORESEEN : others.qualify(intent());
  }

  private Reason intent() {
    return phase == Phase.STOPPING && !demand.isStop() ? Intervention.CORRECTING : demand.reason();
  }

  /**
   * Decides on a measurement, while the promise holds.
   *
   * @param fixedUntil the time up to which commands have depended on the reference
   * @param wantedTurn rad/s
   */
  Outcome decide(double time, double fixedUntil, State state, Demand now, double wantedTurn) {
    eased |= now.eases(demand);
    demand = now;
    obstructed = false;
    if (phase == Phase.OFF) {
      recalled = false;
      return begin(time, fixedUntil, state, wantedTurn);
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
    boolean waits =
        phase == Phase.FOLLOWING
            || (phase == Phase.SETTLING && !(isSteady(time) && pins.standFrom(time)));
    if (waits && certify(time, state, 0)) {
      phase = Phase.SETTLING;
      return Outcome.COMMANDED;
    }
    phase = Phase.STOPPING;
    Stop last = Objects.requireNonNull(stop);
    base.carryOut(last, time, pinned, acceleration);
    obstructed = stops.isObstructed(last, time);
    if (time > last.restartBy() + Loop.INSTANT) {
      phase = Phase.OFF;
      return Outcome.LOST;
    }
    return Outcome.COMMANDED;
  }

  private Outcome begin(double time, double fixedUntil, State state, double wantedTurn) {
    Arc now = course.reference.arcAt(time);
    eased &=
        demand.slows(now.vxAt(time), now.vyAt(time)) || demand.slows(course.tip.vx, course.tip.vy);
    boolean turns = Math.abs(wantedTurn) > law.turnLimit() && time >= turnsFrom;
    if ((eased || turns) && leavesTube && leaves(time, state, wantedTurn, turns)) {
      for (int axis = 0; axis < 2; axis++) {
        acceleration[axis] = pinned[axis] ? holding(axis, time, state) : acceleration[axis];
      }
      course.reference.clear();
      phase = Phase.FOLLOWING;
      return Outcome.COMMANDED;
    }
    turnsFrom = turns ? time + lattice.step() : turnsFrom;
    if (eased) {
      early.from(fixedUntil, demand);
    }
    return Outcome.ON_COURSE;
  }

  /** Looks for a first command that is worth leaving the reference for. */
  private boolean leaves(double time, State state, double wantedTurn, boolean turns) {
    double ahead = law.loop().lead() + law.loop().window() / 2;
    pins.plan(course.reference, time, Math.max(time + ahead, course.steadyUntil()));
    for (int axis = 0; axis < 2; axis++) {
      pinned[axis] = demand.along(axis) == 0 && pins.stood(axis);
      acceleration[axis] = 0;
    }
    if (pinned[0] && pinned[1]) {
      // Nothing moves yet, and the tube holds the robot as well as a stop would.
      if (!turns) {
        eased = !takeover.at(time, state, null, intent());
        return false;
      }
      pins.release();
    }
    resting = false;
    if (follow(time, state, wantedTurn)) {
      return eased || Math.abs(turn) > law.turnLimit();
    }
    // With no room to the side, the slower axis may still brake in its tube.
    int minor = Math.abs(base.velocity(0, state)) < Math.abs(base.velocity(1, state)) ? 0 : 1;
    if (!eased || pinned[0] || pinned[1] || law.growth() == null || demand.leansTo(minor)) {
      return false;
    }
    pinned[minor] = true;
    return follow(time, state, wantedTurn);
  }

  private double holding(int axis, double time, State state) {
    return law.follow(axis, time, state, pins.path);
  }

  private boolean isExpected(double time, State state) {
    // The last stop says nothing of a pinned axis, which has its tube.
    double noise = law.loop().positionNoise() + Loop.INSTANT;
    return base.explains(time, state)
        && pins.explain(time, state)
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
    // Another guard may need the robot to move at any time, which takes a reference.
    if (recalled || !demand.isStop() || !base.standsByItself() || others.exist()) {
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
      pins.release();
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
      boolean steers = (pinned[0] && demand.leansTo(0)) || (pinned[1] && demand.leansTo(1));
      if (steers || !(eased || demand.isStop())) {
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
    coast
        .at(
            time,
            pinned[0] ? pins.rest.x : state.x,
            pinned[1] ? pins.rest.y : state.y,
            pinned[0] ? 0 : demand.x(),
            pinned[1] ? 0 : demand.y())
        .until(time + seconds, 0, 0);
    check.allowFor(kernel.margins());
    Stop later = stopAfter(time, state, turnRate);
    return check.along(coast).safe()
        && kernel.viable(coast.nearestToEnd(lattice, nearest))
        && stops.keepsRules(later, coast.vx * seconds, coast.vy * seconds, seconds)
        && certify(time, state, turnRate);
  }

  private Stop stopAfter(double time, State state, double turnRate) {
    return base.stopAfter(time, state, acceleration, turnRate, pinned, pins.speed(time));
  }

  private boolean certify(double time, State state, double turnRate) {
    Stop next = stopAfter(time, state, turnRate);
    if (!stops.certifies(next)) {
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
    boolean taken =
        (over && takeover.at(time, state, last, intent()))
            || (isSteady(time) && takeover.at(time, state, null, intent()));
    if (taken) {
      phase = Phase.OFF;
      turnsFrom = time + PAUSE;
    }
    return taken;
  }
}
