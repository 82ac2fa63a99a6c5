package org.vnav.lidar.internal.scan;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.geometry.Vec2;

/**
 * Algorithms 1 and 2 of Liu, Gao and Wu (2016), doi:10.7305/automatika.2016.10.1274: cuts a scan at
 * its breakpoints, and fits lines to each run between them.
 *
 * @param noise metres: the standard deviation of a range
 * @param room metres that the robot needs around its centre
 */
public record LineFinder(double noise, double room) {
  /** λ, in radians: a surface that beams meet at less than this counts as broken. */
  private static final double GRAZING = Math.toRadians(10);

  /** Radians. A chord across a wider run would pass by the robot, or behind it. */
  private static final double WIDEST_CHORD = Math.toRadians(120);

  /** The lines of a scan, anticlockwise, for a goal in the robot's frame. */
  public List<Line> find(Scan scan, Vec2 goal) {
    List<Line> lines = new ArrayList<>();
    int start = 0;
    for (int beam = 1; beam <= scan.size(); beam++) {
      if (beam == scan.size() || breaksBefore(scan, beam)) {
        if (scan.hit(start)) {
          fit(scan, start, beam - 1, goal, lines);
        }
        start = beam;
      }
    }
    return lines;
  }

  /** Whether a beam and the one before it are a pair of breakpoints. */
  boolean breaksBefore(Scan scan, int beam) {
    double gap = scan.angle(beam - 1, beam);
    if (!scan.hit(beam - 1) || !scan.hit(beam) || gap >= GRAZING) {
      return true;
    }
    // D = min(ρ₁, ρ₂) (sin λ / sin(λ - Δ) - 1) + ε, with ε three deviations of a difference
    double nearer = Math.min(scan.range(beam - 1), scan.range(beam));
    double jump = Math.abs(scan.range(beam) - scan.range(beam - 1)) - 3 * Math.sqrt(2) * noise;
    return jump > 0 && jump > nearer * (Math.sin(GRAZING) / Math.sin(GRAZING - gap) - 1);
  }

  /** The paper drops runs of a few points. They are kept here: such a run may be a post. */
  private void fit(Scan scan, int first, int last, Vec2 goal, List<Line> lines) {
    int start = first;
    do {
      int end = last;
      for (int split; (split = split(scan, start, end, goal)) > 0; ) {
        end = split;
      }
      lines.add(new Line(scan.point(start), scan.point(end)));
      start = end;
    } while (start < last);
  }

  /** The beam at which to split a run, or -1 if its chord stands for it. */
  private int split(Scan scan, int start, int end, Vec2 goal) {
    if (end - start < 2) {
      return -1;
    }
    Line chord = new Line(scan.point(start), scan.point(end));
    Vec2 along = chord.to().minus(chord.from());
    if (scan.angle(start, end) >= Math.PI || along.length() == 0) {
      return (start + end) / 2;
    }
    // (15): l = (A x + B y + C) / √(A² + B²), positive on the robot's side, where the run is convex
    double a = -along.y() / along.length();
    double b = along.x() / along.length();
    double c = -a * chord.from().x() - b * chord.from().y();
    boolean enter =
        scan.angle(start, end) > WIDEST_CHORD
            || chord.nearest(Vec2.ZERO).length() < room
            || (a * goal.x() + b * goal.y() + c < room && inSight(scan, start, end, goal));
    double most = Math.max(0.05, 5 * noise);
    int split = -1;
    for (int beam = start + 1; beam < end; beam++) {
      double range = scan.range(beam);
      double l = a * scan.x(beam, range) + b * scan.y(beam, range) + c;
      // A concave corner is closed by its chord, unless the goal or the robot is in it.
      l = enter ? Math.abs(l) : l;
      if (l > most) {
        most = l;
        split = beam;
      }
    }
    return split;
  }

  /** Whether the goal is between two beams of a run, and in front of their returns. */
  private static boolean inSight(Scan scan, int start, int end, Vec2 goal) {
    Vec2 lidar = new Vec2(scan.mount().x(), scan.mount().y());
    Vec2 sight = goal.minus(lidar);
    if (scan.point(start).minus(lidar).cross(sight) < 0) {
      return false;
    }
    for (int beam = start + 1; beam <= end; beam++) {
      if (scan.point(beam).minus(lidar).cross(sight) <= 0) {
        return sight.length() < Math.max(scan.range(beam - 1), scan.range(beam));
      }
    }
    return false;
  }
}
