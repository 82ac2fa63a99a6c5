package org.vnav.planning.internal.agent;

import org.vnav.planning.Agent;

/**
 * The room for three escapes: a half turn to each side, and straight on.
 *
 * <p>A one-class machine cuts off what is rare and far out. Among raw readings a doomed state is
 * neither, while a harmless brush with a wall is both. So only the roomier turn counts, and
 * readings are logarithmic, which stretches the end where room runs out.
 */
final class Escapes {
  private Escapes() {}

  /** The better whisker and the range, for a turning radius in metres. */
  static double[] read(Agent.Senses senses, double x, double y, double angle, double turn) {
    double limit = Math.PI * turn;
    double best = senses.whisker(x, y, angle, 1 / turn, limit);
    if (best < limit) {
      best = Math.max(best, senses.whisker(x, y, angle, -1 / turn, limit));
    }
    double ahead = best < limit ? senses.range(x, y, angle, limit) : limit;
    return new double[] {stretched(best / limit), stretched(Math.max(best, ahead) / limit)};
  }

  /** A share from 0 to 1, on a logarithmic scale. */
  static double stretched(double share) {
    return Math.log(0.05 + share);
  }
}
