package org.vnav.primitives.internal.drive;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.control.Status;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.change.KernelUpdates;
import org.vnav.core.internal.lattice.GroupWatch;
import org.vnav.core.internal.lattice.ScheduleWatch;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.LatestRequest;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.pipeline.Platform;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.internal.pipeline.Wiring;
import org.vnav.core.internal.pipeline.WorldUpdates;
import org.vnav.core.internal.view.Slicer;
import org.vnav.core.world.Obstacle;
import org.vnav.primitives.internal.direct.DirectFilter;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.kernel.PrimitiveSlicer;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.tube.CommandProof;
import org.vnav.primitives.internal.tube.Enclosure;
import org.vnav.primitives.internal.tube.TrackingLaw;
import org.vnav.primitives.internal.tube.WheeledTube;

/**
 * A differential drive on {@code cmd_vel}. It follows a reference that stays in the kernel, and
 * sends a command only once that is checked against the tube. After a fault it stops, unless a
 * mover could reach it there, and then joins the kernel again. Not thread-safe.
 */
public final class PrimitivePlatform implements Platform<WheeledPath> {
  static final Reason OFF_BOUNDS =
      new Notice(Reason.Level.ERROR, "the measured motion does not fit the tracking bounds");

  private static final Reason NO_ROOM =
      new Notice(Reason.Level.ERROR, "the robot may leave its tube");

  /** Metres off its reference, at least, at which a robot that drives on in ERROR gives it up. */
  private static final double LOST = 0.1;

  private enum Mode {
    /** No reference yet. */
    STARTING,
    TRACKING,
    /** On an unchecked way out of the margins. */
    RECOVERING,
    /** No reference; the command is zero, unless a request is passed on. */
    STOPPING
  }

  private final PrimitiveSwap swap;
  private final WheeledTube tube;
  private final CommandProof check;
  private final TrackingLaw law;
  private final EnclosureKeeper odometer;
  private final KernelSeeker seeker;
  private final Reanchoring reanchoring;
  private final PrimitiveBackups backups;
  private final GroupWatch watch;

  // These two are replaced at a swap.
  private PrimitiveKernel kernel;
  private Joining joining;

  /** Why the policy waits for the kernel of a changed world, while it does. */
  private @Nullable Reason hold;

  /** Null unless a filter's requests may be passed on with no reference. */
  private @Nullable Passing passing;

  private Mode mode = Mode.STARTING;
  private @Nullable Timetable reference;
  private Reason why = Status.TRACKING;
  private Reason fault = Status.OUTSIDE_KERNEL;
  private Decision last = decision(Status.BEFORE_START, Maneuver.Rates.REST);
  private double now;
  private double offset;
  private double recoveredAt;
  private boolean forGood;
  private double displacement;
  private double load;
  private double greatestLoad;

  /** {@code observedPhase} takes the movers' phase from what is seen of them. */
  public PrimitivePlatform(PrimitiveKernel kernel, Planning planning, boolean observedPhase) {
    this.kernel = kernel;
    tube = kernel.tube();
    check = new CommandProof(tube);
    law = new TrackingLaw(tube);
    odometer = new EnclosureKeeper(tube);
    seeker = new KernelSeeker(odometer, kernel.layout().step());
    joining = new Joining(kernel);
    reanchoring = new Reanchoring(this::kernel, tube.bounds().readAhead());
    backups = new PrimitiveBackups(kernel, planning);
    double clock =
        tube.bounds().ideal() ? ScheduleWatch.DEFAULT_CLOCK_ERROR : tube.bounds().clock();
    double seconds = kernel.layout().phases() * kernel.layout().step();
    watch = GroupWatch.of(kernel.world(), kernel.tables().states(), clock, observedPhase, seconds);
    swap = new PrimitiveSwap(kernel, planning);
    swap.onSwap(
        next -> {
          this.kernel = next;
          joining = new Joining(next);
          backups.keepTo(next);
          if (passing != null && !passing.keepTo(next)) {
            stop(Status.OUTSIDE_KERNEL);
          }
        });
  }

  /** Lets requests be passed on directly where that is safe. Called before the first input. */
  void pass(LatestRequest request) {
    DirectFilter.of(kernel)
        .ifPresent(each -> passing = new Passing(kernel, each, request, odometer));
  }

