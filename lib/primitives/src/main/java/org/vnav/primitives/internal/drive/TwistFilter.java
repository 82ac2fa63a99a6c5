package org.vnav.primitives.internal.drive;

import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.vnav.core.control.Intervention;
import org.vnav.core.control.Reason;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.LatestRequest;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.primitives.internal.direct.DirectFilter;
import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.route.Shelter;
import org.vnav.primitives.internal.table.DriveLimits;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.table.MotionPrimitive;

/**
 * Proposes what a commander asks for, a short step at a time and off the lattice, for as long as a
 * way back into the kernel remains. Failing that it asks for less speed, and then for the viable
 * primitive that is nearest to the request.
 */
public final class TwistFilter implements Policy<WheeledPath> {
  /** Seconds for which a request is followed before it is read again. */
  private static final double STEP = 0.2;

  /** The shares of the requested speed and rate of turn that are tried, in order. */
  private static final double[][] SHARES = {{1, 1}, {0.5, 1}, {0.2, 0.5}, {0, 1}, {0, 0.3}, {0, 0}};

  /** Durations are rounded up by this factor, so that rounding breaks no limit. */
  private static final double EASE = 1.001;

  private final PrimitivePlatform platform;
  private final DriveLimits limits;
  private final LatestRequest request;
  private final CreepLimit creep;
  private final CrossingAid aid;
  private final boolean alone;
  private PrimitiveKernel kernel;
  private Shelter shelter;
  private double now;
  private long decisions;
  private long corrections;

  /**
   * Requests lapse after {@code timeout} seconds, and the robot then stops where that is safe.
   *
   * @param alone whether the kernel is the only guard. Only then can requests be passed on with no
   *     reference, and is a route through the kernel sure to be open.
   */
  public TwistFilter(PrimitivePlatform platform, double timeout, Planning planning, boolean alone) {
    this.platform = platform;
    kernel = platform.kernel();
    limits = kernel.table().limits();
    request = new LatestRequest(timeout);
    aid = new CrossingAid(planning);
    this.alone = alone;
    if (alone) {
      platform.pass(request);
    }
    creep = new CreepLimit(kernel.tube(), platform::creepBearing);
    shelter = new Shelter(kernel, planning);
    platform.onSwap(
        next -> {
          kernel = next;
          aid.end();
          shelter.close();
          shelter = new Shelter(next, planning);
        });
  }

  @Override
  public Optional<Setpoint.Kind> requests() {
    return Optional.of(Setpoint.Kind.BODY_VELOCITY);
  }

  @Override
  public void observe(Input input) {
    request.observe(input);
    now = input instanceof Input.Trigger ? input.time() : now;
  }

  @Override
  public Reason propose(WheeledPath start, Shield<WheeledPath> shield) {
    if (!(request.usableAt(now) instanceof Setpoint.Velocity asked)) {
      aid.end();
      return hold(start, shield, Intervention.SILENT);
    }
    Vec2 body = asked.inBody(start.origin.pose().angle());
    Maneuver.Rates wanted = limits.cut(body.x(), asked.yawRate());
    Reason followed = followed(wanted, body, asked.yawRate());
    if (alone && aid.propose(kernel, start, wanted, shield)) {
      return CrossingAid.CROSSING;
    }
    if (wanted.isRest()) {
      return hold(start, shield, followed);
    }
    double heading = start.origin.pose().angle();
    Set<Maneuver.Rates> tried = new HashSet<>();
    for (double[] share : SHARES) {
      Maneuver.Rates part =
          new Maneuver.Rates(share[0] * wanted.speed(), share[1] * wanted.turnRate());
      Maneuver.Rates aim = creep.ration(heading, part);
      Maneuver.Rates next = towards(start.origin, aim.speed(), aim.turnRate());
      if (tried.add(next) && offer(start, next, shield, path -> true)) {
        creep.took(aim);
        return !aim.equals(part) && !part.isRest()
            ? CreepLimit.HELD
            : tried.size() == 1 ? followed : Intervention.CORRECTING;
      }
    }
    PoseNode node = start.node();
    if (node != null) {
      kernel.controls(node).stream()
          .min(
              Comparator.comparing(
                      (MotionPrimitive move) -> !creep.allows(heading, move.maneuver()))
                  .thenComparingDouble(move -> miss(move.maneuver(), wanted)))
          .ifPresent(move -> shield.offer(WheeledPath.of(kernel, node, move)));
    }
    return Intervention.EVADING;
  }

