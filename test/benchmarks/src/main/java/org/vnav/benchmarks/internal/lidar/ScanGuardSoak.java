package org.vnav.benchmarks.internal.lidar;

import java.util.Locale;

/** Many {@link HostileRide}s, 500 unless the argument says otherwise. Fails on any collision. */
public final class ScanGuardSoak {
  private ScanGuardSoak() {}

  public static void main(String[] args) {
    int rides = args.length > 0 ? Integer.parseInt(args[0]) : 500;
    int failed = 0;
    int crashedUnguarded = 0;
    double clearance = Double.POSITIVE_INFINITY;
    double forward = 0;
    double back = 0;
    for (int seed = 0; seed < rides; seed++) {
      HostileRide.Result ride = new HostileRide(seed).run(true);
      if (ride.clearance() <= 0 || ride.lapsed()) {
        failed++;
        System.out.println("seed " + seed + ": " + ride);
      }
      clearance = Math.min(clearance, ride.clearance());
      forward += ride.forward();
      back += ride.back();
      crashedUnguarded += new HostileRide(seed).run(false).clearance() <= 0 ? 1 : 0;
    }
    System.out.printf(
        Locale.ROOT,
        "%d rides: %d failed with the guard, %d collided without%n"
            + "guarded: %.0f m forward, %.0f m back, least clearance %.4f m%n",
        rides,
        failed,
        crashedUnguarded,
        forward,
        back,
        clearance);
    System.exit(failed == 0 ? 0 : 1);
  }
}
