package org.vnav.core.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.bitmap.Patch;
import org.vnav.core.internal.bitmap.RowPainter;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.schedule.MoverGroup;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.internal.tracking.TubeWidth;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;

/** Paints a world's obstacles and rules into layers. */
final class Layers {
  /** Paints what is forbidden at a time, in seconds, of the step from {@code start} steps. */
  private interface Scene {
    void paint(RowPainter painter, double start, double time);
  }

  /** Gives all the lengths, in cells, on which a {@link Scene}'s painting depends. */
  private interface Look {
    void describe(double start, double time, DoubleConsumer cells);
  }

  private static final double ANY_SPEED = -1;

  /** Cells within which two places are painted as one. Every margin has far more to spare. */
  private static final double SAME_PLACE = Space.EPSILON / 100;

  private final Space space;
  private final Sampling sampling;
  private final Workers workers;
  private final PhaseTable table;

  private Layers(Space space, PhaseTable table, Workers workers) {
    this.space = space;
    this.table = table;
    this.workers = workers;
    sampling =
        new Sampling(space.lattice, space.margins, space.world.robot().radius(), table.slack());
  }

  /** All layers of a plain kernel. */
  static List<PaintedLayer> paint(Space space, PhaseTable table, Workers workers) {
    MoverGroup whole = MoverGroup.whole(space.world);
    List<PaintedLayer> layers = new ArrayList<>(changing(space, whole, table, workers));
    layers.addAll(fixed(space, List.of(whole), workers));
    layers.sort(Comparator.comparingInt(PaintedLayer::rule));
    return layers;
  }

  /** The layers that none of some groups affects. */
  static List<PaintedLayer> fixed(Space space, List<MoverGroup> groups, Workers workers) {
    return ofFixed(space, workers).allBut(MoverGroup.merged(space.world, groups).rules());
  }

  /** A painter of what never changes. */
  static Layers ofFixed(Space space, Workers workers) {
    return new Layers(space, PhaseTable.plain(0, 1), workers);
  }

  /** The layer of the fixed obstacles after a change. */
  PaintedLayer again(PaintedLayer old, Repaint change) {
    long[][][] planes =
        change.again(
            old.fixedPlanes(),
            sampling.clearance(old.stencil()) + space.tube(),
            some -> shapes(PaintedLayer.COLLISION, some, ANY_SPEED).fixedPlanes(),
            false);
    return new PaintedLayer(space, old.rule(), old.stencil(), space.fasterThan(ANY_SPEED), planes);
  }

  /** The layers of a group, with the scenes of its table. */
  static List<PaintedLayer> changing(
      Space space, MoverGroup group, PhaseTable table, Workers workers) {
    Layers painter = new Layers(space, table, workers);
    List<PaintedLayer> layers = new ArrayList<>();
    if (!group.movers().isEmpty()) {
      layers.add(painter.movers(group.movers()));
    }
    for (int index : group.rules()) {
      layers.add(painter.sight(index, (Rule.Sight) space.world.rules().get(index), true));
    }
    return layers;
  }

