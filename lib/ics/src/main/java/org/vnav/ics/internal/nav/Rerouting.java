package org.vnav.ics.internal.nav;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.vnav.core.internal.Text;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Prediction;

/** Decides when the way to the goal is found anew, round obstacles that are parked. */
final class Rerouting {
  /** Seconds between two searches, at least. */
  private static final double BETWEEN = 1;

  /**
   * A grid with more states is searched only once the robot is held up, since that takes a while.
   */
  private static final int QUICK = 150_000;

  /** A robot is held up after so many seconds in which it has not gained its own radius. */
  private static final double HELD_UP = 3;

  /** Seconds of the error's growth for which a way past must have room, at a crawl. */
  private static final double CRAWL = 0.4;

  private final MissionCost missionCost;
  private final boolean quick;
  private final double radius;
  private double searchedAt = Double.NEGATIVE_INFINITY;
  private double least = Double.POSITIVE_INFINITY;
  private double gainedAt;

  Rerouting(MissionCost missionCost, CostToGo costToGo, double radius) {
    this.missionCost = missionCost;
    this.radius = radius;
    quick = costToGo.states() <= QUICK;
  }

  void update(double time, Knot robot, List<Prediction> parked) {
    double left = missionCost.length(robot);
    if (left < least - radius || left > least + CostToGo.LOST / 10) {
      least = left;
      gainedAt = time;
    }
    boolean due = Math.abs(time - searchedAt) >= BETWEEN && (quick || time - gainedAt >= HELD_UP);
    if (due && !isSame(missionCost.avoided(), parked)) {
      double error =
          parked.stream().mapToDouble(p -> 2 * p.error() + CRAWL * p.growth()).max().orElse(0);
      missionCost.avoid(parked, radius + error + EscapeSettings.MARGIN);
      searchedAt = time;
      gainedAt = time;
    }
  }

  static boolean isSame(List<Prediction> before, List<Prediction> now) {
    return before.size() == now.size()
        && now.stream().allMatch(b -> before.stream().anyMatch(a -> Forecast.isWhere(a, b)));
  }

  /** Names the tracked obstacle that is nearest to a robot which is stuck. */
  static Optional<String> blame(List<Prediction> movers, Knot robot, double time) {
    return movers.stream()
        .filter(mover -> mover.covers(time))
        .min(Comparator.comparingDouble(mover -> mover.distance(time, robot.x, robot.y)))
        .map(
            mover ->
                "it finds no safe way past the tracked obstacles, of which the nearest is "
                    + mover.name()
                    + " at ("
                    + Text.number(mover.xAt(time), 3)
                    + ", "
                    + Text.number(mover.yAt(time), 3)
                    + ")");
  }
}
