package org.vnav.core.internal.solver;

import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.passage.NeededWidth;
import org.vnav.core.internal.passage.Obstructions;
import org.vnav.core.internal.passage.WidestBound;
import org.vnav.core.internal.tracking.Tube;
import org.vnav.core.internal.tracking.TubeWidth;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.World;

/** The room that a double integrator needs on its lattice. */
public final class LatticeWidth {
  /** Cells that a passage may lose: under half a cell on each side, and one between two rows. */
  static final double CELLS_LOST = 2;

  private LatticeWidth() {}

  /** For a lattice with cells of so many metres. */
  static NeededWidth needed(World world, Margins margins, double cell) {
    double tube = 2 * margins.position();
    boolean square = TubeWidth.isSquare(world, margins);
    return new NeededWidth(
        2 * world.robot().radius(),
        square ? 0 : Math.sqrt(2) * tube,
        square ? tube : 0,
        CELLS_LOST * cell);
  }

  /** What closes ways in a world, on this lattice. */
  public static Obstructions obstructions(World world, Lattice lattice, Margins margins) {
    return new Obstructions(
        world,
        needed(world, margins, lattice.cell()),
        across ->
            WidestBound.advice(world, other -> needed(other, Tube.margins(other), 0).tube(across))
                + otherTubes(world, margins, across));
  }

  private static String otherTubes(World world, Margins margins, Vec2 across) {
    Tube tube = Tube.of(world, margins).orElse(null);
    if (tube == null) {
      return "";
    }
    Margins narrow = Tube.narrowest(world, margins.reserve());
    double saved = needed(world, margins, 0).tube(across) - needed(world, narrow, 0).tube(across);
    return (tube.isNarrow()
            ? ""
            : ". With tracking.tube: narrow it would need " + Text.number(saved, 2) + " m less")
        + ". A base that takes cmd_vel has a far narrower tube with tracking.command: velocity";
  }
}
