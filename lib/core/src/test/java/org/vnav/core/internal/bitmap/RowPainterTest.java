package org.vnav.core.internal.bitmap;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Holds each painted point to its distance from the shapes, as java.awt.geom measures it. */
class RowPainterTest {
  private static final Grid GRID = new Grid(90, 40);

  private final SplittableRandom random = new SplittableRandom(3);

  @Test
  void paintsTheUnionOfManyRaggedShapesAtEachOffset() {
    for (long offsets : new long[] {1, 1L | 1L << 4 | 1L << 32 | 1L << 36, random.nextLong()}) {
      RowPainter painter = new RowPainter(GRID, offsets);
      List<double[]> rings = new ArrayList<>();
      for (int shape = 0; shape < 40; shape++) {
        rings.add(ring(shape == 0 ? 25 : 4, true));
        painter.polygon(rings.get(shape), 0.7);
      }
      assertThat(wrongPoints(painter.finish(), offsets, rings, 0.7)).isZero();
    }
  }

  @Test
  void paintsConvexRingsOfAnyRadius() {
    for (int shape = 0; shape < 60; shape++) {
      double[] box = {10.3, 5.2, 70.1, 5.2, 70.1, 21.7, 10.3, 21.7};
      double[] ring = shape < 3 ? box : ring(20, false);
      double radius = shape % 3 == 0 ? 0 : random.nextDouble(9);
      long offsets = shape % 2 == 0 ? 1 : 1L << 9 | 1L << 14 | 1L << 51;
      RowPainter painter = new RowPainter(GRID, offsets);
      painter.convex(ring, radius);
      assertThat(wrongPoints(painter.finish(), offsets, List.of(ring), radius)).isZero();
    }
  }

  @Test
  void paintsOnAfterAnInversion() {
    RowPainter painter = new RowPainter(GRID, -1L);
    painter.disc(40, 20, 15);
    painter.invert();
    painter.disc(40, 20, 3);
    long[][] plane = painter.finish()[1];
    assertThat(GRID.get(plane, 40, 20)).isTrue();
    assertThat(GRID.get(plane, 50, 20)).isFalse();
    assertThat(GRID.get(plane, 70, 20)).isTrue();
  }

  @Test
  void coversABoxOnlyIfNoPointInItIsClear() {
    long[][] given = GRID.rectangle(0, 0, 69, 35);
    RowPainter painter = RowPainter.over(GRID, given);
    assertThat(painter.covers(-9, -9, 69.9, 35.9)).isTrue();
    assertThat(painter.covers(60, 30, 70, 35)).isFalse();
    assertThat(painter.covers(60, 30, 69, 36)).isFalse();
    painter.disc(70, 33, 4);
    assertThat(painter.covers(60, 30, 70, 35)).isTrue();
    assertThat(GRID.get(given, 70, 33)).as("the plane that was given").isFalse();
  }

  /** Corners in anticlockwise order round a random centre, on a circle unless it is ragged. */
  private double[] ring(double size, boolean ragged) {
    double x = random.nextDouble(-5, 95);
    double y = random.nextDouble(-5, 45);
    double[] angles = random.doubles(random.nextInt(3, 12), 0, 2 * Math.PI).sorted().toArray();
    double[] ring = new double[2 * angles.length];
    for (int k = 0; k < angles.length; k++) {
      double reach = ragged ? random.nextDouble(size) : size;
      ring[2 * k] = x + reach * Math.cos(angles[k]);
      ring[2 * k + 1] = y + reach * Math.sin(angles[k]);
    }
    return ring;
  }

  private static int wrongPoints(
      long[][][] planes, long offsets, List<double[]> rings, double radius) {
    List<Path2D> insides = new ArrayList<>();
    for (double[] ring : rings) {
      Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
      path.moveTo(ring[0], ring[1]);
      for (int k = 2; k < ring.length; k += 2) {
        path.lineTo(ring[k], ring[k + 1]);
      }
      insides.add(path);
    }
    int wrong = 0;
    for (long rest = offsets; rest != 0; rest &= rest - 1) {
      int offset = Long.numberOfTrailingZeros(rest);
      for (int cell = 0; cell < GRID.columns * GRID.rows; cell++) {
        int column = cell % GRID.columns;
        int row = cell / GRID.columns;
        double x = column + (offset & 7) / 8.0;
        double y = row + (offset >> 3) / 8.0;
        boolean covered = false;
        for (int k = 0; k < rings.size() && !covered; k++) {
          covered = insides.get(k).contains(x, y) || isNear(rings.get(k), x, y, radius);
        }
        wrong += covered == GRID.get(planes[offset], column, row) ? 0 : 1;
      }
    }
    return wrong;
  }

  private static boolean isNear(double[] ring, double x, double y, double radius) {
    for (int b = 0, a = ring.length - 2; b < ring.length; a = b, b += 2) {
      if (Line2D.ptSegDistSq(ring[a], ring[a + 1], ring[b], ring[b + 1], x, y) < radius * radius) {
        return true;
      }
    }
    return false;
  }
}
