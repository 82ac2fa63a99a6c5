package org.vnav.racing.internal.drive;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.internal.pipeline.Wiring;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.World;
import org.vnav.racing.internal.car.Car;
import org.vnav.racing.internal.car.Trims;
import org.vnav.racing.internal.kernel.Moves;
import org.vnav.racing.internal.track.Actuators;

/**
 * A car with tyres on real actuators. Plans run on in the trim model, where they stay in the
 * kernel, and a {@link PathTracker} follows their path from where each command will find the car.
 * When the {@link EdgeWatch} objects, it reports an ERROR and brakes to rest along that path.
 */
public final class ActuatedPlatform extends CarPlatform {
  /** m/s, besides the error of odometry, below which the car has stopped. */
  private static final double STOPPED = 0.01;

  private final Actuators actuators;
  private final Moves track;
  private final EdgeWatch watch;
  private final boolean guarded;
  private final PathTracker tracker;
  private final PlanAudit audit;
  private final DoubleSummaryStatistics squaredDeviations = new DoubleSummaryStatistics();
  private @Nullable CarEstimator estimator;
  private @Nullable ReferencePath path;

  /** The last selection's word, and when it was given. */
  private Reason status = RaceStatus.RACING;

  private double selectedAt;

  /** Why the car is braking to rest; null while it follows its plan. */
  private @Nullable Reason braking;

  private boolean cancelled;
  private double deviation;
  private long alarms;
  private double strandedAt = Double.POSITIVE_INFINITY;

  /**
   * Makes the platform.
   *
   * @param track allows the trims that keep a plan on the track
   * @param guarded false to drive on through any ERROR, which shows what braking prevents
   * @param scene what its plans are judged against
   */
  public ActuatedPlatform(
      World world,
      Trims trims,
      Moves track,
      boolean guarded,
      Scene scene,
      Function<State, Optional<String>> whyNoStart) {
    super(trims, whyNoStart);
    this.track = track;
    this.guarded = guarded;
    actuators = Actuators.of(world).orElseThrow();
    watch = new EdgeWatch(world, actuators);
    tracker = new PathTracker(actuators);
    audit = new PlanAudit(scene, trims);
  }

  @Override
  public Wiring wiring() {
    return new Wiring(
        List.of(Setpoint.Kind.ACKERMANN),
        CarStates.EXTRAS,
        new Wiring.Timing(actuators.period(), actuators.bounds().latency(), actuators.reaction()));
  }

  @Override
  public void observe(Input input) {
    super.observe(input);
    cancelled |= input instanceof Input.Cancel;
    if (input instanceof Input.Boxes boxes) {
      watch.see(boxes.poses());
    }
  }

  @Override
  public Decision track(Input.Trigger trigger, Shield<TrimPlan> shield) {
    double time = trigger.time();
    State measured =
        trigger instanceof Input.Odometry odometry && isUsable(odometry) ? odometry.state() : null;
    if (estimator == null && measured != null) {
      estimator = new CarEstimator(actuators, time, SpeedDrive.modelState(measured));
    }
    if (estimator == null || !Double.isFinite(time)) {
      return new Decision(RaceStatus.BLIND, release());
    }
    CarEstimator car = estimator;
    double seconds = car.reckon(time);
    if (measured != null) {
      car.correct(SpeedDrive.modelState(measured), seconds);
    }
    Setpoint.Ackermann order =
        decide(time, measured, car, Math.min(seconds, actuators.period()), shield);
    car.sent(order.speed(), order.steering());
    return Decision.of(braking == null ? status : braking, order);
  }

  /** Written so that NaN fails. No car is ten times as fast as it was said to be. */
  private boolean isUsable(Input.Odometry odometry) {
    State s = odometry.state();
    return Math.abs(odometry.time()) + Math.abs(s.x) + Math.abs(s.y) + Math.abs(s.heading) < 1e12
        && Planar.length(s.vx, s.vy) < 10 * actuators.car().maxSpeed()
        && Math.abs(s.extra[0]) < 1e3;
  }

