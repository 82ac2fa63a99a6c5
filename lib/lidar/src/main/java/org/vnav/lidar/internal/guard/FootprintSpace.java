package org.vnav.lidar.internal.guard;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Pose;

/**
 * Free space for a robot's true outline. All that its hull can sweep must lie in it, during a turn
 * on the spot too, so a blind sector is covered from memory. Not thread-safe.
 *
 * <p>The swept set is within the sum of two convex sets: the axle's {@link Reach}, and the hull at
 * every heading that the robot may have. Support functions add, and a point p is at least p·n -
 * h(n) from a set with the support h, for any unit vector n.
 */
public final class FootprintSpace extends SeenSpace {
  /** Sectors between two directions n. */
  private static final int STRIDE = 2;

  /**
   * Radians of turning after which a keyframe is added. So it is after half a radius of driving.
   */
  private static final double RENEWAL = Math.toRadians(30);

  private static final int KEYFRAMES = 8;

  /** Metres beyond the lidar, seen from the axle, from which a scan is joined to what is known. */
  private static final double PAST_LIDAR = 0.03;

  /** Metres by which the error of an edge near the robot may be overstated. */
  private static final double UNEVEN = 0.01;

  /** Metres of clearance that count as none: far above the rounding of a support function. */
  private static final double ROUNDING = 1e-9;

  /**
   * The share of the body's speed towards an obstacle below which it counts as passing along it.
   */
  private static final double GRAZING = 0.05;

  /** The free space at an earlier pose. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Keyframe(double[] free, Fix fix) {}

  /** The least distance of a convex set from the end of free space, and where and along which n. */
  private record Gap(double metres, int sector, int direction) {}

  private final BodyHull body;
  private final BeamFan fromInner;

  /** For each sector, the metres out to which the body fills it. */
  private final double[] rim = new double[Sectors.COUNT];

  private final Deque<Keyframe> keyframes = new ArrayDeque<>();
  private BodyHull hull;
  private @Nullable Gap standing;

  public FootprintSpace(BodyHull body, Caution caution) {
    super(body.inner(), caution);
    this.body = body;
    hull = body;
    fromInner = new BeamFan(body.inner(), UNEVEN);
    fromInner.begin();
    body.outline().forEach(corner -> fromInner.add(corner.x(), corner.y(), 0));
    fromInner.finish(rim);
  }

  @Override
  void see(ScanSweep sweep, @Nullable Fix fix, @Nullable Slack moved) {
    double[] before = free.clone();
    double[] part = new double[Sectors.COUNT];
    hull = body.with(sweep.scan().mount(), sweep.scan().rangeMin());
    draw(sweep, fromInner, free);
    include(rim);
    if (standing == null && caution.startClearance() > 0) {
      Arrays.fill(part, hull.outer() + caution.startClearance());
      include(part);
    }
    if (moved != null && moved.equals(Slack.NONE)) {
      include(before);
    } else if (moved != null && (fix == null || keyframes.isEmpty())) {
      recall(before, Pose.IDENTITY, moved, moved.metres(), fromInner, part);
      include(part);
    }
    if (fix != null) {
      for (Keyframe keyframe : keyframes) {
        recall(keyframe.free, keyframe.fix, fix, fromInner, part);
        include(part);
      }
    }
    // A lidar on the rim does not see the ground between itself and the axle.
    double past = sweep.scan().mount().offset() + PAST_LIDAR;
    if (past > radius) {
      draw(sweep, new BeamFan(past, UNEVEN), part);
      Arrays.setAll(free, k -> free[k] >= past ? Math.max(free[k], part[k]) : free[k]);
    }
    findReturns(sweep.scan());
    if (standing == null) {
      endAtReturns();
    } else {
      endAtContradictions();
    }
    if (fix != null) {
      remember(fix);
    }
    standing = gap(hull.support(0, 0, STRIDE));
  }

  /**
   * An error of heading turns a point about the place where it arose. No place on the way is
   * further from the point than half of the round trip, in which the present distance has the error
   * too.
   */
  @Override
  double error(Slack slack, double then, double now, double driven) {
    double loose = super.error(slack, then, now, driven);
    return slack.at((then + now + loose + driven) / 2);
  }

  private void draw(ScanSweep sweep, BeamFan fan, double[] out) {
    fan.begin();
    sweep.outline(caution, Double.POSITIVE_INFINITY, fan::add);
    fan.finish(out);
  }

  private void remember(Fix fix) {
    Keyframe last = keyframes.peekLast();
    if (last == null
        || fix.driven() - last.fix.driven() > body.outer() / 2
        || fix.turned() - last.fix.turned() > RENEWAL) {
      keyframes.addLast(new Keyframe(free.clone(), fix));
    }
    if (keyframes.size() > KEYFRAMES) {
      keyframes.removeFirst();
    }
  }

  /**
   * The clearance at the start is assumed at the first scan alone, and remembered like the rest.
   */
  @Override
  void leaveStart() {}

  @Override
  void forget() {
    keyframes.clear();
  }

  @Override
  boolean turnsFreely() {
    return false;
  }

  @Override
  int forbids(Reach reach, Twist command) {
    double[] swept = hull.support(reach.leastHeading(), reach.greatestHeading(), STRIDE);
    double[] axle = reach.support(STRIDE);
    Arrays.setAll(swept, n -> swept[n] + axle[n]);
    Gap gap = gap(swept);
    boolean inside = gap.metres > ROUNDING;
    return inside && (gap.metres >= caution.margin() || mayUseMargin(gap, command))
        ? -1
        : gap.sector;
  }

  /** A robot that is at its margin must be able to stop, and to leave or pass what it is near. */
  private boolean mayUseMargin(Gap gap, Twist command) {
    Gap now = Objects.requireNonNull(standing);
    double x = free[now.sector] * Sectors.cos(now.sector);
    double y = free[now.sector] * Sectors.sin(now.sector);
    double approach =
        (command.speed() - command.turnRate() * y) * Sectors.cos(now.direction)
            + command.turnRate() * x * Sectors.sin(now.direction);
    double speed = Math.abs(command.speed()) + Math.abs(command.turnRate()) * hull.outer();
    return speed == 0 || (gap.metres > now.metres / 2 && approach <= GRAZING * speed);
  }

  private Gap gap(double[] support) {
    double extent = Arrays.stream(support).max().orElseThrow();
    Gap least = new Gap(Double.POSITIVE_INFINITY, 0, 0);
    for (int sector = 0; sector < Sectors.COUNT; sector++) {
      if (free[sector] * Sectors.cos(STRIDE) - extent < least.metres) {
        Gap here = gap(support, sector, least.metres);
        least = here.metres < least.metres ? here : least;
      }
    }
    return least;
  }

  /** A lower bound for all of a sector beyond its free part, sought until it is {@code enough}. */
  private Gap gap(double[] support, int sector, double enough) {
    int nearest = sector / STRIDE;
    int quarter = Sectors.COUNT / 4 / STRIDE;
    double best = Double.NEGATIVE_INFINITY;
    int direction = 0;
    for (int n = nearest + 1 - quarter; n <= nearest + quarter && best < enough; n++) {
      double metres =
          free[sector] * Sectors.leastCos(n * STRIDE, sector)
              - support[Math.floorMod(n, support.length)];
      if (metres > best) {
        best = metres;
        direction = n * STRIDE;
      }
    }
    return new Gap(best, sector, direction);
  }

  @Override
  boolean endsAtObstacle(int sector) {
    return endsAtReturn(sector);
  }
}
