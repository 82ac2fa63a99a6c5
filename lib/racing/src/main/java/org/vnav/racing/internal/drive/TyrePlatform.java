package org.vnav.racing.internal.drive;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.internal.pipeline.Wiring;
import org.vnav.racing.internal.car.Car;
import org.vnav.racing.internal.car.Trims;
import org.vnav.racing.internal.track.RaceCar;

/**
 * A car with tyres. A reference runs in the trim model, where it stays in the kernel, and a {@link
 * Tracker} follows it. A car that has strayed takes a new reference from where it is, or stops if
 * there is none.
 */
public final class TyrePlatform extends CarPlatform {
  /** Why a race is over before its time. */
  public static final String ENDED_EARLY =
      "the race ended early: the car has stopped, or no longer follows the track";

  /** In track widths: from the first a new reference is sought, and at the second it is needed. */
  private static final double STRAYED = 0.2;

  private static final double LOST = 0.6;

  /** Segments without a decision, after which the reference is no longer of use. */
  private static final double LONGEST_GAP = 3;

  /** m/s below which the car has stopped. */
  private static final double STOPPED = 1e-3;

  private final RaceCar racer;
  private final Tracker tracker;
  private final PlanAudit audit;
  private final @Nullable SpeedDrive drive;
  private final double tick;
  private final DoubleSummaryStatistics squaredDeviations = new DoubleSummaryStatistics();
  private Reason status = RaceStatus.RACING;
  private boolean cancelled;
  private double since;
  private double deviation;
  private long joins;
  private double strandedAt = Double.POSITIVE_INFINITY;

  /**
   * Makes the platform.
   *
   * @param scene what its references are judged against
   * @param bySpeed whether the base takes a speed, as on {@code drive}, rather than a duty cycle
   */
  public TyrePlatform(
      Trims trims,
      RaceCar racer,
      Scene scene,
      boolean bySpeed,
      Function<State, Optional<String>> whyNoStart) {
    super(trims, whyNoStart);
    this.racer = racer;
    tick = CarStates.period(trims);
    tracker = new Tracker(racer.car(), tick);
    audit = new PlanAudit(scene, trims);
    drive = bySpeed ? new SpeedDrive(racer.car(), tick) : null;
  }

  @Override
  public Wiring wiring() {
    return CarStates.wiring(trims, drive == null ? Setpoint.Kind.INPUTS : Setpoint.Kind.ACKERMANN);
  }

  /** A race has no goals, so nothing follows a mission that was dropped. */
  @Override
  public void observe(Input input) {
    super.observe(input);
    cancelled |= input instanceof Input.Cancel;
  }

  @Override
  public Decision track(Input.Trigger trigger, Shield<TrimPlan> shield) {
    boolean halted = cancelled || shield.isHalted();
    if (halted || !(trigger instanceof Input.Odometry odometry)) {
      return new Decision(halted ? RaceStatus.HALTED : RaceStatus.BLIND, release());
    }
    double time = odometry.time();
    double[] state = SpeedDrive.modelState(odometry.state());
    if (!Double.isFinite(time + Arrays.stream(state).sum()) || !advance(time, state, shield)) {
      plan = null;
      status = RaceStatus.NOT_VIABLE;
      if (Math.hypot(odometry.state().vx, odometry.state().vy) < STOPPED) {
        strandedAt = Math.min(strandedAt, time);
      }
    }
    squaredDeviations.accept(deviation * deviation);
    TrimPlan followed = plan().orElse(null);
    if (followed == null) {
      return new Decision(
          status,
          status == RaceStatus.NOT_VIABLE || drive == null
              ? release()
              : List.of(drive.stopStraight()));
    }
    audit.check(followed);
    Pose[] wanted = new Pose[Tracker.TICKS];
    Arrays.setAll(wanted, k -> poseAt(followed, time - since + (k + 1) * tick));
    tracker.steer(state, wanted);
    return Decision.of(
        status,
        drive == null
            ? Setpoint.Inputs.of(tracker.steering(), tracker.duty(), followed.first())
            : drive.setpoint(state, tracker.steering(), tracker.duty()));
  }

  /** Moves the reference on to a time, and says whether there is a plan to follow from there. */
  private boolean advance(double time, double[] state, Shield<TrimPlan> shield) {
    TrimPlan present = plan().orElse(null);
    if (present == null || time < since - tick || time > since + LONGEST_GAP * trims.segment()) {
      deviation = 0;
      return join(time, state, shield);
    }
    while (time > since + trims.segment() - 1e-7) {
      since += trims.segment();
      status = shield.select(TrimPlan.at(present.start().then(trims, present.first())));
      present = plan().orElse(null);
      if (present == null) {
        return true;
      }
    }
    Pose reference = poseAt(present, time - since);
    deviation = Math.hypot(state[Car.X] - reference.x(), state[Car.Y] - reference.y());
    double widths = deviation / racer.track().width();
    boolean broken = status.level() == Reason.Level.ERROR;
    return (widths < STRAYED && !broken) || join(time, state, shield) || !(widths > LOST || broken);
  }

  /** Plans from the car's pose, with the trim nearest to its velocities that has a move. */
  private boolean join(double time, double[] s, Shield<TrimPlan> shield) {
    Optional<TrimPlan> start = joinable(s, shield);
    if (start.isEmpty()) {
      return false;
    }
    since = time;
    tracker.reset(racer.car().motor().maxDuty() / 2);
    status = shield.select(start.get());
    joins += plan().isPresent() ? 1 : 0;
    return true;
  }

  /** The pose some seconds into a plan, whose last trim is held beyond its end. */
  private Pose poseAt(TrimPlan along, double seconds) {
    Waypoint at = along.start();
    int segment = 0;
    for (;
        segment + 1 < along.trims().size() && seconds > (segment + 1) * trims.segment();
        segment++) {
      at = at.then(trims, along.trims().get(segment));
    }
    return at.along(trims, along.trims().get(segment), seconds - segment * trims.segment());
  }

  @Override
  public List<Setpoint> release() {
    return List.of(
        drive == null ? Setpoint.Inputs.of(0, racer.car().motor().minDuty(), -1) : drive.stop());
  }

  /** Metres from the reference at the last decision, along the track as well as across it. */
  @Override
  public OptionalDouble deviation() {
    return OptionalDouble.of(deviation);
  }

  /** How often it has taken a new reference after the first. */
  private long rejoins() {
    return Math.max(0, joins - 1);
  }

  @Override
  public double endsAt() {
    return strandedAt;
  }

  @Override
  public List<String> failures() {
    return Double.isFinite(strandedAt)
        ? Stream.concat(super.failures().stream(), Stream.of(ENDED_EARLY)).toList()
        : super.failures();
  }

  @Override
  public void describe(Map<String, String> values) {
    values.put("deviation", Text.number(deviation, 3));
    values.put("rejoins", Text.count(rejoins()));
  }

  @Override
  public void summarize(Map<String, Object> figures) {
    audit.summarize(squaredDeviations, figures);
    if (squaredDeviations.getCount() > 0) {
      figures.put("rejoins", rejoins());
    }
  }
}
