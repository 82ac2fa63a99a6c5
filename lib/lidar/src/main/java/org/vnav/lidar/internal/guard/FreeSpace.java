package org.vnav.lidar.internal.guard;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vnav.lidar.internal.scan.Scan;

/**
 * Free space for a robot that is taken as a disc, from the disc's rim outwards. Not thread-safe.
 */
public final class FreeSpace extends SeenSpace {
  /** Radians of turning after which the memory is renewed. */
  private static final double RENEWAL = Math.toRadians(30);

  private final BeamFan fan;

  private final double[] recalled = new double[Sectors.COUNT];

  private final double[] travel = new double[Sectors.COUNT];
  private final int[] stoppedBy = new int[Sectors.COUNT];
  private double keep;

  private boolean unmoved = true;

  /** An earlier {@link #free}, which holds what was known before it. */
  private final double[] memory = new double[Sectors.COUNT];

  private @Nullable Fix memoryFix;

  /** Whether the scans of a standing robot add up, so that the noise of one does not hold it. */
  private final boolean accumulates;

  public FreeSpace(double radius, Caution caution) {
    this(radius, caution, false);
  }

  public FreeSpace(double radius, Caution caution, boolean accumulates) {
    super(radius, caution);
    this.accumulates = accumulates;
    fan = new BeamFan(radius);
  }

  @Override
  void see(ScanSweep sweep, @Nullable Fix fix, @Nullable Slack moved) {
    Scan scan = sweep.scan();
    double[] standing = accumulates && Slack.NONE.equals(moved) ? free.clone() : null;
    fan.begin();
    sweep.outline(caution, Double.POSITIVE_INFINITY, fan::add);
    fan.finish(free);
    findReturns(scan);
    if (unmoved) {
      Arrays.setAll(free, k -> Math.max(free[k], radius + caution.startClearance()));
    }
    boolean renew = fix != null && (memoryFix == null || recall(memoryFix, fix));
    if (standing != null) {
      include(standing);
      renew = true;
    }
    for (int k = 0; k < Sectors.COUNT; k++) {
      renew |= returns[k] + caution.rangeError() < free[k];
    }
    if (accumulates && !unmoved) {
      endAtContradictions();
    } else {
      endAtReturns();
    }
    if (renew) {
      System.arraycopy(free, 0, memory, 0, Sectors.COUNT);
      memoryFix = fix;
    }
    // Nothing is let nearer to the lidar than it can measure.
    keep = Math.max(radius + caution.margin(), scan.mount().offset() + scan.rangeMin());
    Arrays.fill(travel, Double.NaN);
  }

  /** Ends the time in which the clearance at the start is taken for granted. */
  @Override
  void leaveStart() {
    unmoved = false;
  }

  @Override
  void forget() {
    memoryFix = null;
  }

  @Override
  boolean turnsFreely() {
    return true;
  }

  @Override
  int forbids(Reach reach, Twist command) {
    return reach.leaves(this);
  }

  /** Adds what is remembered, less the drift since. Returns whether it is time to renew it. */
  private boolean recall(Fix then, Fix now) {
    recall(memory, then, now, fan, recalled);
    Arrays.setAll(free, k -> Math.max(free[k], recalled[k]));
    // Each renewal rounds the memory inwards, so a robot that stands still keeps the one it has.
    return now.driven() - then.driven() > 2 * radius || now.turned() - then.turned() > RENEWAL;
  }

  /** Metres that the robot's centre can move in a straight line, in any direction of a sector. */
  double travel(int sector) {
    if (Double.isNaN(travel[sector])) {
      double least = Double.POSITIVE_INFINITY;
      // What is a right angle or more to the side only gets farther away.
      for (int gap = 0; gap < Sectors.COUNT / 4; gap++) {
        int left = Sectors.wrap(sector + gap + 1);
        int right = Sectors.wrap(sector - gap - 1);
        int nearer = free[left] < free[right] ? left : right;
        nearer = gap == 0 && free[sector] < free[nearer] ? sector : nearer;
        // A disc of radius r meets a point at (f, γ) after f cos γ - √(r² - f² sin² γ).
        double side = free[nearer] * Sectors.sin(gap);
        if (side < keep) {
          double metres = free[nearer] * Sectors.cos(gap) - Math.sqrt(keep * keep - side * side);
          if (metres < least) {
            least = metres;
            stoppedBy[sector] = nearer;
          }
        }
      }
      travel[sector] = Math.max(0, least);
    }
    return travel[sector];
  }

  /** Metres that the robot can drive straight in a direction, in radians from its heading. */
  public double travel(double direction) {
    return travel(Sectors.wrap((int) Math.floor(direction / Sectors.WIDTH)));
  }

  @Override
  boolean endsAtObstacle(int sector) {
    return endsAtReturn(stoppedBy[sector]);
  }
}