  boolean passesRequests() {
    return passing != null;
  }

  /** The kernel in use. */
  public PrimitiveKernel kernel() {
    return kernel;
  }

  /** Pictures of the kernel, at the phases that groups of movers have taken. */
  public Slicer slicer() {
    return kernel.tables().states().isUnsynchronised()
        ? new PrimitiveSlicer(this::kernel)
        : new PrimitiveSlicer(kernel);
  }

  /** Tells a listener of each kernel that is swapped in. It has the same lattice and tube. */
  public void onSwap(Consumer<PrimitiveKernel> listener) {
    swap.onSwap(listener);
  }

  @Override
  public Optional<WorldUpdates> updates() {
    return Optional.of(swap.updates);
  }

  @Override
  public Wiring wiring() {
    return new Wiring(
        List.of(Setpoint.Kind.BODY_VELOCITY), List.of("turn_rate"), tube.bounds().timing());
  }

  @Override
  public Set<Class<? extends Input>> reads() {
    return Set.of(Input.MoverAngle.class, Input.MoverCenter.class, Input.WorldChange.class);
  }

  @Override
  public void observe(Input input) {
    swap.updates.observe(input);
    if (input instanceof Input.MoverAngle seen) {
      watch.observeAngle(seen.mover(), seen.time(), seen.angle());
    } else if (input instanceof Input.MoverCenter seen) {
      watch.observeCenter(seen.mover(), seen.time(), seen.center().x(), seen.center().y());
    } else if (input instanceof Input.Halt halt) {
      forGood |= halt.outOfReach();
    }
  }

  @Override
  public boolean backups(WheeledPath motion, Predicate<WheeledPath> taken) {
    return backups.offer(motion, taken);
  }

  public PrimitiveGraph graph() {
    return backups.graph;
  }

  @Override
  public void follow(WheeledPath committed) {
    if (reference != null && reference.ahead().origin.coincides(committed.origin)) {
      reference.commit(committed);
    } else {
      reference = new Timetable(committed);
    }
  }

  @Override
  public Decision track(Input.Trigger trigger, Shield<WheeledPath> shield) {
    backups.renew(shield);
    double time = trigger.time() + watch.offset();
    if (watch.offset() != offset) {
      // The reference was made for another phase of the movers.
      odometer.shift(watch.offset() - offset);
      offset = watch.offset();
      stop(Status.MOVER_OFF_SCHEDULE);
      last = send(time, Status.MOVER_OFF_SCHEDULE, Maneuver.Rates.REST);
    } else if (!(trigger instanceof Input.Odometry odometry)) {
      last = blind(time, trigger instanceof Input.Blind b ? b.cause() : Status.NO_ODOMETRY, shield);
    } else if (!EnclosureKeeper.isFinite(odometry)) {
      last = blind(time, Status.BAD_ODOMETRY, shield);
    } else if (odometer.isOutOfOrder(time) && odometer.isStale(trigger.now() + offset)) {
      last = blind(trigger.now() + offset, Status.ODOMETRY_GAP, shield);
    } else if (odometer.isOutOfOrder(time)) {
      boolean grave = last.reason().level() == Reason.Level.ERROR;
      return grave ? last : new Decision(Status.OUT_OF_ORDER, last.setpoints());
    } else {
      now = time;
      Reason broken = odometer.take(time, odometry, passing == null ? null : passing.stopsWithin());
      Reason rephased = retime(shield);
      swapKernel(shield);
      Decision steered = steer(broken, shield);
      last =
          new Decision(
              KernelUpdates.graver(steered.reason(), rephased != null ? rephased : hold),
              steered.setpoints());
    }
    return last;
  }

  /** Takes the phases of groups of movers, and gives a reason if those in use were wrong. */
  private @Nullable Reason retime(Shield<WheeledPath> shield) {
    GroupWatch.Retiming wanted = watch.retiming();
    if (wanted == null) {
      return null;
    }
    PrimitiveSwap.Outcome outcome = swap.retime(kernel, wanted, reference, now);
    watch.tried(wanted, outcome != PrimitiveSwap.Outcome.NO_SWAP);
    heed(outcome, shield);
    return wanted.urgent() ? Status.MOVER_OFF_SCHEDULE : null;
  }