  /** The reason for some rates that are a request's, or as near as the limits allow. */
  static Reason followed(Maneuver.Rates wanted, Vec2 body, double turnRate) {
    boolean whole = wanted.speed() == body.x() && body.y() == 0 && wanted.turnRate() == turnRate;
    return whole ? Intervention.NONE : Intervention.LIMITED;
  }

  @Override
  public void rescue(WheeledPath start, Shield<WheeledPath> shield) {
    var unused = offer(start, towards(start.origin, 0, 0), shield, path -> true);
  }

  /** Brakes and stays, off the lattice if need be, until it is time to make way. */
  private Reason hold(WheeledPath start, Shield<WheeledPath> shield, Reason why) {
    PoseNode node = start.node();
    boolean parked = node != null && node.isAtRest();
    if (!parked
        && !shelter.isMakingWay()
        && offer(start, towards(start.origin, 0, 0), shield, this::canStay)) {
      return why;
    }
    if (node == null) {
      return Intervention.MAKING_WAY;
    }
    MotionPrimitive move = shelter.choose(node, false);
    shield.offer(WheeledPath.of(kernel, node, move));
    return move.isWait() ? why : Intervention.MAKING_WAY;
  }

  private boolean canStay(WheeledPath path) {
    return path.end != null && path.end.isAtRest() && shelter.canStay(path.end, false);
  }

  /** The rates after one step towards some others. */
  private Maneuver.Rates towards(Tip tip, double speed, double turnRate) {
    return new Maneuver.Rates(
        towards(tip.rates().speed(), speed, limits.acceleration()),
        towards(tip.rates().turnRate(), turnRate, limits.turnAcceleration()));
  }

  private static double towards(double rate, double wanted, double acceleration) {
    double most = acceleration * STEP / EASE;
    return Math.abs(wanted - rate) <= most
        ? wanted + 0.0
        : rate + Math.copySign(most, wanted - rate);
  }

  private boolean offer(
      WheeledPath start,
      Maneuver.Rates next,
      Shield<WheeledPath> shield,
      Predicate<WheeledPath> suits) {
    WheeledPath step =
        WheeledPath.from(kernel, start.origin)
            .then(Maneuver.ramp(STEP, start.origin.rates(), next));
    return shield.permits(step) && shield.offer(step, suits);
  }

  /** How unlike a request a manoeuvre is, with each rate as a share of its limit. */
  private double miss(Maneuver move, Maneuver.Rates wanted) {
    double end = move.duration();
    return Math.abs(move.speed(end) - wanted.speed()) / limits.speed()
        + Math.abs(move.turned(end) / end - wanted.turnRate()) / limits.turnRate()
        + end / 10;
  }

  @Override
  public void decided(Input.Trigger trigger, Decision decision) {
    Reason why = decision.reason();
    decisions++;
    if (platform.reference().isEmpty()) {
      aid.end();
    }
    if (why == Intervention.CORRECTING
        || why == DirectFilter.CORRECTING
        || why == DirectFilter.MAKING_ROOM
        || why == CreepLimit.HELD
        || why == CrossingAid.CROSSING
        || why == Intervention.EVADING
        || why == Intervention.MAKING_WAY) {
      corrections++;
    }
  }

  @Override
  public void summarize(Map<String, Object> figures) {
    figures.put("share_corrected", (double) corrections / Math.max(1, decisions));
  }

  @Override
  public void close() {
    aid.end();
    shelter.close();
  }
}
