package org.vnav.core.internal.lattice;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Command;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.control.WhenStopped;
import org.vnav.core.internal.lattice.LatticePlatform.Slowing;
import org.vnav.core.internal.pilot.Refuge;
import org.vnav.core.internal.pilot.Standby;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.tracking.Loop;
import org.vnav.core.internal.tracking.TubeWidth;
import org.vnav.core.kernel.Kernel;

/**
 * Holds a holonomic robot in a tube around a reference, which a guide extends through the kernel.
 * When an assumption fails it says which, does the least harmful thing and rejoins; {@code
 * docs/methods/tracking-proofs.md} has the details. A decision on a reference allocates nothing
 * while no assumption fails. Not thread-safe.
 */
public final class TubeTracker {
  /** What the robot's state is known from. */
  private enum Sight {
    /** No odometry has come yet. */
    WAITING,
    MEASURED,
    /** Odometry failed while the robot moved, so it heads for a refuge by its own reckoning. */
    BLIND_MOVING,
    /** Odometry failed while it stood, so it stays for as long as that is viable. */
    BLIND_STANDING;

    boolean isBlind() {
      return this == BLIND_MOVING || this == BLIND_STANDING;
    }
  }

  /** Errors, in m and m/s, that an ideal plant has from rounding, and that show it is not ideal. */
  private static final double ROUNDING = 1e-6;

  private static final double NOT_IDEAL = 1e-4;

  /** Metres that a robot heading blind for a refuge would like to be able to drift. */
  private static final double DRIFT = 0.25;

  private final FeedbackLaw law;
  private final Loop loop;
  private final double maxAcceleration;
  private final SampleCheck samples;
  private final Course course;
  private final Course.Guide guide;
  private final Recovery recovery;
  private final @Nullable PassThrough passThrough;
  private final Refuge refuge;
  private final Standby standby;
  private final WhenStopped whenStopped;
  private final Arc target = new Arc();
  private final State guess = new State();

  /** The last state, measured or reckoned, and the command that was given in it. */
  private final Arc last = new Arc();

  private Sight sight = Sight.WAITING;

  private boolean offSchedule;
  private boolean ideal;
  private Recovery.Outcome standing = Recovery.Outcome.UNPROVED;

  /** The assumption that failed last, until the robot is back in the kernel. */
  private @Nullable Status fault;

  /** What the commander wants, if that may be passed straight through, and the rad/s wanted. */
  private @Nullable Demand demand;

  private double wantedTurn;

  private double positionError;
  private double velocityError;

  TubeTracker(
      Kernel kernel,
      FeedbackLaw law,
      RuleCheck check,
      Course.Guide guide,
      OtherGuards others,
      LatticePlatform.Settings settings) {
    whenStopped = settings.whenStopped();
    this.law = law;
    this.guide = guide;
    loop = law.loop();
    maxAcceleration = kernel.world().doubleIntegrator().maxAcceleration();
    samples = new SampleCheck(loop, maxAcceleration);
    course = new Course(kernel, loop);
    recovery = new Recovery(kernel, law, course, check, guide);
    Slowing slowing = settings.slowing();
    passThrough =
        slowing == Slowing.NEXT_STEP
            ? null
            : new PassThrough(kernel, law, course, check, others, slowing == Slowing.AT_ONCE);
    refuge = new Refuge(kernel, DRIFT);
    standby = new Standby(kernel);
    ideal = law.growth() == null;
  }

  /** Why no checked manoeuvre leads from a state into the kernel; empty if one does. */
  public static Optional<String> whyNoJoin(Kernel kernel, double time, State state) {
    FeedbackLaw law =
        TubeWidth.takesVelocities(kernel.world())
            ? new VelocityLaw(kernel)
            : new AccelerationLaw(kernel);
    law.observe(time, state, true);
    Recovery recovery =
        new Recovery(
            kernel,
            law,
            new Course(kernel, law.loop()),
            new RuleCheck(kernel),
            (course, now) -> {});
    recovery.attempt(Math.max(0, time), state, true);
    return Optional.ofNullable(recovery.obstacle());
  }

  public void decide(double time, State measured, Command out) {
    if (!SampleCheck.isUsable(time, measured)) {
      decideBlind(time, Status.BAD_ODOMETRY, out);
      return;
    }
    if (samples.repeats(time)) {
      repeat(time, measured, out);
      return;
    }
    if (samples.isOutOfOrder(time)) {
      boolean worse = last.reason.level() == Reason.Level.ERROR;
      out.set(last.ax, last.ay, worse ? last.reason : Status.OUT_OF_ORDER);
      return;
    }
    Status failed = samples.take(time, measured, last, sight.isBlind());
    if (failed == Status.CLOCK_JUMP) {
      dropReference(failed);
      law.clockJumped();
    } else if (failed != null) {
      withdrawPromise(failed);
      recovery.retryAtOnce();
    }
    sight = Sight.MEASURED;
    steer(time, measured, failed, out);
  }

