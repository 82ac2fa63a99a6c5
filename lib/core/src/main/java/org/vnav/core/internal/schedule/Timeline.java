package org.vnav.core.internal.schedule;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import org.vnav.core.internal.Text;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

/**
 * The prefix and the cycle of some movers. Times count as the decimals that the user wrote, so that
 * the cycle is exact and no mover drifts against it.
 */
public final class Timeline {
  private Timeline() {}

  public static boolean isMultiple(double time, double step) {
    return BigDecimal.valueOf(time).remainder(BigDecimal.valueOf(step)).signum() == 0;
  }

  public static double prefix(World world, double step) {
    return prefix(world.movers(), step);
  }

  /** Steps until every one-off motion has ended. */
  public static double prefix(List<Obstacle> movers, double step) {
    return BigDecimal.valueOf(end(movers))
        .divide(BigDecimal.valueOf(step), 0, RoundingMode.CEILING)
        .doubleValue();
  }

  public static double cycle(World world, double step) {
    return cycle(world.movers(), step);
  }

  /** Steps in the least common multiple of the periods and the step. It may be far too large. */
  public static double cycle(List<Obstacle> movers, double step) {
    BigDecimal unit = BigDecimal.valueOf(step);
    return commonMultiple(movers, unit).divideToIntegralValue(unit).doubleValue();
  }

  /** Seconds in the least common multiple of the periods alone; 0 if nothing repeats. */
  public static double period(List<Obstacle> movers) {
    double longest = longestPeriod(movers);
    return longest == 0 ? 0 : commonMultiple(movers, BigDecimal.valueOf(longest)).doubleValue();
  }

  /** Seconds until every one-off motion has ended. */
  public static double end(List<Obstacle> movers) {
    return movers.stream().mapToDouble(each -> each.motion().endsAt()).max().orElse(0);
  }

  /** Seconds; 0 if nothing repeats. */
  public static double longestPeriod(List<Obstacle> movers) {
    return movers.stream().mapToDouble(each -> each.motion().repeatsAfter()).max().orElse(0);
  }

  /** Whether the phase of some movers settles that of others, which keep step with them. */
  public static boolean settles(List<Obstacle> seen, List<Obstacle> unseen) {
    double period = period(seen);
    return end(unseen) == 0
        && period > 0
        && Double.isFinite(period + period(unseen))
        && isMultiple(period, period(unseen));
  }

  /** The most m/s of any point of an obstacle, at any time. */
  public static double topSpeed(Obstacle obstacle) {
    return obstacle.speedBound(0, obstacle.motion().endsAt() + obstacle.motion().repeatsAfter());
  }

  /** A clause on the first group whose periods fit each other badly, or nothing. */
  public static String unrelatedPeriods(List<MoverGroup> groups, double step) {
    for (MoverGroup group : groups) {
      double period = period(group.movers());
      if (period / step > 1000 && period > 1.5 * longestPeriod(group.movers())) {
        return "; the movers "
            + group.names()
            + " are solved together and repeat together only after "
            + Text.number(period)
            + " s, so periods that are multiples of one another and of the step would help";
      }
    }
    return "";
  }

  private static BigDecimal commonMultiple(List<Obstacle> movers, BigDecimal first) {
    BigDecimal common = first;
    for (Obstacle mover : movers) {
      if (mover.motion().repeatsAfter() > 0) {
        BigDecimal period = BigDecimal.valueOf(mover.motion().repeatsAfter());
        int scale = Math.max(period.scale(), common.scale());
        BigInteger a = period.setScale(scale).unscaledValue();
        BigInteger b = common.setScale(scale).unscaledValue();
        common = new BigDecimal(a.multiply(b).divide(a.gcd(b)), scale);
      }
    }
    return common;
  }
}
