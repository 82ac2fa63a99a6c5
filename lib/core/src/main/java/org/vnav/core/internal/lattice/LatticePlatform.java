package org.vnav.core.internal.lattice;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.control.Command;
import org.vnav.core.control.Intervention;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.control.WhenStopped;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.change.KernelUpdates;
import org.vnav.core.internal.pilot.Refuge;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.pipeline.Platform;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.internal.pipeline.Wiring;
import org.vnav.core.internal.pipeline.Wiring.Timing;
import org.vnav.core.internal.pipeline.WorldUpdates;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.solver.Explanation;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.internal.tracking.TubeWidth;
import org.vnav.core.internal.view.KernelSlicer;
import org.vnav.core.internal.view.Slicer;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.world.Obstacle;

/** A holonomic base that follows paths through a kernel's lattice. */
public final class LatticePlatform implements Platform<LatticePath> {
  /**
   * How the base is run.
   *
   * @param observedPhase whether the schedules' phase is taken from the movers
   */
  public record Settings(
      WhenStopped whenStopped, boolean observedPhase, Drive drive, Slowing slowing) {}

  /** When a request that slows the robot takes effect. */
  public enum Slowing {
    NEXT_STEP,
    /** At once, with the lattice's acceleration. */
    IN_TUBE,
    /** At once, and with all the acceleration where it may bypass the reference. So may a turn. */
    AT_ONCE
  }

  /** What the base is told. A velocity comes with the rate at which it changes. */
  public enum Drive {
    ACCELERATIONS,
    /** Velocities with a tube of their own, in a world with {@code tracking}. */
    VELOCITIES,
    /** Velocities that are the integral of accelerations, for a base that follows them at once. */
    INTEGRAL
  }

  private static final Reason HELD_BACK =
      new Notice(Reason.Level.ERROR, "the base does not follow cmd_vel, which is being held back");

  /** In rad/s: a turn that falls short by less is the one that was asked for. */
  private static final double SAME_TURN = 1e-3;

  /** In m/s: a slower reference stands. */
  private static final double STANDING = 1e-6;

  private static final Reason UNCHECKED =
      new Notice(
          Reason.Level.ERROR,
          "joining the kernel, unchecked against tracked obstacles and other guards");

  /** Seconds of jitter allowed, and between commands, in a world that states no bounds. */
  private static final double JITTER = 0.05;

  private static final double USUAL_PERIOD = 0.02;

  final LiveKernel kernel;
  final RuleCheck check;
  final Refuge refuge;

  private final Settings settings;
  private final Lattice lattice;
  private final TubeTracker tracker;
  private final VelocityDrive drive;
  private final @Nullable VelocityLaw velocityLaw;
  private final GroupWatch watch;
  private final LatticeSwap swap;
  private final Command acceleration = new Command(2);
  private final Command velocity = new Command(2);
  private final State reference = new State();

  private final OtherGuards others;
  private final LatticeGuide guide;

  private Wish wish = Wish.NONE;

  /** Why the policy waits for the kernel of a changed world, while it does. */
  private @Nullable Reason hold;

  private double heading;
  private double yawRate;
  private boolean sheltering;

  /** The schedules' offset at the last decision on a measurement. */
  private double decidedOffset;

  /** Why the first state could not join the kernel, if so. */
  private Supplier<List<String>> badStart = List::of;

  private boolean started;

  public LatticePlatform(Kernel first, Settings settings, Planning planning) {
    kernel = new LiveKernel(first);
    this.settings = settings;
    lattice = kernel.lattice();
    check = new RuleCheck(kernel);
    velocityLaw = settings.drive() == Drive.VELOCITIES ? new VelocityLaw(kernel) : null;
    if (velocityLaw == null && TubeWidth.takesVelocities(kernel.world())) {
      throw new InputException(
          "this kernel is for a base that takes velocities, and cannot be followed by accelerations",
          "use output=twist or twist_stamped, or leave out tracking.command");
    }
    FeedbackLaw law = velocityLaw != null ? velocityLaw : new AccelerationLaw(kernel);
    others = new OtherGuards(kernel);
    refuge = new Refuge(kernel, 0);
    guide = new LatticeGuide(kernel, check, refuge, others, () -> hold);
    tracker = new TubeTracker(kernel, law, check, guide, others, settings);
    drive = new VelocityDrive(kernel);
    watch = GroupWatch.of(kernel, settings.observedPhase());
    swap = new LatticeSwap(kernel, check, tracker, planning);
  }

  /** The tracker, whose reference a shield extends from now on. */
  public TubeTracker trackerUnder(Shield<LatticePath> selector) {
    others.under(selector);
    return tracker;
  }

