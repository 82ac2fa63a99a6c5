package org.vnav.core.internal.comfort;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.schedule.Timeline;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

/**
 * What it costs a disc to come nearer to things than the mission's clearance, in steps of time. Not
 * thread-safe.
 */
public final class Comfort {
  /** A route may take this many times the least time, and so many seconds more. */
  private static final double MOST_TIME = 1.5;

  private static final double MOST_SECONDS = 5;

  /**
   * Steps that one step costs extra at the least shortfall, and more with none of the clearance.
   */
  private static final double AT_ONCE = 1.5;

  private static final double AT_CONTACT = 30;

  /** Points of the grid along the distance that is wanted. */
  private static final int POINTS = 10;

  /** The most that a disc should move between two samples, as a share of that distance. */
  private static final double STRIDE = 0.4;

  private static final int MOST_SAMPLES = 8;
  private static final int REMEMBERED_INSTANTS = 1024;

  /** A shape, ready for measuring. */
  private record Outline(Box extent, DoubleBinaryOperator distance) {
    static Outline of(Shape shape) {
      double[] ring = Planar.ring(Planar.corners(shape), corner -> corner);
      double rounding = Planar.rounding(shape);
      return new Outline(shape.extent(), (x, y) -> Planar.distance(ring, x, y) - rounding);
    }

    /** Metres to a point, or {@code most} if that is less. */
    double distance(double x, double y, double most) {
      boolean far =
          x < extent.min().x() - most
              || x > extent.max().x() + most
              || y < extent.min().y() - most
              || y > extent.max().y() + most;
      return far ? most : Math.min(most, distance.applyAsDouble(x, y));
    }
  }

  /** Metres between the points at which distances to fixed things are measured. */
  final double spacing;

  /** Metres: the disc's radius with its tube. */
  final double body;

  private final World world;
  private final double step;
  private final double clearance;
  private final double wanted;
  private final int samples;
  private final STRtree fixed = new STRtree();
  private final SparseGrid distances = new SparseGrid();

  private ToDoubleFunction<Obstacle> ahead = mover -> 0;

  // The movers at some instants, each in the slot that its number gives.
  private final Outline[][] movers = new Outline[REMEMBERED_INSTANTS][];
  private final long[] instants = new long[REMEMBERED_INSTANTS];

  /**
   * Prepares the cost. All lengths are in metres.
   *
   * @param body the disc's radius with its tube
   * @param cell the side of the lattice's cells
   * @param step the lattice's step, in seconds
   * @param speed the most m/s at which the disc moves
   */
  public Comfort(
      World world, double body, double clearance, double cell, double step, double speed) {
    this.world = world;
    this.body = body;
    this.clearance = clearance;
    this.step = step;
    double reach = Math.max(body + clearance, cell);
    double mover = world.movers().stream().mapToDouble(Timeline::topSpeed).max().orElse(0);
    double travel = (speed + mover) * step;
    samples = (int) Math.min(MOST_SAMPLES, Math.ceil(travel / (STRIDE * reach)));
    // A chord of length L whose ends are √(r² + L²/4) from a point stays r from it.
    wanted = Planar.length(reach, travel / samples / 2);
    spacing = Math.max(Math.min(wanted, 2 * body) / POINTS, cell / 2);
    for (Shape shape : world.fixedShapes()) {
      Box box = shape.extent();
      fixed.insert(
          new Envelope(box.min().x(), box.max().x(), box.min().y(), box.max().y()),
          Outline.of(shape));
    }
  }

  /** The most steps that comfort may make of a route which takes so many at the least. */
  public int longest(int least) {
    return (int) (MOST_TIME * least + MOST_SECONDS / step);
  }

  /** Takes each mover to be so many seconds ahead of its schedule. Call it before any cost. */
  public Comfort withMoversAhead(ToDoubleFunction<Obstacle> seconds) {
    ahead = seconds;
    return this;
  }

  /** The instants at which each step is to be sampled. */
  public int samples() {
    return samples;
  }

  public boolean isFree() {
    return clearance == 0;
  }

  /**
   * The cost of a whole step with the disc's centre at a place.
   *
   * @param instant since scenario time 0, of which there are {@link #samples} in a step
   */
  public double cost(long instant, double x, double y) {
    double distance = Math.min(wanted, toFixed(x / spacing, y / spacing));
    for (Outline mover : moversAt(instant)) {
      distance = mover.distance(x, y, distance);
    }
    return costAt(distance);
  }

  /** The cost of one step with the reference so many metres from the nearest thing. */
  double costAt(double distance) {
    if (clearance == 0 || distance >= wanted) {
      return 0;
    }
    double shortfall = (wanted - distance) / (wanted - body);
    return AT_ONCE + AT_CONTACT * shortfall * (1 + shortfall) / 2;
  }

  private Outline[] moversAt(long instant) {
    int slot = (int) (instant % REMEMBERED_INSTANTS);
    if (movers[slot] == null || instants[slot] != instant) {
      instants[slot] = instant;
      movers[slot] =
          world.movers().stream()
              .map(
                  mover ->
                      Outline.of(
                          mover.shapeAt(instant * step / samples + ahead.applyAsDouble(mover))))
              .toArray(Outline[]::new);
    }
    return movers[slot];
  }

  /** Between the points of the grid, by bilinear interpolation. */
  private double toFixed(double u, double v) {
    int column = (int) Math.floor(u);
    int row = (int) Math.floor(v);
    double corner = toFixed(column, row);
    if (corner >= wanted + 2 * spacing) {
      return corner;
    }
    double low = corner + (u - column) * (toFixed(column + 1, row) - corner);
    double above = toFixed(column, row + 1);
    double high = above + (u - column) * (toFixed(column + 1, row + 1) - above);
    return low + (v - row) * (high - low);
  }

  /** Metres from a point of the grid to the bounds or a fixed shape, up to a little over enough. */
  double toFixed(int column, int row) {
    float[] block = distances.block(column, row);
    return (block == null ? measure(column, row) : block)[SparseGrid.index(column, row)];
  }

  private float[] measure(int anyColumn, int anyRow) {
    int side = SparseGrid.SIDE;
    int left = anyColumn - Math.floorMod(anyColumn, side);
    int bottom = anyRow - Math.floorMod(anyRow, side);
    double most = wanted + 3 * spacing;
    Envelope area =
        new Envelope(
            left * spacing, (left + side) * spacing, bottom * spacing, (bottom + side) * spacing);
    area.expandBy(most);
    List<Outline> near = new ArrayList<>();
    fixed.query(area, item -> near.add((Outline) item));
    Box bounds = world.bounds();
    float[] block = distances.add(left, bottom, 0);
    for (int at = 0; at < block.length; at++) {
      int row = bottom + at / side;
      double x = (left + at % side) * spacing;
      double y = row * spacing;
      double least = Math.min(most, Math.min(x - bounds.min().x(), bounds.max().x() - x));
      least = Math.min(least, Math.min(y - bounds.min().y(), bounds.max().y() - y));
      for (int k = 0; k < near.size() && least > 0; k++) {
        least = near.get(k).distance(x, y, least);
      }
      block[at] = (float) least;
    }
    return block;
  }
}