  private void swapKernel(Shield<WheeledPath> shield) {
    heed(swap.attempt(reference, odometer.state(), shield.guards() == 1), shield);
    hold = swap.hold(odometer.state().middle());
  }

  private void heed(PrimitiveSwap.Outcome outcome, Shield<WheeledPath> shield) {
    switch (outcome) {
      case CUT_SHORT -> shield.abandon();
      case OUTSIDE -> stop(Status.OUTSIDE_KERNEL);
      case COVERED, NO_SWAP -> {}
    }
  }

  /** Stops, or else follows the reference out of the movers' reach with no feedback. */
  private Decision blind(double time, Status cause, Shield<WheeledPath> shield) {
    Timetable plan = reference;
    if (plan == null
        || cause == Status.CLOCK_PAUSED
        || Math.abs(time - now) > 1
        || !isExposed(plan)) {
      stop(cause);
      return send(time, cause, Maneuver.Rates.REST);
    }
    now = Math.max(now, time);
    extend(plan, shield, true);
    return send(now, cause, law.feedforward(now, plan));
  }

  private Decision steer(@Nullable Reason broken, Shield<WheeledPath> shield) {
    if (now < 0) {
      stop(fault);
      mode = Mode.STARTING;
      return send(now, broken != null ? broken : Status.BEFORE_START, Maneuver.Rates.REST);
    }
    if (broken != null
        && (broken == Status.CLOCK_JUMP || reference == null || !isExposed(reference))) {
      stop(broken);
      return send(now, broken, Maneuver.Rates.REST);
    }
    DirectFilter.Answer passed = broken == null ? pass(shield) : null;
    if (passed != null) {
      reference = null;
      mode = Mode.STOPPING;
      return send(now, passed.reason(), passed.command());
    }
    if (reference == null) {
      seekKernel(shield);
    } else if (mode == Mode.TRACKING
        && reanchoring.offer(odometer.state(), reference, displacement, load, shield::offer)) {
      Objects.requireNonNull(reference).settle();
    }
    Timetable plan = reference;
    if (plan == null) {
      return send(now, fault, Maneuver.Rates.REST);
    }
    extend(plan, shield, broken != null || watch.offSchedule());
    Enclosure state = odometer.state();
    displacement = check.displacement(state, plan.poseAt(now));
    // Among people, a robot that is promised to be at rest must not creep after its reference.
    boolean rests = shield.guards() > 1 && law.mayRest(state, plan, check);
    Maneuver.Rates command = rests ? Maneuver.Rates.REST : law.command(state, plan);
    load = check.load(state, command, plan);
    greatestLoad = Math.max(greatestLoad, load);
    mode = mode == Mode.RECOVERING && now < recoveredAt ? mode : Mode.TRACKING;
    if (load <= 1) {
      Reason grave = mode == Mode.RECOVERING ? Status.RECOVERING : broken;
      grave = watch.offSchedule() ? Status.MOVER_OFF_SCHEDULE : grave;
      return send(now, grave != null ? grave : why, command);
    }
    return offTube(plan, broken != null ? broken : NO_ROOM, command, shield);
  }

  private DirectFilter.@Nullable Answer pass(Shield<WheeledPath> shield) {
    if (passing == null) {
      return null;
    }
    Reason waits = shield.isHalted() ? Shield.HALTED : hold;
    return passing.decide(
        now - offset,
        reference != null,
        mode == Mode.STOPPING,
        watch.offSchedule() ? Status.MOVER_OFF_SCHEDULE : waits,
        rates -> anchor(rates, shield));
  }

  /** Begins a reference under a robot that has none, if its first command can be proved. */
  private boolean anchor(Maneuver.Rates rates, Shield<WheeledPath> shield) {
    if (reference != null || !reanchoring.anchor(odometer.state(), rates, shield::offer)) {
      return false;
    }
    Objects.requireNonNull(reference).settle();
    mode = Mode.TRACKING;
    why = Status.TRACKING;
    displacement = 0;
    load = 0;
    return true;
  }

