package org.vnav.racing.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.RowPainter;
import org.vnav.racing.internal.car.Trim;
import org.vnav.racing.internal.car.Trims;

/**
 * What a segment asks of the cell that it starts in, as shifts of bitmaps: that points along its
 * arc are clear, and that the cells where it ends are viable. Every bound of the promise is here.
 *
 * <p>Take the arc from a cell's centre at its middle heading, cut into pieces of length s or less.
 * A start elsewhere in the cell, of size h and angle Δ, moves the point at distance d by at most
 * h/√2 + dΔ/2. A piece leaves its chord by at most s²κ/8. So the chord must be clear by r =
 * clearance + h/√2 + dΔ/2 + s²κ/8, which it is if both its ends are clear by √(r² + s²/4). Rounding
 * an end to an eighth of a cell adds h√2/16.
 */
final class Arcs {
  /** A bitmap, and the shift at which it is read. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Probe(long[][] plane, int columns, int rows) {}

  /** In cells. It covers the rounding of doubles, and a heading that is a hair outside its cell. */
  private static final double SLACK = 1e-5;

  /** How many radii are painted. A point is tested against the least that is enough. */
  private static final int RADII = 8;

  /** A point of a trim's arc in the starting frame, and the metres by which it must be clear. */
  private record Sample(Vec2 at, double radius) {}

  private final Cells cells;
  private final Trims trims;
  private final boolean wholeCells;
  private final List<List<Sample>> samples = new ArrayList<>();
  private final double[] radii = new double[RADII];
  private final long[][][][] painted = new long[RADII][][][];

  Arcs(Arena arena, Cells cells, Trims trims, boolean wholeCells, Workers workers) {
    this.cells = cells;
    this.trims = trims;
    this.wholeCells = wholeCells;
    trims.all().forEach(trim -> samples.add(sample(trim, arena.clearance())));
    var range =
        samples.stream().flatMap(List::stream).mapToDouble(Sample::radius).summaryStatistics();
    for (int k = 0; k < RADII; k++) {
      radii[k] = range.getMax() - (range.getMax() - range.getMin()) * (RADII - 1 - k) / RADII;
    }
    workers.forEach(RADII, k -> painted[k] = arena.paint(cells, radii[k], -1L));
  }

  private List<Sample> sample(Trim trim, double clearance) {
    double h = cells.size();
    double length = trim.speed() * trims.segment();
    int pieces = (int) Math.ceil(length / Math.max(h, clearance / 2));
    double s = length / pieces;
    double sag = s * s * Math.abs(trim.omega()) / trim.speed() / 8;
    List<Sample> points = new ArrayList<>();
    // The far end first: it rules out the most.
    for (int k = pieces; k >= 0; k--) {
      double farthest = Math.min(k + 1, pieces) * s;
      double spread = wholeCells ? h / Math.sqrt(2) + farthest * trims.headingCell() / 2 : 0;
      double radius = Math.hypot(clearance + spread + sag, s / 2);
      double rounding = h * (Math.sqrt(2) / (2 * RowPainter.FINE) + SLACK);
      points.add(new Sample(trim.travel(trims.segment() * k / pieces), radius + rounding));
    }
    return points;
  }

  /** The tests that keep the whole arc clear. */
  List<Probe> clear(int heading, int trim) {
    double angle = heading * trims.headingCell();
    double cos = Math.cos(angle) * RowPainter.FINE / cells.size();
    double sin = Math.sin(angle) * RowPainter.FINE / cells.size();
    List<Probe> probes = new ArrayList<>();
    for (Sample sample : samples.get(trim)) {
      int x = (int) Math.round(cos * sample.at().x() - sin * sample.at().y());
      int y = (int) Math.round(sin * sample.at().x() + cos * sample.at().y());
      int level = 0;
      while (radii[level] < sample.radius()) {
        level++;
      }
      probes.add(new Probe(painted[level][(y & 7) * RowPainter.FINE + (x & 7)], x >> 3, y >> 3));
    }
    return probes;
  }

  /** The shifts to every cell that the segment can end in: least column, row, then greatest. */
  int[] landing(int heading, int trim) {
    Vec2 chord = trims.chord(trim).times(1 / cells.size());
    double angle = heading * trims.headingCell();
    if (!wholeCells) {
      Vec2 end = new Pose(0, 0, angle).apply(chord);
      int column = (int) Math.round(end.x());
      int row = (int) Math.round(end.y());
      return new int[] {column, row, column, row};
    }
    // Over the cell's headings the end sweeps an arc, which leaves its own chord by d Δ²/8.
    double half = trims.headingCell() / 2;
    Vec2 a = new Pose(0, 0, angle - half).apply(chord);
    Vec2 b = new Pose(0, 0, angle + half).apply(chord);
    double pad = chord.length() * half * half / 2 + SLACK;
    // A cell moved by e overlaps those at the shifts floor(e) and ceil(e).
    return new int[] {
      (int) Math.floor(Math.min(a.x(), b.x()) - pad),
      (int) Math.floor(Math.min(a.y(), b.y()) - pad),
      (int) Math.ceil(Math.max(a.x(), b.x()) + pad),
      (int) Math.ceil(Math.max(a.y(), b.y()) + pad)
    };
  }
}
