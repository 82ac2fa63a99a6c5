package org.vnav.racing.internal.drive;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.racing.internal.car.Car;
import org.vnav.racing.internal.car.Trims;
import org.vnav.racing.internal.track.RaceCar;

/**
 * Drives a car with tyres. A reference runs in the trim model, where it stays in the kernel, and a
 * {@link Tracker} follows it. A car that has strayed takes a new reference from where it is, or
 * stops if there is none.
 */
public final class TyreRacer implements Racer {
  /** In track widths: from the first a new reference is sought, and at the second it is needed. */
  private static final double STRAYED = 0.2;

  private static final double LOST = 0.6;

  /** Segments without a decision, after which the reference is no longer of use. */
  private static final double LONGEST_GAP = 3;

  private final Strategist strategist;
  private final Trims trims;
  private final RaceCar racer;
  private final Promise promise;
  private final Tracker tracker;
  private final double tick;
  private Strategist.@Nullable Plan plan;
  private double since;
  private double deviation;
  private long joins;

  public TyreRacer(Strategist strategist, RaceCar racer, Promise promise) {
    this.strategist = strategist;
    this.racer = racer;
    this.promise = promise;
    trims = strategist.trims();
    tick = Racer.period(trims);
    tracker = new Tracker(racer.car(), tick);
  }

  @Override
  public void decide(double time, State measured, Command out) {
    Vec2 body = Racer.bodyVelocity(measured);
    double[] state = {
      measured.x, measured.y, measured.heading, Math.max(0, body.x()), body.y(), measured.extra[0]
    };
    boolean usable = Double.isFinite(time + Arrays.stream(state).sum());
    Strategist.Plan followed = usable ? follow(time, measured, state) : null;
    plan = followed;
    if (followed == null) {
      out.set(0, racer.car().motor().minDuty(), RaceStatus.NOT_VIABLE);
      out.values[2] = -1;
      return;
    }
    Pose[] wanted = new Pose[Tracker.TICKS];
    Arrays.setAll(wanted, k -> poseAt(followed, time - since + (k + 1) * tick));
    tracker.steer(state, wanted);
    out.set(tracker.steering(), tracker.duty(), followed.status());
    out.values[2] = followed.first();
  }

  /** Moves the reference on to a time, and returns the plan to follow from there. */
  private Strategist.@Nullable Plan follow(double time, State measured, double[] state) {
    Strategist.Plan present = plan;
    if (present == null || time < since - tick || time > since + LONGEST_GAP * trims.segment()) {
      deviation = 0;
      return join(time, state);
    }
    while (time > since + trims.segment() - 1e-7) {
      since += trims.segment();
      present = strategist.plan(present.start().then(trims, present.first()));
    }
    Pose reference = poseAt(present, time - since);
    deviation = Math.hypot(measured.x - reference.x(), measured.y - reference.y());
    double widths = deviation / racer.track().width();
    if (widths < STRAYED && present.status().level() != Reason.Level.ERROR) {
      return present;
    }
    Strategist.Plan joined = join(time, state);
    boolean hopeless = widths > LOST || present.status().level() == Reason.Level.ERROR;
    return joined != null || hopeless ? joined : present;
  }

  /** A plan from the car's pose, with the trim nearest to its velocities that has a move. */
  private Strategist.@Nullable Plan join(double time, double[] s) {
    Optional<Waypoint> start =
        IntStream.range(0, trims.count())
            .mapToObj(trim -> Waypoint.of(trims, s[Car.X], s[Car.Y], s[Car.HEADING], trim))
            .filter(strategist::hasMove)
            .min(
                Comparator.comparingDouble(
                    at -> trims.distance(at.trim(), s[Car.VX], s[Car.VY], s[Car.OMEGA])));
    if (start.isEmpty()) {
      return null;
    }
    since = time;
    joins++;
    tracker.reset(racer.car().motor().maxDuty() / 2);
    return strategist.plan(start.get());
  }

  /** The pose some seconds into a plan, whose last trim is held beyond its end. */
  private Pose poseAt(Strategist.Plan along, double seconds) {
    Waypoint at = along.start();
    int segment = 0;
    for (;
        segment + 1 < along.trims().size() && seconds > (segment + 1) * trims.segment();
        segment++) {
      at = at.then(trims, along.trims().get(segment));
    }
    return at.along(trims, along.trims().get(segment), seconds - segment * trims.segment());
  }

  /** Metres from the reference at the last decision, along the track as well as across it. */
  public double deviation() {
    return deviation;
  }

  /** How often it has taken a new reference after the first. */
  public long rejoins() {
    return Math.max(0, joins - 1);
  }

  @Override
  public Optional<Strategist.Plan> plan() {
    return Optional.ofNullable(plan);
  }

  @Override
  public Promise promise() {
    return promise;
  }
}