  private List<PaintedLayer> allBut(List<Integer> changing) {
    List<PaintedLayer> layers = new ArrayList<>();
    layers.add(shapes(PaintedLayer.COLLISION, space.world.fixedShapes(), ANY_SPEED));
    Set<Double> limits = new HashSet<>();
    List<Rule> rules = space.world.rules();
    for (int index = 0; index < rules.size(); index++) {
      if (rules.get(index) instanceof Rule.SpeedLimit limit) {
        // A mask gives hundreds of zones with few limits, so the first of each limit paints all.
        if (limits.add(limit.max())) {
          layers.add(shapes(index, zones(limit.max()), limit.max() + Space.SPEED_TOLERANCE));
        }
      } else if (!changing.contains(index)) {
        layers.add(sight(index, (Rule.Sight) rules.get(index), false));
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
        (painter, start, time) -> {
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
    // One stencil for all groups makes their kernel the one that a plain layout has.
    Stencil stencil = sampling.forCollisions(space.world.movers());
    return changing(
        PaintedLayer.COLLISION,
        stencil,
        ANY_SPEED,
        (painter, start, time) -> {
          for (Obstacle mover : movers) {
            double clearance = sampling.clearance(mover, sampling.speed(mover, start), stencil);
            paint(painter, mover.shapeAt(time), clearance);
          }
        },
        (start, time, cells) -> {
          for (Obstacle mover : movers) {
            cells.accept(sampling.clearance(mover, sampling.speed(mover, start), stencil));
            describe(mover, time, cells);
          }
        });
  }

  private PaintedLayer sight(int index, Rule.Sight rule, boolean changes) {
    SightPainter sight = new SightPainter(space, sampling, rule);
    double fasterThan =
        rule instanceof Rule.StayHidden hidden
            ? hidden.unlessSlowerThan() - Space.SPEED_TOLERANCE
            : ANY_SPEED;
    Scene scene = (painter, start, time) -> sight.paint(painter, time);
    List<Obstacle> movers = space.world.movers();
    Look look = (start, time, cells) -> movers.forEach(mover -> describe(mover, time, cells));
    return changes
        ? changing(index, sight.stencil(), fasterThan, scene, look)
        : fixed(index, sight.stencil(), fasterThan, scene);
  }

  private PaintedLayer fixed(int rule, Stencil stencil, double fasterThan, Scene scene) {
    RowPainter painter = new RowPainter(space.grid, stencil.offsets());
    scene.paint(painter, 0, 0);
    return new PaintedLayer(space, rule, stencil, space.fasterThan(fasterThan), painter.finish());
  }

  /**
   * Paints each instant that looks like no earlier one: a patrol's way back repeats its way out.
   */
  private PaintedLayer changing(
      int rule, Stencil stencil, double fasterThan, Scene scene, Look look) {
    int instants = stencil.intervals() + 1;
    long[] offsets = new long[instants];
    Arrays.setAll(offsets, stencil::offsetsAt);
    Map<List<Long>, Integer> firsts = new HashMap<>();
    int[] models = new int[table.scenes() * instants];
    for (int index = 0; index < models.length; index++) {
      List<Long> key = new ArrayList<>(List.of(offsets[index % instants]));
      look.describe(
          table.start(index / instants),
          time(index, instants),
          cells -> key.add(Math.round(cells / SAME_PLACE)));
      firsts.putIfAbsent(key, index);
      models[index] = firsts.get(key);
    }
    Patch[][][] patches = new Patch[table.scenes()][instants][];
    workers.forEach(
        models.length,
        index -> {
          if (models[index] == index) {
            RowPainter painter = new RowPainter(space.grid, offsets[index % instants]);
            scene.paint(painter, table.start(index / instants), time(index, instants));
            patches[index / instants][index % instants] = Patch.of(space.grid, painter.finish());
          }
        });
    for (int index = 0; index < models.length; index++) {
      patches[index / instants][index % instants] =
          patches[models[index] / instants][models[index] % instants];
    }
    return new PaintedLayer(space, rule, stencil, space.fasterThan(fasterThan), patches);
  }

  /** The seconds of an instant, counted through all scenes. */
  private double time(int index, int instants) {
    double part = (double) (index % instants) / (instants - 1);
    return (table.start(index / instants) + part) * space.lattice.step();
  }

  private void describe(Obstacle mover, double time, DoubleConsumer cells) {
    for (double coordinate : ring(mover.shapeAt(time))) {
      cells.accept(coordinate);
    }
  }

  private void paint(RowPainter painter, Shape shape, double clearance) {
    painter.shape(ring(shape), space.cells(Planar.rounding(shape)) + clearance);
  }

  private double[] ring(Shape shape) {
    return Planar.ring(Planar.corners(shape), space::toGrid);
  }
}
