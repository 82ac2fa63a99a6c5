package org.vnav.racing.internal.drive;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnav.core.control.Reason;
import org.vnav.core.internal.pipeline.Filtering;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.LatestRequest;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.internal.plane.Planar;
import org.vnav.racing.internal.car.Trims;
import org.vnav.racing.internal.track.Progress;

/**
 * Proposes the safe trims nearest to a commander's steering and speed. Asked to stop, it slows to
 * the slowest trim, and brakes once that can go straight on for a while.
 */
public final class SteeringPolicy extends TrimPolicy {
  /** Segments of a stop from a crawl. */
  private static final int STOPPING = 3;

  /**
   * Segments of a plan. Among boxes a safe trim may lead to a dead end, which must be seen in time.
   */
  private static final int HORIZON = 8;

  /** States that the search for one plan may try. */
  private static final int BUDGET = 2000;

  /** m/s below which the car stands. */
  private static final double STANDING = 0.01;

  private final LatestRequest request;
  private final double maxSteering;
  private final boolean canStop;
  private final double standing;
  private int budget;
  private double now;
  private double speed;
  private long decisions;
  private long corrections;

  /**
   * Makes the policy.
   *
   * @param maxSteering radians
   * @param timeout seconds after which a request lapses
   * @param canStop false in the trim model, which has no trim at rest
   * @param velocityError m/s that odometry may report of a car that stands
   */
  public SteeringPolicy(
      Trims trims,
      Progress progress,
      TrimGuard guard,
      double maxSteering,
      double timeout,
      boolean canStop,
      double velocityError) {
    super(trims, progress, guard);
    standing = STANDING + velocityError;
    this.maxSteering = maxSteering;
    this.canStop = canStop;
    request = new LatestRequest(timeout);
  }

  @Override
  public Optional<Setpoint.Kind> requests() {
    return Optional.of(Setpoint.Kind.ACKERMANN);
  }

  @Override
  public void observe(Input input) {
    request.observe(input);
    if (input instanceof Input.Odometry odometry) {
      now = odometry.now();
      speed = Math.hypot(odometry.state().vx, odometry.state().vy);
    }
  }

  @Override
  public Reason propose(TrimPlan start, Shield<TrimPlan> shield) {
    Setpoint asked = request.usableAt(now);
    boolean drives = asked instanceof Setpoint.Ackermann wanted && wanted.speed() > 0;
    Setpoint.Ackermann wanted =
        drives && asked != null ? (Setpoint.Ackermann) asked : new Setpoint.Ackermann(0, 0, 0, 0);
    Comparator<Integer> nearest = Comparator.comparingDouble(trim -> miss(trim, wanted));
    Waypoint from = start.start();
    decisions++;
    if (!drives && canStop && stop(from, nearest, shield)) {
      return asked == null ? Filtering.SILENT : Filtering.PASSED;
    }
    budget = BUDGET;
    List<Integer> plan = longest(from, HORIZON, nearest);
    boolean asAsked =
        !plan.isEmpty()
            && shield.offer(new TrimPlan(from, plan, false))
            && miss(plan.get(0), wanted)
                <= Arrays.stream(trims.next(from.trim()))
                    .mapToDouble(trim -> miss(trim, wanted))
                    .min()
                    .orElseThrow();
    corrections += asAsked ? 0 : 1;
    if (asked == null) {
      return Filtering.SILENT;
    }
    return asAsked ? Filtering.PASSED : Filtering.CORRECTED;
  }

  /** Depth first: the nearest trims that go on for some segments, or else the longest run found. */
  private List<Integer> longest(Waypoint from, int segments, Comparator<Integer> nearest) {
    List<Integer> best = List.of();
    if (segments == 0 || budget-- <= 0) {
      return best;
    }
    for (int trim : Arrays.stream(guard.safeFrom(from)).boxed().sorted(nearest).toList()) {
      List<Integer> rest = longest(from.then(trims, trim), segments - 1, nearest);
      if (rest.size() >= best.size()) {
        best = Stream.concat(Stream.of(trim), rest.stream()).toList();
      }
      if (best.size() == segments) {
        break;
      }
    }
    return best;
  }

  /** A car that stands covers no ground, and one at a crawl that of a few segments. */
  private boolean stop(Waypoint from, Comparator<Integer> slowest, Shield<TrimPlan> shield) {
    int crawl = IntStream.range(0, trims.count()).boxed().min(slowest).orElseThrow();
    List<Integer> way = speed < standing ? List.of() : Collections.nCopies(STOPPING, crawl);
    return (way.isEmpty() || from.trim() == crawl) && shield.offer(new TrimPlan(from, way, true));
  }

  /** How far a trim is from a request, in shares of the top speed and of the steering's lock. */
  private double miss(int trim, Setpoint.Ackermann wanted) {
    double top = trims.get(trims.count() - 1).vx();
    return Math.abs(trims.get(trim).vx() - Math.min(top, wanted.speed())) / top
        + Math.abs(trims.get(trim).steering() - Planar.clamp(wanted.steering(), maxSteering))
            / (2 * maxSteering);
  }

  @Override
  public void summarize(Map<String, Object> figures) {
    figures.put("share_corrected", (double) corrections / Math.max(1, decisions));
  }
}
