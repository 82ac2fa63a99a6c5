package org.vnav.core.internal.solver;

import java.util.List;
import java.util.stream.IntStream;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.schedule.MoverGroup;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.internal.schedule.PhaseTables;
import org.vnav.core.internal.schedule.Phasing;
import org.vnav.core.internal.schedule.Timeline;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/**
 * Estimates the heap that a kernel needs: a reference for each tile, and a body for each tile that
 * an outline or a mover makes mixed.
 */
final class KernelBytes {
  /** Bytes of a plane that keeps only a box of tiles, besides those tiles. */
  private static final int PATCH = 100;

  private final World world;
  private final Lattice lattice;
  private final Margins margins;
  private final double all;

  /** Cells: an obstacle shapes the kernel as far as the robot needs to brake. */
  private final double reach;

  KernelBytes(World world, Lattice lattice, Margins margins) {
    this.world = world;
    this.lattice = lattice;
    this.margins = margins;
    all = tiles(lattice.columns(), lattice.rows());
    reach = 2 * sampling(0).body() + lattice.levels() * lattice.levels() / 2.0;
  }

  /** The bytes of a layout; infinite past the limits. */
  double of(Phasing phasing) {
    double plain =
        lattice.repeats() && lattice.phases() <= Sizing.MOST_PHASES
            ? plain()
            : Double.POSITIVE_INFINITY;
    if (phasing.isPlain()) {
      return plain;
    }
    double kept = fixed();
    double passing = 0;
    for (MoverGroup group : phasing.groups()) {
      PhaseTable table = phasing.table(group).orElse(null);
      if (table == null) {
        return Double.POSITIVE_INFINITY;
      }
      kept += kept(group, table);
      passing = Math.max(passing, passing(table));
    }
    return Math.min(plain, kept + passing);
  }

  /**
   * The table of a group that is about to be solved.
   *
   * @throws InputException if the group is one that the solver merged, and does not fit into memory
   */
  PhaseTable tableThatFits(Phasing phasing, MoverGroup group) {
    return phasing
        .table(group)
        .filter(
            table ->
                phasing.groups().contains(group)
                    || fixed() + kept(group, table) + passing(table) <= Sizing.memoryAtHand())
        .orElseThrow(
            () ->
                new InputException(
                    "the robot cannot always stop between the movers "
                        + group.names()
                        + ", so they must be solved together, which does not fit into the "
                        + Text.bytes(Sizing.memoryAtHand())
                        + " at hand",
                    "lower max_speed, or set a longer lattice.step"
                        + Timeline.unrelatedPeriods(List.of(group), lattice.step())));
  }

  private double plain() {
    MoverGroup whole = MoverGroup.whole(world);
    List<Integer> sight =
        IntStream.range(0, world.rules().size())
            .filter(k -> world.rules().get(k) instanceof Rule.Sight)
            .boxed()
            .toList();
    MoverGroup painted = new MoverGroup(whole.movers(), sight);
    double layers = layerPlanes(painted, 0);
    return fixed()
        + (layers == 0
            ? 0
            : lattice.phases() * (lattice.velocities() + layers) * (4 * all + mixed(painted)));
  }

  /** The fixed point of the fixed rules holds two generations of tiles. */
  private double fixed() {
    double tiles = outlineTiles(world.bounds(), reach);
    for (Shape block : world.mapBlocks()) {
      tiles += outlineTiles(block.extent(), 0);
    }
    for (Obstacle obstacle : world.obstacles()) {
      tiles += obstacle.moves() ? 0 : outlineTiles(obstacle.shape().extent(), reach);
    }
    return (lattice.velocities() + 64) * (8 * all + 2 * Tiles.BYTES * Math.min(all, tiles));
  }

  /** What a kernel holds of a group. */
  private double kept(MoverGroup group, PhaseTable table) {
    return PhaseTables.work(table) * lattice.velocities() * mixed(group)
        + table.scenes() * layerPlanes(group, table.slack()) * (PATCH + mixed(group));
  }

  /** What is held only while a group is solved. */
  private double passing(PhaseTable table) {
    return PhaseTables.work(table) * lattice.velocities() * 4 * all;
  }

  private double layerPlanes(MoverGroup group, double slack) {
    int intervals = sampling(slack).forCollisions(world.movers()).intervals();
    int layers = (group.movers().isEmpty() ? 0 : 1) + group.rules().size();
    return layers * intervals * (intervals > 4 ? 64.0 : 13);
  }

  /** The bytes of the tiles that a group makes mixed in one plane. */
  private double mixed(MoverGroup group) {
    double cell = lattice.cell();
    double tiles = 0;
    for (Obstacle mover : group.movers()) {
      Box extent = mover.shape().extent();
      tiles += tiles(extent.width() / cell + reach, extent.height() / cell + reach);
    }
    for (int index : group.rules()) {
      double side = 2 * ((Rule.Sight) world.rules().get(index)).range() / cell + reach;
      tiles += tiles(side, side);
    }
    return 32 + Tiles.BYTES * Math.min(all, tiles);
  }

  private Sampling sampling(double slack) {
    return new Sampling(lattice, margins, world.robot().radius(), slack);
  }

  private static double tiles(double columns, double rows) {
    return (columns / Tiles.COLUMNS + 1) * (rows / Tiles.ROWS + 1);
  }

  private double outlineTiles(Box box, double margin) {
    return 2 * (box.width() / Tiles.COLUMNS + box.height() / Tiles.ROWS) / lattice.cell()
        + margin / 16;
  }
}
