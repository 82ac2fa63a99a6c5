package org.vnav.ics.internal.check;

import org.vnav.core.internal.plane.Planar;

/**
 * Cuts ICS(B, u) into figures (eq. 6). A robot that starts at p is at p + d(t), so it meets an
 * obstacle with its centre at c(t) when p lies in the grown obstacle placed at c(t) − d(t).
 */
final class Sweeps {
  /** What {@link #steps} returns when the cover has not asked it to stop. */
  static final int NONE = -1;

  /** Velocities that differ by less, in m/s, differ by rounding. */
  private static final double SAME = 1e-9;

  /** Seconds for which a line and a circle are followed before the circle counts as a disc. */
  private static final double FOLLOWED = 6;

  /** Seconds ahead beyond which a prediction that ends is taken to last for ever. */
  private static final double LONGEST_SPAN = 3600;

  private Sweeps() {}

  /**
   * Covers the steps from {@code from} up to but without {@code to}, and the time within them.
   *
   * @param radius the robot's, with any margin
   * @return the step at which the cover asked to stop
   */
  static int steps(Manoeuvre m, Prediction b, int from, int to, double radius, Cover cover) {
    Hull hull = b.hull();
    double h = m.step();
    double speed = b.speed();
    double rate = Math.abs(b.turnRate());
    // Both paths leave their chords by at most A h² / 8. A polygon is placed at the angle of the
    // step's middle, from which no point of it is farther than reach · |ω| h / 2.
    double spin = hull.isDisc() ? 0 : hull.reach * rate * h / 2;
    double grown = radius + m.sag() + speed * rate * h * h / 8 + spin + b.growth() * h;
    double closing = m.stride() + (speed + b.growth()) * h + m.widening();
    boolean upright = !hull.isDisc() && rate == 0 && b.angle() == 0;
    double x0 = m.x(0);
    double y0 = m.y(0);
    // Only the steps that overlap the prediction's span count, with one to spare at each end.
    int first = (int) Math.max(from, (b.since() - m.time(0)) / h - 1);
    int end = (int) Math.min(to, (b.until() - m.time(0)) / h + 2);
    for (int k = first; k < end; ) {
      double time = m.time(k);
      double ax = b.xAt(time) - m.x(k) + x0;
      double ay = b.yAt(time) - m.y(k) + y0;
      double grow = grown + b.errorAt(time) + m.spread(k + 1);
      double room =
          upright
              ? cover.distance(ax + hull.minX, ay + hull.minY, ax + hull.maxX, ay + hull.maxY)
                  - grow
              : cover.distance(ax, ay, ax, ay) - hull.reach - grow;
      if (room > closing) {
        k += (int) Math.min(room / closing, end - k);
        continue;
      }
      double bx = b.xAt(m.time(k + 1)) - m.x(k + 1) + x0;
      double by = b.yAt(m.time(k + 1)) - m.y(k + 1) + y0;
      if (cover.sweep(hull, b.angleAt(time + h / 2), ax, ay, bx, by, grow)) {
        return k;
      }
      k++;
    }
    return NONE;
  }

  /** Covers all time from a step of the tail on; true if the cover asked to stop. */
  static boolean tail(Manoeuvre m, Prediction b, int from, double radius, Cover cover) {
    if (b.until() < m.time(from) + LONGEST_SPAN) {
      return steps(m, b, from, from + (int) (LONGEST_SPAN / m.step()) + 2, radius, cover) != NONE;
    }
    boolean robotCircles = m.tailRate != 0;
    boolean moverCircles = b.turnRate() != 0;
    boolean robotLeaves = !robotCircles && !m.rests();
    boolean moverLeaves = !moverCircles && (b.vx() != 0 || b.vy() != 0);
    int index = (int) Math.max(from, Math.min(b.since() - m.time(0), LONGEST_SPAN) / m.step() - 1);
    if ((robotCircles && moverLeaves) || (moverCircles && robotLeaves)) {
      int begun = index;
      index += (int) (FOLLOWED / m.step());
      if (steps(m, b, begun, index, radius, cover) != NONE) {
        return true;
      }
    }
    double time = m.time(index);
    double grow = radius + m.sag() + b.errorAt(time) + m.last().spread;
    // Each of the two is a pivot that moves steadily, plus an arm that turns about it.
    double armX = robotCircles ? m.vy(index) / m.tailRate : 0;
    double armY = robotCircles ? -m.vx(index) / m.tailRate : 0;
    double x = (moverCircles ? b.orbitX() : b.xAt(time)) - (m.x(index) - armX - m.x(0));
    double y = (moverCircles ? b.orbitY() : b.yAt(time)) - (m.y(index) - armY - m.y(0));
    double wx = (moverCircles ? 0 : b.vx()) - (robotCircles ? 0 : m.tailVx);
    double wy = (moverCircles ? 0 : b.vy()) - (robotCircles ? 0 : m.tailVy);
    double drift = Planar.length(wx, wy);
    Hull hull = b.hull();
    if (b.growth() > 0 && b.growth() >= drift) {
      // The error outruns the obstacle, and so reaches every place in the end.
      return cover.annulus(x, y, 0, Double.POSITIVE_INFINITY);
    }
    if (moverCircles && drift <= SAME && b.growth() == 0) {
      return orbits(m, b, time, x, y, armX, armY, grow, cover);
    }
    grow += m.orbit();
    if (moverCircles || b.growth() > 0) {
      // Discs of radius g t around w t fill the wedge whose half opening has the sine g / |w|.
      double reach = hull.reach + (moverCircles ? b.speed() / Math.abs(b.turnRate()) : 0);
      return cover.wedge(x, y, wx / drift, wy / drift, b.growth() / drift, grow + reach);
    }
    // Beyond this many seconds the obstacle is past every start of interest, and only recedes.
    double past = drift <= SAME ? 0 : (cover.farthest(x, y) + hull.reach + grow) / drift;
    return cover.sweep(hull, b.angle(), x, y, x + wx * past, y + wy * past, grow);
  }

  /** A circling obstacle, and a robot that rests or circles: an annulus about (x, y). */
  private static boolean orbits(
      Manoeuvre m,
      Prediction b,
      double time,
      double x,
      double y,
      double armX,
      double armY,
      double grow,
      Cover cover) {
    // At one rate the two arms turn as one, and the obstacle turns rigidly about its end.
    boolean together = m.tailRate == b.turnRate();
    double px = b.orbitX() - b.xAt(time) + (together ? armX : 0);
    double py = b.orbitY() - b.yAt(time) + (together ? armY : 0);
    double cos = Math.cos(b.angleAt(time));
    double sin = Math.sin(b.angleAt(time));
    double localX = cos * px + sin * py;
    double localY = cos * py - sin * px;
    double near = b.hull().distance(localX, localY, localX, localY);
    double far = b.hull().farthest(localX, localY);
    // At two rates the robot's arm may come to point anywhere.
    double arm = together ? 0 : m.orbit();
    return cover.annulus(x, y, Math.max(near - arm, arm - far) - grow, far + arm + grow);
  }
}
