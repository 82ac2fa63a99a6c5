package org.vnav.primitives.internal.direct;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.tube.WheeledTube;

/** The commands that a filter tries for a request. */
final class Alternatives {
  /** The speed and the rate of turn at which a robot makes room for itself. */
  static final Maneuver.Rates CRAWL = new Maneuver.Rates(0.05, 0.3);

  private static final double[] SHARES = {1, 0.75, 0.5, 0.25, 0.1, 0.03};

  /** Rad/s that are added to steer aside. */
  private static final double[] SWERVES = {0.1, -0.1, 0.25, -0.25, 0.5, -0.5};

  /** Giving up the comfortable margin costs this share of what a command gains. */
  private static final double TIGHT = 0.3;

  /**
   * A command, and whether it may use the least margin.
   *
   * @param gains 1 for the request, and 0 for what is no more like it than a stop
   */
  record Candidate(Maneuver.Rates command, boolean tight, double gains) {}

  private Alternatives() {}

  /** The request, and then all that is more like it than a stop is, the likest first. */
  static List<Candidate> of(WheeledTube tube, Maneuver.Rates wanted) {
    Set<Maneuver.Rates> commands = new LinkedHashSet<>();
    for (double share : SHARES) {
      double speed = share * wanted.speed();
      double turnRate = share * wanted.turnRate();
      commands.add(tube.limited(speed, turnRate));
      commands.add(tube.limited(speed, wanted.turnRate()));
      commands.add(tube.limited(0, turnRate));
      for (int k = 0; k < SWERVES.length && wanted.speed() != 0; k++) {
        commands.add(tube.limited(speed, turnRate + SWERVES[k]));
      }
      if (Math.abs(turnRate) >= CRAWL.turnRate() / 2) {
        // A corner may need this much room to swing round.
        commands.add(tube.limited(CRAWL.speed(), turnRate));
        commands.add(tube.limited(-CRAWL.speed(), turnRate));
      }
    }
    double stop = cost(tube, Maneuver.Rates.REST, wanted);
    List<Candidate> all = new ArrayList<>();
    for (Maneuver.Rates command : commands) {
      double cost = cost(tube, command, wanted);
      if (cost < stop) {
        all.add(new Candidate(command, false, 1 - cost / stop));
        all.add(new Candidate(command, true, (1 - TIGHT) * (1 - cost / stop)));
      }
    }
    all.sort(Comparator.comparingDouble(Candidate::gains).reversed());
    return all;
  }

  /** The slow commands among which a robot makes room for itself. */
  static List<Maneuver.Rates> crawls(WheeledTube tube) {
    return DoubleStream.of(-1, 1, 0)
        .boxed()
        .flatMap(
            sense ->
                DoubleStream.of(0, 0.3, -0.3, 1, -1)
                    .mapToObj(turn -> tube.limited(sense * CRAWL.speed(), turn * CRAWL.turnRate())))
        .filter(command -> !command.isRest())
        .distinct()
        .toList();
  }

  /** The top speed weighs as much as 1 rad/s. */
  private static double cost(WheeledTube tube, Maneuver.Rates command, Maneuver.Rates wanted) {
    return Math.abs(command.speed() - wanted.speed()) / tube.robot().maxSpeed()
        + Math.abs(command.turnRate() - wanted.turnRate());
  }
}