  /** A stamp that repeats is harmless, unless the robot moves while time stands still. */
  private void repeat(double time, State measured, Command out) {

    boolean paused = last.reason == Status.CLOCK_PAUSED;
    if (sight.isBlind() || (!paused && !samples.hasMoved(measured))) {
      out.set(last.ax, last.ay, last.reason);
      return;
    }
    // With no time there is no reference to follow.
    dropReference(Status.CLOCK_PAUSED);
    law.observe(time, measured, false);
    brake(time, measured, Status.CLOCK_PAUSED, out);
    law.clockJumped();
  }

  private void brake(double time, State state, Status why, Command out) {
    issue(time, state, law.brake(0, state), law.brake(1, state), why, out);
  }

  /**
   * Decides without odometry. The robot follows its own reckoning to a place where rest is safe at
   * every phase; one that stands stays while that is viable. Call this at the usual rate, from
   * {@link #staleAfter} seconds after the last usable odometry.
   *
   * @param time scenario seconds now; if the clock stands still, what it would have shown
   * @param cause the reason to give, such as {@link Status#NO_ODOMETRY}
   */
  public void decideBlind(double time, Status cause, Command out) {
    double elapsed = time - last.start;
    if (sight == Sight.WAITING
        || !(Math.abs(time) < 1e12)
        || (elapsed <= 0 && elapsed > -SampleCheck.JUMP)) {
      out.set(last.ax, last.ay, cause);
      return;
    }
    if (elapsed < 0 || elapsed > SampleCheck.JUMP + loop.stale()) {
      dropReference(Status.CLOCK_JUMP);
      law.clockJumped();
      elapsed = 0;
    }
    law.reckon(last, elapsed, guess);
    if (!sight.isBlind()) {
      boolean stands =
          course.reference.isEmpty()
              ? passThrough != null && passThrough.isStopping()
              : Math.abs(course.tip.vx) + Math.abs(course.tip.vy) < ROUNDING;
      sight = stands && whenStopped == WhenStopped.HOLD ? Sight.BLIND_STANDING : Sight.BLIND_MOVING;
    }
    withdrawPromise(Status.ODOMETRY_GAP);
    steer(time, guess, cause, out);
  }

  /** Withdraws the promise, but keeps the reference while the robot is near it. */
  private void withdrawPromise(Status cause) {
    fault = cause;
    if (standing == Recovery.Outcome.PROVED) {
      standing = Recovery.Outcome.UNPROVED;
    }
    if (passThrough != null && passThrough.isOn()) {
      passThrough.abandon();
      recovery.retryAtOnce();
    }
  }

  /** Withdraws the promise and gives the reference up. */
  private void dropReference(Status cause) {
    withdrawPromise(cause);
    course.reference.clear();
    recovery.retryAtOnce();
  }

  private void steer(double time, State state, @Nullable Status failed, Command out) {
    law.observe(time, state, !sight.isBlind());
    if (offSchedule && passThrough != null && passThrough.isOn()) {
      withdrawPromise(Status.MOVER_OFF_SCHEDULE);
    }
    if (time < 0) {
      course.reference.clear();
      standing = Recovery.Outcome.UNPROVED;
      recovery.retryAtOnce();
      brake(time, state, failed != null ? failed : Status.BEFORE_START, out);
      return;
    }
    if (!course.reference.isEmpty() && !aim(time, state)) {
      failed = failed != null ? failed : Status.LEFT_TUBE;
      dropReference(sight.isBlind() ? Status.ODOMETRY_GAP : failed);
    }
    if (passThrough != null && (passThrough.isOn() || (demand != null && isOnCourse(time)))) {
      Demand wanted = demand == null ? Demand.SILENCE : demand;
      switch (passThrough.decide(
          time, time + (ideal ? 0 : lookAhead()), state, wanted, wantedTurn)) {
        case COMMANDED -> {
          law.turnAt(passThrough.turn);
          double[] push = passThrough.acceleration;
          issue(time, state, push[0], push[1], passThrough.reason(), out);
          return;
        }
        case ON_COURSE -> aim(time, state);
        case LOST -> {
          failed = Status.LEFT_TUBE;
          dropReference(failed);
        }
      }
    }
    if (standing != Recovery.Outcome.PROVED && recovery.isDue(time)) {
      standing = recovery.attempt(time, state, !sight.isBlind());
      if (standing == Recovery.Outcome.PROVED || !course.reference.isEmpty()) {
        aim(time, state);
      }
    }
    Reason why = failed != null ? failed : explain(time);
    if (course.reference.isEmpty()) {
      issue(time, state, recovery.held.ax, recovery.held.ay, why, out);
      return;
    }
    if (ideal) {
      boolean exact = Math.max(positionError, velocityError) < ROUNDING;
      double ux = exact ? 0 : AccelerationLaw.feedback(loop, 0, target, state);
      double uy = exact ? 0 : AccelerationLaw.feedback(loop, 1, target, state);
      issue(time, state, target.ax + ux, target.ay + uy, why, out);
      return;
    }
    if (why.level() != Reason.Level.ERROR && wantedTurn != 0) {
      law.turnAt(Planar.clamp(wantedTurn, law.turnLimit()));
    }
    double ax = law.follow(0, time, state, course.reference);
    issue(time, state, ax, law.follow(1, time, state, course.reference), why, out);
  }