  private Setpoint.Ackermann decide(
      double time,
      @Nullable State measured,
      CarEstimator car,
      double seconds,
      Shield<TrimPlan> shield) {
    double[] ahead = car.ahead();
    boolean halted = cancelled || shield.isHalted();
    boolean stands = car.speed() < STOPPED + actuators.velocityError(0);
    boolean restarts = measured != null && !halted && (path == null || (braking != null && stands));
    if (restarts) {
      join(time, ahead, shield);
    }
    if (measured == null) {
      braking = RaceStatus.BLIND;
    } else if (halted && (braking == null || stands)) {
      braking = RaceStatus.HALTED;
    }
    ReferencePath way = path;
    if (way != null) {
      steer(time, measured, ahead, way, restarts, shield);
    }
    if (restarts && braking != null && stands) {
      strandedAt = Math.min(strandedAt, time);
    }
    double turn =
        way == null || (stands && tracker.speed() == 0) ? 0 : tracker.steeringRate() * seconds;
    return new Setpoint.Ackermann(
        Planar.clamp(car.steering() + turn, actuators.car().maxSteering()),
        0,
        way == null ? 0 : tracker.speed(),
        0);
  }

  /** Plans anew from the car's pose. Where no trim is viable from there, it keeps its old path. */
  private void join(double time, double[] ahead, Shield<TrimPlan> shield) {
    joinable(ahead, shield)
        .ifPresent(start -> path = new ReferencePath(trims, track, start.start()));
    braking = path == null ? RaceStatus.NOT_VIABLE : null;
    if (path != null && (path.lead() <= 0 || status.level() == Reason.Level.ERROR)) {
      select(time, path, shield);
    }
  }

  private void steer(
      double time,
      @Nullable State measured,
      double[] ahead,
      ReferencePath way,
      boolean restarts,
      Shield<TrimPlan> shield) {
    way.follow(ahead[Car.X], ahead[Car.Y]);
    extend(time, way, shield);
    Vec2 abeam = way.placeAt(way.phase());
    deviation =
        Math.abs(
            way.directionAt(way.phase()).cross(new Vec2(ahead[Car.X], ahead[Car.Y]).minus(abeam)));
    squaredDeviations.accept(deviation * deviation);
    List<Vec2> expected = tracker.steer(ahead, way, braking != null);
    boolean unwarned = guarded && (braking == null || braking.level() != Reason.Level.ERROR);
    if (measured != null
        && unwarned
        && !(watch.staysClear(measured, way.lastWaypoint()) && watch.looksClear(expected))) {
      alarms += restarts && alarms > 0 ? 0 : 1;
      braking = RaceStatus.ASTRAY;
      var unused = tracker.steer(ahead, way, true);
    }
  }

  /** Keeps the path final for as far ahead as the speed loop must know it. */
  private void extend(double time, ReferencePath way, Shield<TrimPlan> shield) {
    if (braking == null
        && way.stops()
        && !(time >= selectedAt && time < selectedAt + trims.segment())) {
      select(time, way, shield);
    }
    while (!way.stops() && way.lead() <= actuators.bounds().lag() + actuators.period()) {
      if (braking == null) {
        select(time, way, shield);
      } else {
        way.keepOn();
      }
    }
  }

  private void select(double time, ReferencePath way, Shield<TrimPlan> shield) {
    status = shield.select(TrimPlan.at(way.frontier()));
    selectedAt = time;
    way.take(Objects.requireNonNull(plan, "a policy always salvages some trim"));
    plan().ifPresent(audit::check);
    if (guarded && status.level() == Reason.Level.ERROR) {
      braking = status;
    }
  }

  @Override
  public List<Setpoint> release() {
    return List.of(new Setpoint.Ackermann(estimator == null ? 0 : estimator.steering(), 0, 0, 0));
  }

  @Override
  public OptionalDouble deviation() {
    return OptionalDouble.of(deviation);
  }

  @Override
  public double endsAt() {
    return strandedAt;
  }

  @Override
  public List<String> failures() {
    List<String> all = new ArrayList<>(super.failures());
    if (alarms > 0) {
      all.add(
          "the car was about to leave the track or meet an obstacle, and braked, "
              + (alarms == 1 ? "once" : alarms + " times")
              + "; check the bounds under tracking, or raise grid.margin");
    }
    if (Double.isFinite(strandedAt)) {
      all.add(TyrePlatform.ENDED_EARLY);
    }
    return all;
  }

  @Override
  public void describe(Map<String, String> values) {
    values.put("deviation", Text.number(deviation, 3));
    values.put("emergency_stops", Text.count(alarms));
  }

  @Override
  public void summarize(Map<String, Object> figures) {
    audit.summarize(squaredDeviations, figures);
    figures.put("emergency_stops", alarms);
  }
}
