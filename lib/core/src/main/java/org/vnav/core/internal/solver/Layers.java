package org.vnav.core.internal.solver;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.RowPainter;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.tracking.TubeWidth;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;

/** Paints a world's obstacles and rules into layers. */
final class Layers {
  /** Paints what is forbidden at one instant of a phase. */
  private interface Scene {
    void paint(RowPainter painter, int phase, double time);
  }

  private static final double ANY_SPEED = -1;

  private final Space space;
  private final Sampling sampling;
  private final Workers workers;

  private Layers(Space space, Workers workers) {
    this.space = space;
    this.workers = workers;
    sampling = new Sampling(space.lattice, space.margins, space.world.robot().radius());
  }

  static List<PaintedLayer> paint(Space space, Workers workers) {
    return new Layers(space, workers).all();
  }

  private List<PaintedLayer> all() {
    List<Obstacle> movers = space.world.movers();
    List<PaintedLayer> layers = new ArrayList<>();
    if (!movers.isEmpty()) {
      layers.add(movers(movers));
    }
    layers.add(shapes(PaintedLayer.COLLISION, space.world.fixedShapes(), ANY_SPEED));
    Set<Double> limits = new HashSet<>();
    List<Rule> rules = space.world.rules();
    for (int index = 0; index < rules.size(); index++) {
      if (rules.get(index) instanceof Rule.SpeedLimit limit) {
        // A mask gives hundreds of zones with few limits, so the first of each limit paints all.
        if (limits.add(limit.max())) {
          layers.add(shapes(index, zones(limit.max()), limit.max() + Space.SPEED_TOLERANCE));
        }
      } else {
        layers.add(sight(index, (Rule.Sight) rules.get(index), !movers.isEmpty()));
      }
    }
    return layers;
  }

  private List<Shape> zones(double max) {
    List<Shape> zones = new ArrayList<>();
    for (Rule rule : space.world.rules()) {
      if (rule instanceof Rule.SpeedLimit limit && limit.max() == max) {
        zones.add(limit.zone());
      }
    }
    return zones;
  }

  private PaintedLayer shapes(int rule, List<Shape> shapes, double fasterThan) {
    Stencil stencil = sampling.forCollisions(List.of());
    boolean square = TubeWidth.isSquare(space.world, space.margins);
    double clearance = square ? sampling.clearanceBeyondTube(stencil) : sampling.clearance(stencil);
    return fixed(
        rule,
        stencil,
        fasterThan,
        (painter, phase, time) -> {
          for (Shape shape : shapes) {
            if (square) {
              painter.shapeWithSquare(
                  ring(shape),
                  space.cells(Planar.rounding(shape)) + clearance,
                  space.cells(space.margins.position()));
            } else {
              paint(painter, shape, clearance);
            }
          }
        });
  }

  private PaintedLayer movers(List<Obstacle> movers) {
    Stencil stencil = sampling.forCollisions(movers);
    return changing(
        PaintedLayer.COLLISION,
        stencil,
        ANY_SPEED,
        (painter, phase, time) -> {
          for (Obstacle mover : movers) {
            double clearance = sampling.clearance(mover, sampling.speed(mover, phase), stencil);
            paint(painter, mover.shapeAt(time), clearance);
          }
        });
  }

  private PaintedLayer sight(int index, Rule.Sight rule, boolean changes) {
    SightPainter sight = new SightPainter(space, sampling, rule);
    double fasterThan =
        rule instanceof Rule.StayHidden hidden
            ? hidden.unlessSlowerThan() - Space.SPEED_TOLERANCE
            : ANY_SPEED;
    Scene scene = (painter, phase, time) -> sight.paint(painter, time);
    return changes
        ? changing(index, sight.stencil(), fasterThan, scene)
        : fixed(index, sight.stencil(), fasterThan, scene);
  }

  private PaintedLayer fixed(int rule, Stencil stencil, double fasterThan, Scene scene) {
    RowPainter painter = new RowPainter(space.grid, stencil.offsets());
    scene.paint(painter, 0, 0);
    long[][][][][] planes = {{painter.finish()}};
    return new PaintedLayer(space, rule, stencil, space.fasterThan(fasterThan), planes);
  }

  private PaintedLayer changing(int rule, Stencil stencil, double fasterThan, Scene scene) {
    int intervals = stencil.intervals();
    long[][][][][] planes = new long[space.lattice.phases()][intervals + 1][][][];
    workers.forEach(
        planes.length,
        phase -> {
          for (int k = 0; k <= intervals; k++) {
            RowPainter painter = new RowPainter(space.grid, stencil.offsetsAt(k));
            scene.paint(painter, phase, (phase + (double) k / intervals) * space.lattice.step());
            planes[phase][k] = painter.finish();
          }
        });
    return new PaintedLayer(space, rule, stencil, space.fasterThan(fasterThan), planes);
  }

  private void paint(RowPainter painter, Shape shape, double clearance) {
    painter.shape(ring(shape), space.cells(Planar.rounding(shape)) + clearance);
  }

  private double[] ring(Shape shape) {
    return Planar.ring(Planar.corners(shape), space::toGrid);
  }
}