  /** Whether the promise holds, and no fault is being recovered from. */
  private boolean isOnCourse(double time) {
    return standing == Recovery.Outcome.PROVED && explain(time).level() != Reason.Level.ERROR;
  }

  Course course() {
    return course;
  }

  /** Whether no command passes through. If one does, a reference takes over as soon as it can. */
  boolean keepToReference() {
    if (passThrough == null || !passThrough.isOn()) {
      return true;
    }
    passThrough.recall();
    return false;
  }

  /** Learns of another kernel, and whether that {@code covers} the reference. */
  void kernelSwapped(boolean covers) {
    if (!covers) {
      dropReference(Status.RECOVERING);
    }
    recovery.retryAtOnce();
  }

  double lookAhead() {
    return loop.lead() + loop.window() / 2;
  }

  /** Says what is wanted from the next decision on. A turn is in rad/s. */
  void want(@Nullable Demand commander, double turn) {
    demand = commander;
    wantedTurn = turn;
  }

  /** Extends the reference, sets the target and the errors, and says if these are in the tube. */
  private boolean aim(double time, State state) {
    double ahead = ideal ? Loop.INSTANT : lookAhead();
    while (course.tip.end <= time + ahead) {
      if (sight.isBlind() && !offSchedule && guide.retreat(course)) {
        continue;
      }
      if (sight.isBlind() || offSchedule) {
        course.follow(
            sight == Sight.BLIND_STANDING && !offSchedule ? standby : refuge, Status.TRACKING);
      } else {
        guide.extend(course, time);
      }
    }
    course.reference.smooth(time, ideal ? 0 : loop.window(), target);
    positionError = Math.max(Math.abs(state.x - target.x), Math.abs(state.y - target.y));
    velocityError = Math.max(Math.abs(state.vx - target.vx), Math.abs(state.vy - target.vy));
    boolean inside = positionError <= loop.positionLimit() && velocityError <= loop.velocityLimit();
    if (ideal && inside && Math.max(positionError, velocityError) > NOT_IDEAL) {
      ideal = false;
      return aim(time, state);
    }
    return inside;
  }

  private Reason explain(double time) {
    if (standing == Recovery.Outcome.OUTSIDE) {
      return Status.OUTSIDE_KERNEL;
    }
    if (offSchedule) {
      return Status.MOVER_OFF_SCHEDULE;
    }
    if (standing == Recovery.Outcome.UNPROVED) {
      return fault != null ? fault : Status.RECOVERING;
    }
    Reason why = course.reference.arcAt(time).reason;
    if (why != Status.JOINING) {
      fault = null;
    }
    return fault != null ? fault : why;
  }

  private void issue(double time, State state, double ax, double ay, Reason why, Command out) {
    last.at(time, state.x, state.y, state.vx, state.vy).reason = why;
    last.until(time, Planar.clamp(ax, maxAcceleration), Planar.clamp(ay, maxAcceleration));
    law.issued(time, last.ax, last.ay);
    out.set(last.ax, last.ay, why);
  }

  /**
   * Says whether some mover is off its schedule. While one is, the robot heads for a place that no
   * mover reaches at any phase, and waits there.
   */
  public void moversOffSchedule(boolean off) {
    if (offSchedule && !off) {
      // The caller may have shifted the time to match the movers, by too little to be noticed.
      withdrawPromise(Status.MOVER_OFF_SCHEDULE);
      recovery.retryAtOnce();
    }
    offSchedule = off;
  }

  /** Seconds without usable odometry after which {@link #decideBlind} should take over. */
  public double staleAfter() {
    return loop.stale();
  }

  /** Fills {@code out} with the reference at the last decision. False if there was none. */
  public boolean reference(State out) {
    if (course.reference.isEmpty()) {
      return false;
    }
    double time = last.start;
    Arc arc = course.reference.arcAt(time);
    out.set(arc.xAt(time), arc.yAt(time), arc.vxAt(time), arc.vyAt(time));
    return true;
  }

  /** Metres from the last state to the smoothed reference, on the worse axis. */
  public double positionError() {
    return positionError;
  }

  /** The same for the velocity, in m/s. */
  public double velocityError() {
    return velocityError;
  }

  /** Why no checked manoeuvre was found, while the robot is in need of one. */
  public Optional<String> detail() {
    return Optional.ofNullable(recovery.obstacle());
  }
}