  @Override
  public Wiring wiring() {
    double stale = tracker.staleAfter();
    Timing timing =
        kernel
            .world()
            .tracking()
            .map(bounds -> new Timing(1 / bounds.rate(), bounds.latency(), stale))
            .orElse(new Timing(USUAL_PERIOD, stale + JITTER, stale + JITTER));
    return new Wiring(release().stream().map(Setpoint::kind).toList(), List.of(), timing);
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
    } else if (input instanceof Input.Request request
        && request.wanted() instanceof Setpoint.Velocity wanted) {
      yawRate = Double.isFinite(wanted.yawRate()) ? wanted.yawRate() : 0;
    } else if (input instanceof Input.Request) {
      yawRate = 0;
    } else if (input instanceof Input.Halt halt) {
      sheltering |= halt.outOfReach();
    }
  }

  @Override
  public Decision track(Input.Trigger trigger, Shield<LatticePath> selector) {
    guide.under(selector);
    double time = trigger.time();
    State measured = null;
    double wantedTurn = 0;
    boolean retimed = swap.retime(watch, time);
    if (swap.attempt(time + watch.offset(), selector.guards() == 1) || retimed) {
      guide.committed.dropUnlessViable(tracker.course());
    }
    if (trigger instanceof Input.Odometry odometry) {
      measured = odometry.state();
      hold = swap.hold(measured);
      if (velocityLaw != null) {
        velocityLaw.reportedTurn(odometry.yawRate());
      }
      wantedTurn = listen(time + watch.offset(), measured, selector);
      steer(time, measured);
    } else {
      Status cause = trigger instanceof Input.Blind blind ? blind.cause() : Status.NO_ODOMETRY;
      tracker.decideBlind(time + watch.offset(), cause, acceleration);
    }
    Reason why =
        acceleration.reason == Status.JOINING
                && !guide.joinIsClear(tracker.course(), time + watch.offset())
            ? UNCHECKED
            : acceleration.reason;
    why = KernelUpdates.graver(why, hold);
    Setpoint push = new Setpoint.Acceleration(acceleration.values[0], acceleration.values[1]);
    if (settings.drive() == Drive.ACCELERATIONS) {
      return Decision.of(why, push);
    }
    if (velocityLaw != null) {
      double turn = why.level() == Reason.Level.ERROR ? 0 : velocityLaw.turn();
      return twist(why, velocityLaw.command, turn, wantedTurn, push);
    }
    boolean follows = tracker.reference(reference);
    drive.convert(time, measured, follows ? reference : null, acceleration, velocity);
    why = drive.isHeldBack() && why.level() != Reason.Level.ERROR ? HELD_BACK : why;
    // A command is held in the body's frame, and with no tube there is no room for it to turn.
    boolean stands =
        follows
            && Planar.length(reference.vx, reference.vy) < STANDING
            && why.level() != Reason.Level.ERROR;
    return twist(why, velocity.values, stands ? wantedTurn : 0, wantedTurn, push);
  }

  /**
   * Decides an acceleration on a measurement, for a caller that has the tracker and no pipeline.
   */
  public void decide(double time, State measured, Command out) {
    listen(time, measured, others.shield());
    tracker.decide(time, measured, out);
  }

  /** Tells the tracker what is wanted beside the reference, and returns the turn in rad/s. */
  private double listen(double time, State measured, Shield<LatticePath> selector) {
    boolean held = selector.isHalted() || hold != null;
    boolean turns = settings.drive() != Drive.ACCELERATIONS && !held;
    double most = kernel.world().doubleIntegrator().maxTurnRate();
    double turn = turns ? Planar.clamp(wish.turn(time, measured), most) : 0;
    boolean heard = !held && settings.slowing() != Slowing.NEXT_STEP;
    tracker.want(heard ? wish.demand(time) : null, turn);
    return turn;
  }

  private Decision twist(Reason why, double[] inWorld, double turn, double wanted, Setpoint push) {
    Vec2 body = new Pose(0, 0, -heading).apply(new Vec2(inWorld[0], inWorld[1]));
    boolean slowed = Math.abs(turn) < Math.abs(wanted) - SAME_TURN;
    return new Decision(
        slowed && why == Intervention.NONE ? Intervention.TURNING_SLOWER : why,
        List.of(new Setpoint.BodyVelocity(body.x(), body.y(), turn), push));
  }

  /** Seconds by which the reference is fixed ahead of the robot, besides the step under way. */
  double lookAhead() {
    return tracker.lookAhead();
  }

  /** Turns the robot to a heading whenever there is one, within so many radians. */
  public void face(Supplier<OptionalDouble> heading, double tolerance) {
    heed(new Facing(kernel.world(), heading, tolerance));
  }

  public LatticeGraph graph() {
    return guide.graph;
  }

  /** Takes a policy's wishes from now on. */
  void heed(Wish other) {
    wish = other;
  }

  /** The rad/s that a commander asked for last. */
  double requestedTurn() {
    return yawRate;
  }

  private void steer(double time, State measured) {
    if (!Double.isFinite(measured.heading) && settings.drive() != Drive.ACCELERATIONS) {
      tracker.decideBlind(time + watch.offset(), Status.BAD_ODOMETRY, acceleration);
      return;
    }
    if (watch.offset() != decidedOffset) {
      // The watch can find a mover off and take a new phase between two decisions. The reference
      // then jumps in time, which the tube's proof does not cover.
      decidedOffset = watch.offset();
      tracker.moversOffSchedule(true);
    }
    tracker.moversOffSchedule(sheltering || watch.offSchedule());
    tracker.decide(time + watch.offset(), measured, acceleration);
    if (velocityLaw == null || acceleration.reason != Status.OUT_OF_ORDER) {
      heading = measured.heading;
    }
    if (!started && acceleration.reason == Status.OUTSIDE_KERNEL) {
      Vec2 place = new Vec2(measured.x, measured.y);
      Vec2 speed = new Vec2(measured.vx, measured.vy);
      String noJoin = tracker.detail().orElse("no checked manoeuvre joins the kernel");
      badStart =
          () ->
              List.of(
                  "the start is not viable: "
                      + Explanation.ofState(kernel, Math.round(time / lattice.step()), place, speed)
                          .orElse(noJoin));
    }
    started = true;
  }

  @Override
  public boolean backups(LatticePath motion, Predicate<LatticePath> taken) {
    return guide.backups(motion, taken);
  }

  /** Continues a path to rest where that keeps every rule at every phase, if there is a way. */
  public boolean toRefuge(LatticePath path) {
    return guide.toRefuge(path);
  }

  @Override
  public void follow(LatticePath path) {
    guide.committed.set(path);
  }

  @Override
  public List<Setpoint> release() {
    Setpoint push = new Setpoint.Acceleration(0, 0);
    return settings.drive() != Drive.ACCELERATIONS
        ? List.of(new Setpoint.BodyVelocity(0, 0, 0), push)
        : List.of(push);
  }

  public Kernel kernel() {
    return kernel;
  }

  @Override
  public Optional<WorldUpdates> updates() {
    return Optional.of(swap.updates);
  }

  /** Pictures of the kernel, at the phases that groups of movers have taken. */
  public Slicer slicer() {
    TiledKernel first = TiledKernel.of(kernel);
    return new KernelSlicer(first.states().isUnsynchronised() ? kernel : first);
  }

  /** The time of the decision that is being made, on the schedules' clock. */
  double now() {
    return guide.now();
  }

  /** Radians, as last measured. */
  double heading() {
    return heading;
  }

  /** The lattice control of a committed path that was taken last. */
  public int lastControl() {
    return guide.lastControl();
  }

  @Override
  public double scheduleOffset() {
    return watch.offset();
  }

  @Override
  public double scheduleOffset(Obstacle mover) {
    return watch.offset() + TiledKernel.of(kernel).ahead(mover);
  }

  @Override
  public Optional<Platform.Reference> reference() {
    return tracker.reference(reference)
        ? Optional.of(new Platform.Reference(reference, kernel.margins().position()))
        : Optional.empty();
  }

  @Override
  public Optional<String> detail(Reason reason) {
    if (reason == Status.MOVER_OFF_SCHEDULE) {
      return Optional.of(watch.describe());
    }
    return reason instanceof Status && reason != Status.TRACKING
        ? tracker.detail()
        : Optional.empty();
  }

  @Override
  public void describe(Map<String, String> values) {
    values.put("position_error", Text.number(tracker.positionError(), 3));
    values.put("velocity_error", Text.number(tracker.velocityError(), 3));
    values.put("movers", watch.describe());
    swap.updates.describe(values);
  }

  @Override
  public void summarize(Map<String, Object> figures) {
    swap.updates.summarize(figures);
    if (kernel.world().tracking().isPresent()) {
      figures.put("tube_position", kernel.margins().position());
      figures.put("tube_velocity", kernel.margins().velocity());
    }
  }

  @Override
  public List<String> failures() {
    return kernel.viableStates() == 0
        ? List.of("the kernel is empty: " + Explanation.ofEmptyKernel(kernel))
        : Stream.concat(badStart.get().stream(), swap.updates.failures().stream()).toList();
  }
}
