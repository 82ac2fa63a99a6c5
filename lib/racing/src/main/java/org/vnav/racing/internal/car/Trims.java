package org.vnav.racing.internal.car;

import java.util.List;
import org.vnav.core.geometry.Vec2;

/**
 * The trim model: the car holds one trim for a segment, then jumps to one that may follow it. Trims
 * are numbered, slowest first. Immutable; callers do not change the arrays.
 */
public final class Trims {
  private final List<Trim> trims;
  private final int[][] next;
  private final double segment;
  private final int headings;
  private final int[] turns;
  private final Vec2[] chords;

  /**
   * Makes a model.
   *
   * @param next for each trim, those that may follow
   * @param segment seconds
   * @param headings cells in a full turn
   * @throws IllegalArgumentException if a trim does not turn by whole cells in a segment
   */
  public Trims(List<Trim> trims, int[][] next, double segment, int headings) {
    this.trims = List.copyOf(trims);
    this.next = next.clone();
    this.segment = segment;
    this.headings = headings;
    turns = new int[trims.size()];
    chords = new Vec2[trims.size()];
    for (int trim = 0; trim < turns.length; trim++) {
      double cells = trims.get(trim).omega() * segment / headingCell();
      if (!(Math.abs(cells - Math.rint(cells)) < 1e-11)) {
        throw new IllegalArgumentException("trim " + trim + " turns by " + cells + " cells");
      }
      turns[trim] = Math.floorMod(Math.round(cells), headings);
      chords[trim] = trims.get(trim).travel(segment);
    }
  }

  public int count() {
    return turns.length;
  }

  public Trim get(int trim) {
    return trims.get(trim);
  }

  public List<Trim> all() {
    return trims;
  }

  public int[] next(int trim) {
    return next[trim];
  }

  public boolean follows(int from, int to) {
    for (int trim : next[from]) {
      if (trim == to) {
        return true;
      }
    }
    return false;
  }

  public int transitions() {
    int count = 0;
    for (int[] some : next) {
      count += some.length;
    }
    return count;
  }

  public double segment() {
    return segment;
  }

  public int headings() {
    return headings;
  }

  /** Radians. Cell k is centred on k times this. */
  public double headingCell() {
    return 2 * Math.PI / headings;
  }

  public int cellOf(double heading) {
    return Math.floorMod(Math.round(heading / headingCell()), headings);
  }

  /** The heading cell after a segment. */
  public int turned(int cell, int trim) {
    int sum = cell + turns[trim];
    return sum < headings ? sum : sum - headings;
  }

  /** A segment's travel, in the frame that it starts in. */
  public Vec2 chord(int trim) {
    return chords[trim];
  }

  /** Metres of the longest segment. */
  public double longest() {
    return trims.stream().mapToDouble(Trim::speed).max().orElse(0) * segment;
  }

  /** How far, in m/s, a trim is from body velocities; a yaw rate counts over half a segment. */
  public double distance(int trim, double vx, double vy, double omega) {
    Trim t = trims.get(trim);
    double turn = (t.omega() - omega) * t.vx() * segment / 2;
    return Math.hypot(Math.hypot(t.vx() - vx, t.vy() - vy), turn);
  }

  public int nearest(double vx, double vy, double omega) {
    int best = 0;
    for (int trim = 1; trim < count(); trim++) {
      best = distance(trim, vx, vy, omega) < distance(best, vx, vy, omega) ? trim : best;
    }
    return best;
  }
}
