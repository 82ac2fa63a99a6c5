package org.vnav.racing.internal.track;

import java.util.Arrays;
import java.util.List;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;

/**
 * Projects places onto the centre line (equation 2) in constant time, from a table of the nearest
 * piece. It ranks plans and counts laps; no promise rests on it. Immutable.
 */
public final class Progress {
  /** Cells of the table to the track's reach. */
  private static final double FINENESS = 12;

  private static final double MOST_CELLS = 2e7;

  /** Numbers for each piece: its start x, y, its unit direction x, y, and its arc length. */
  private static final int STRIDE = 5;

  private final double[] pieces;
  private final double length;
  private final double left;
  private final double bottom;
  private final double perMetre;
  private final int columns;
  private final int rows;
  private final int[] nearest;

  public Progress(Track track) {
    double range = 1.5 * track.reach();
    Box box = track.extent().grown(range);
    double cell =
        Math.max(track.reach() / FINENESS, Math.sqrt(box.width() * box.height() / MOST_CELLS));
    left = box.min().x();
    bottom = box.min().y();
    perMetre = 1 / cell;
    columns = (int) (box.width() * perMetre) + 1;
    rows = (int) (box.height() * perMetre) + 1;
    nearest = new int[columns * rows];
    Arrays.fill(nearest, -1);
    float[] least = new float[nearest.length];
    Arrays.fill(least, (float) (range * range));
    List<Vec2> centre = track.centre();
    pieces = new double[STRIDE * centre.size()];
    double sum = 0;
    for (int k = 0; k < centre.size(); k++) {
      Vec2 from = centre.get(k);
      Vec2 to = centre.get((k + 1) % centre.size());
      double size = from.distance(to);
      Vec2 unit = to.minus(from).times(1 / size);
      double[] piece = {from.x(), from.y(), unit.x(), unit.y(), sum};
      System.arraycopy(piece, 0, pieces, STRIDE * k, STRIDE);
      claim(STRIDE * k, size, to, range, least);
      sum += size;
    }
    length = sum;
  }

  /** Gives a piece the cells that are nearer to it than to those before. */
  private void claim(int piece, double size, Vec2 to, double range, float[] least) {
    int i0 = (int) ((Math.min(pieces[piece], to.x()) - range - left) * perMetre);
    int i1 = (int) ((Math.max(pieces[piece], to.x()) + range - left) * perMetre);
    int j0 = (int) ((Math.min(pieces[piece + 1], to.y()) - range - bottom) * perMetre);
    int j1 = (int) ((Math.max(pieces[piece + 1], to.y()) + range - bottom) * perMetre);
    for (int j = Math.max(0, j0); j <= Math.min(rows - 1, j1); j++) {
      for (int i = Math.max(0, i0); i <= Math.min(columns - 1, i1); i++) {
        double x = left + (i + 0.5) / perMetre;
        double y = bottom + (j + 0.5) / perMetre;
        double along = along(piece, x, y);
        double beyond = Math.max(0, Math.max(-along, along - size));
        double across = across(piece, x, y);
        float squared = (float) (beyond * beyond + across * across);
        if (squared < least[j * columns + i]) {
          least[j * columns + i] = squared;
          nearest[j * columns + i] = piece;
        }
      }
    }
  }

  /** Metres of a lap along the centre line. */
  public double length() {
    return length;
  }

  /** Metres along the centre line; NaN far from the track. */
  public double at(double x, double y) {
    int piece = piece(x, y);
    return piece < 0 ? Double.NaN : pieces[piece + 4] + along(piece, x, y);
  }

  /** Metres to the left of the centre line; NaN far from the track. */
  public double offset(double x, double y) {
    int piece = piece(x, y);
    return piece < 0 ? Double.NaN : across(piece, x, y);
  }

  /** The part of a vector that points along the track at a place; 0 far from the track. */
  public double forwards(double x, double y, double dx, double dy) {
    int piece = piece(x, y);
    return piece < 0 ? 0 : dx * pieces[piece + 2] + dy * pieces[piece + 3];
  }

  /** Metres gained between two values of {@link #at}, the shorter way round. */
  public double gain(double from, double to) {
    double gain = to - from;
    return gain > length / 2 ? gain - length : gain < -length / 2 ? gain + length : gain;
  }

  private int piece(double x, double y) {
    double i = (x - left) * perMetre;
    double j = (y - bottom) * perMetre;
    return i >= 0 && i < columns && j >= 0 && j < rows
        ? nearest[((int) j) * columns + (int) i]
        : -1;
  }

  private double along(int piece, double x, double y) {
    return (x - pieces[piece]) * pieces[piece + 2] + (y - pieces[piece + 1]) * pieces[piece + 3];
  }

  private double across(int piece, double x, double y) {
    return (y - pieces[piece + 1]) * pieces[piece + 2] - (x - pieces[piece]) * pieces[piece + 3];
  }
}
