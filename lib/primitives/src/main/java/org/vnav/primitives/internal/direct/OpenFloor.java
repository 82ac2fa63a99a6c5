package org.vnav.primitives.internal.direct;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.view.Slice;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;
import org.vnav.primitives.internal.tube.Occupancy;

/**
 * The floor on which a robot keeps every rule, whatever it does and whenever. That is all within
 * the bounds but the still obstacles and the ruled places: where a mover ever comes, and where the
 * speed is limited. Only {@link #gap} is for one thread.
 */
final class OpenFloor {
  /** Metres beyond a set within which shapes are kept at hand, for the next ones. */
  private static final double SPARE = 4;

  private record Piece(Shape shape, Box extent) {
    /** False only if all of it is farther than some metres from a place. */
    boolean isWithin(Vec2 place, double metres) {
      return Math.max(extent.min().x() - place.x(), place.x() - extent.max().x()) <= metres
          && Math.max(extent.min().y() - place.y(), place.y() - extent.max().y()) <= metres;
    }
  }

  private final Box bounds;
  private final List<Shape> ruled;
  private final List<Shape> closed;
  private Disc area = new Disc(Vec2.ZERO, Double.MIN_VALUE);
  private List<Piece> near = List.of();

  private OpenFloor(World world, List<Shape> ruled) {
    bounds = world.bounds();
    this.ruled = ruled;
    closed = Stream.concat(world.fixedShapes().stream(), ruled.stream()).toList();
  }

  /** Empty if the world has a rule on sight, which may matter anywhere. */
  static Optional<OpenFloor> of(World world) {
    List<Shape> ruled = new ArrayList<>();
    for (Rule rule : world.rules()) {
      if (!(rule instanceof Rule.SpeedLimit limit)) {
        return Optional.empty();
      }
      ruled.add(limit.zone());
    }
    world.movers().forEach(mover -> addReach(mover, ruled));
    return Optional.of(new OpenFloor(world, ruled));
  }

  private static void addReach(Obstacle mover, List<Shape> into) {
    if (mover.motion() instanceof Motion.Rotation turn) {
      into.add(new Disc(turn.center(), mover.shape().reachFrom(turn.center())));
      return;
    }
    List<Motion.Waypoint> points = ((Motion.Waypoints) mover.motion()).points();
    Box body = mover.shape().extent();
    for (int k = 1; k < points.size(); k++) {
      Vec2 from = points.get(k - 1).offset();
      Vec2 to = points.get(k).offset();
      into.add(
          Box.around(
              List.of(
                  body.min().plus(from),
                  body.max().plus(from),
                  body.min().plus(to),
                  body.max().plus(to))));
    }
  }

  /** Metres from a place to the nearest ruled one. */
  double toRuled(Vec2 place) {
    double least = Double.POSITIVE_INFINITY;
    for (Shape shape : ruled) {
      least = Math.min(least, Planar.distance(shape, place));
    }
    return least;
  }

  /**
   * A lower bound on the metres from a set to the end of the open floor, and {@code enough} at
   * most. If it is positive, the set lies on the floor.
   */
  double gap(Occupancy set, double enough) {
    if (!(Planar.distance(bounds, set.center()) < set.reach())) {
      return Double.NEGATIVE_INFINITY;
    }
    double reach = set.reach() + enough;
    if (!(area.center().distance(set.center()) + reach <= area.radius())) {
      gather(new Disc(set.center(), reach + SPARE));
    }
    Vec2 point = set.somePoint();
    double least = gap(set, bounds, enough);
    // A connected set that meets no outline is all on one side of each.
    boolean open = Planar.distance(bounds, point) < 0;
    for (Piece piece : near) {
      if (piece.isWithin(set.center(), set.reach() + Math.max(0, least))) {
        least = gap(set, piece.shape, least);
        open &= Planar.distance(piece.shape, point) > 0;
      }
    }
    return least > 0 && !open ? Double.NEGATIVE_INFINITY : least;
  }

  private static double gap(Occupancy set, Shape shape, double enough) {
    List<Vec2> corners = Planar.corners(shape);
    double rounding = Planar.rounding(shape);
    double least = enough;
    for (int k = 0; k < corners.size(); k++) {
      Vec2 next = corners.get((k + 1) % corners.size());
      least = Math.min(least, set.gap(corners.get(k), next, least + rounding) - rounding);
    }
    return least;
  }

  private void gather(Disc around) {
    area = around;
    near =
        closed.stream()
            .map(shape -> new Piece(shape, shape.extent()))
            .filter(piece -> piece.isWithin(around.center(), around.radius()))
            .toList();
  }

  /**
   * The cells of a grid whose centres are over so many metres from the floor's end, even if they
   * are off by an {@code error} along each axis.
   */
  BitSet places(Slice grid, double error, double metres) {
    BitSet open = new BitSet();
    open.set(0, grid.columns() * grid.rows());
    mark(grid, bounds, bounds.grown(grid.cell()), distance -> distance > -metres - error, open);
    for (Shape shape : closed) {
      Shape wider = shape instanceof Box box ? box.grown(error) : shape;
      double reach = shape instanceof Box ? metres : metres + Math.sqrt(2) * error;
      mark(grid, wider, wider.extent().grown(reach), distance -> distance < reach, open);
    }
    return open;
  }

  private static void mark(
      Slice grid, Shape shape, Box window, DoublePredicate closes, BitSet open) {
    double[] ring = Planar.ring(Planar.corners(shape), corner -> corner);
    Vec2 low = window.min().minus(grid.corner()).times(1 / grid.cell());
    Vec2 high = window.max().minus(grid.corner()).times(1 / grid.cell());
    for (int row = (int) Math.max(0, low.y()); row < Math.min(grid.rows(), high.y()); row++) {
      for (int k = (int) Math.max(0, low.x()); k < Math.min(grid.columns(), high.x()); k++) {
        Vec2 at = grid.center(k, row);
        if (closes.test(Planar.distance(ring, at.x(), at.y()) - Planar.rounding(shape))) {
          open.clear(row * grid.columns() + k);
        }
      }
    }
  }
}