  /** Stopping is the checked way out, but not where a mover comes or no stop was planned for. */
  private Decision offTube(
      Timetable plan, Reason cause, Maneuver.Rates command, Shield<WheeledPath> shield) {
    boolean exposed = isExposed(plan);
    boolean lost = displacement > Math.max(LOST, 2 * tube.width());
    if (lost || !(exposed || tube.bounds().ideal())) {
      stop(cause);
      return send(now, cause, Maneuver.Rates.REST);
    }
    if (exposed
        && displacement > tube.width()
        && seeker.takeTurn(now)
        && joining.join(odometer.state(), odometer.measured(), shield::offer)) {
      extend(Objects.requireNonNull(reference), shield, false);
    }
    return send(now, cause, command);
  }

  private void stop(Reason cause) {
    if (reference != null || cause == Status.CLOCK_JUMP || cause == Status.MOVER_OFF_SCHEDULE) {
      seeker.hurry();
    }
    if (passing != null) {
      passing.end();
    }
    reference = null;
    fault = cause;
    mode = Mode.STOPPING;
  }

  private boolean isExposed(Timetable plan) {
    return joining.isExposed(plan.poseAt(now), plan.ratesAt(now).speed());
  }

  /** A stop that is under way is finished first, if it can be. */
  private void seekKernel(Shield<WheeledPath> shield) {
    boolean exposed = joining.isExposed(odometer.state().middle(), odometer.measured().speed());
    if ((mode == Mode.STOPPING && !odometer.isStill() && !exposed) || !seeker.takeTurn(now)) {
      return;
    }
    Reason found = seeker.seek(joining, shield, now, mode == Mode.STARTING);
    if (reference == null) {
      fault = found;
      mode = found == Status.OUTSIDE_KERNEL ? Mode.STOPPING : mode;
    } else if (found == Status.RECOVERING) {
      mode = Mode.RECOVERING;
      recoveredAt = reference.ahead().tip().time();
    } else {
      mode = Mode.TRACKING;
    }
  }

  /** The direction in which a robot that cannot reverse has crept far from its reference. */
  OptionalDouble creepBearing() {
    return reference == null
        ? OptionalDouble.empty()
        : check.creepBearing(odometer.state(), reference.poseAt(now));
  }

  /** Settles stretches of the policy's, or else of the way back, or else of the way to a refuge. */
  private void extend(Timetable plan, Shield<WheeledPath> shield, boolean retreating) {
    plan.forget(now);
    while (plan.ahead().origin.time() <= now + tube.bounds().readAhead()) {
      boolean unchecked =
          mode == Mode.RECOVERING && plan.ahead().origin.time() < recoveredAt - 1e-6;
      if (!retreating && !unchecked) {
        why = shield.select(plan.ahead(), hold);
      }
      if (!backups.prolong(plan, shield, retreating || forGood)) {
        why = KernelSeeker.NOT_ADMITTED;
      }
      plan.settle();
    }
  }

  private Decision send(double time, Reason reason, Maneuver.Rates command) {
    odometer.sent(time, command);
    return decision(reason, command);
  }

  private static Decision decision(Reason reason, Maneuver.Rates command) {
    return Decision.of(reason, new Setpoint.BodyVelocity(command.speed(), 0, command.turnRate()));
  }

  @Override
  public List<Setpoint> release() {
    return List.of(new Setpoint.BodyVelocity(0, 0, 0));
  }

  @Override
  public double scheduleOffset() {
    return watch.offset();
  }

  @Override
  public double scheduleOffset(Obstacle mover) {
    return watch.offset() + kernel.ahead(mover);
  }

  @Override
  public Optional<Platform.Reference> reference() {
    return Optional.ofNullable(reference)
        .map(plan -> new Platform.Reference(plan.stateAt(now), tube.width()));
  }

  @Override
  public Optional<String> detail(Reason reason) {
    return reason == Status.MOVER_OFF_SCHEDULE ? Optional.of(watch.describe()) : Optional.empty();
  }

  @Override
  public void describe(Map<String, String> values) {
    values.put("position_error", Text.number(displacement, 3));
    values.put("movers", watch.describe());
    swap.updates.describe(values);
  }

  @Override
  public void summarize(Map<String, Object> figures) {
    if (!tube.bounds().ideal()) {
      figures.put("tube_position", tube.width());
      figures.put("tube_velocity", tube.speed());
    }
    figures.put("share_of_tube_used", greatestLoad);
    swap.updates.summarize(figures);
  }

  @Override
  public List<String> failures() {
    return seeker.badStart().map(List::of).orElseGet(swap.updates::failures);
  }
}
