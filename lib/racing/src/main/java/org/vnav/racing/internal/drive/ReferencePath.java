package org.vnav.racing.internal.drive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Planar;
import org.vnav.racing.internal.car.Trims;
import org.vnav.racing.internal.kernel.Moves;

/**
 * The path of the plans, with the speed at each place. The car's phase on it, in segments, follows
 * the car and not the clock, so a car that has fallen behind never hurries. The segments up to the
 * frontier are final; those beyond are a preview. Not thread-safe.
 */
final class ReferencePath {
  /** Straight pieces for each segment. */
  private static final int PIECES = 4;

  /** Segments of preview, at least. A shorter plan is continued with safe trims. */
  private static final int PREVIEW = 9;

  private record Segment(Waypoint start, int trim, double speed, List<Vec2> points) {}

  private final Trims trims;
  private final Moves track;
  private final List<Segment> segments = new ArrayList<>();
  private Waypoint frontier;
  private int settled;
  private boolean stops;
  private double phase;

  /** A path of no length. {@code track} allows the trims that keep a plan on the track. */
  ReferencePath(Trims trims, Moves track, Waypoint start) {
    this.trims = trims;
    this.track = track;
    frontier = start;
  }

  /** Where the next plan must begin. */
  Waypoint frontier() {
    return frontier;
  }

  /** Seconds of the plan from the car to the frontier. */
  double lead() {
    return (settled - phase) * trims.segment();
  }

  /** Whether the car is to stop at the frontier. */
  boolean stops() {
    return stops;
  }

  /**
   * Replaces the preview by a plan from the frontier. Unless that stops, its first trim is final.
   */
  void take(TrimPlan plan) {
    segments.subList(settled, segments.size()).clear();
    stops = plan.stops();
    for (int trim : plan.trims()) {
      append(trim, stops ? 0 : trims.get(trim).vx());
    }
    if (stops && plan.trims().isEmpty()) {
      append(frontier.trim(), 0);
    }
    keepOn();
  }

  /** Makes the next segment of the preview final, unless the car is to stop. */
  void keepOn() {
    if (!stops) {
      while (segments.size() <= settled + PREVIEW) {
        int trim = gentlest(end());
        append(trim, trims.get(trim).vx());
      }
      frontier = segments.get(++settled).start;
    }
  }

  private Waypoint end() {
    if (segments.size() == settled) {
      return frontier;
    }
    Segment last = segments.get(segments.size() - 1);
    return last.start.then(trims, last.trim);
  }

  /** The slowest safe trim, and of those the one that changes the turn least. */
  private int gentlest(Waypoint from) {
    int[] next = trims.next(from.trim()).clone();
    int safe = track.keep(from.x(), from.y(), from.heading(trims), from.cell(), next, next.length);
    double omega = trims.get(from.trim()).omega();
    return Arrays.stream(next, 0, safe)
        .boxed()
        .min(
            Comparator.<Integer>comparingDouble(trim -> trims.get(trim).vx())
                .thenComparingDouble(trim -> Math.abs(trims.get(trim).omega() - omega)))
        .orElse(from.trim());
  }

  private void append(int trim, double speed) {
    Waypoint start = end();
    List<Vec2> points = new ArrayList<>();
    for (int k = 0; k <= PIECES; k++) {
      Pose at = start.along(trims, trim, trims.segment() * k / PIECES);
      points.add(new Vec2(at.x(), at.y()));
    }
    segments.add(new Segment(start, trim, speed, points));
  }

  /** Moves the car's phase on to where a place is, and forgets the segments that it has passed. */
  void follow(double x, double y) {
    phase = project(phase, x, y);
    while (phase >= 1 && settled > 0 && segments.size() > 1) {
      segments.remove(0);
      settled--;
      phase--;
    }
  }

  /** The start of the first segment that it keeps, which is a place of some plan. */
  Vec2 lastWaypoint() {
    return point(0, 0);
  }

  double phase() {
    return phase;
  }

  /** The first phase from a given one at which a place is abeam; the path's end if none is. */
  double project(double from, double x, double y) {
    for (int piece = pieceAt(from); piece < segments.size() * PIECES; piece++) {
      Vec2 a = point(piece, 0);
      Vec2 b = point(piece, 1);
      double share = Planar.along(x - a.x(), y - a.y(), b.x() - a.x(), b.y() - a.y());
      if (share < 1) {
        return Math.max(from, (piece + share) / PIECES);
      }
    }
    return segments.size();
  }

  /** Whether a phase is at the path's end, beyond which nothing is planned. */
  boolean endsAt(double at) {
    return at >= segments.size();
  }

  Vec2 placeAt(double at) {
    int piece = pieceAt(at);
    return point(piece, 0).plus(chord(piece).times(Math.min(1, at * PIECES - piece)));
  }

  /** The unit vector along the path. */
  Vec2 directionAt(double at) {
    Vec2 chord = chord(pieceAt(at));
    return chord.times(1 / chord.length());
  }

  /** The least planned m/s between two times, in seconds of the plan after a phase. */
  double leastSpeed(double at, double soonest, double latest) {
    double from = at + soonest / trims.segment();
    double to = at + latest / trims.segment();
    double least = Math.min(speedAt(from), speedAt(to));
    for (double middle = Math.ceil(from - 0.5) + 0.5; middle < to; middle++) {
      least = Math.min(least, speedAt(middle));
    }
    return least;
  }

  /** Each segment has its speed at its middle. A stop is not eased into. */
  private double speedAt(double at) {
    if (speed((int) at) == 0) {
      return 0;
    }
    int before = (int) Math.floor(at - 0.5);
    double first = speed(before);
    double second = speed(before + 1);
    return second == 0 ? first : first + (at - 0.5 - before) * (second - first);
  }

  private double speed(int segment) {
    return segments.get(Math.max(0, Math.min(segments.size() - 1, segment))).speed;
  }

  private int pieceAt(double at) {
    return Math.min((int) (at * PIECES), segments.size() * PIECES - 1);
  }

  private Vec2 point(int piece, int end) {
    return segments.get(piece / PIECES).points.get(piece % PIECES + end);
  }

  private Vec2 chord(int piece) {
    return point(piece, 1).minus(point(piece, 0));
  }
}
