package org.vnav.core.internal.solver;

import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.bitmap.Grid;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.tracking.Overspeed;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.World;

/**
 * A world laid on its lattice: how states are numbered, and which of them keep the bounds and the
 * robot's own speed limits. Columns and rows count cells from the grid's corner.
 */
public final class Space {
  /** Cells by which every test leans towards caution, far above any rounding error. */
  static final double EPSILON = 1e-6;

  /** Metres per second within which a speed is taken to equal a limit. */
  static final double SPEED_TOLERANCE = 1e-12;

  public final World world;
  public final Lattice lattice;
  public final Margins margins;
  public final Grid grid;
  final Overspeed overspeed;

  // The first and last column and row inside the bounds, for even and for odd levels.
  private final int[] firstColumn = new int[2];
  private final int[] lastColumn = new int[2];
  private final int[] firstRow = new int[2];
  private final int[] lastRow = new int[2];
  private final int[] legal;

  public Space(World world, Lattice lattice, Margins margins) {
    this.world = world;
    this.lattice = lattice;
    this.margins = margins;
    overspeed = Overspeed.of(world, margins);
    grid = new Grid(lattice.columns(), lattice.rows());
    // No velocity changes sign inside a step, so an arc is inside the bounds if its ends are.
    Box bounds = world.bounds();
    double inset = cells(world.robot().radius() + margins.position()) + EPSILON;
    Vec2 min = toGrid(bounds.min());
    Vec2 max = toGrid(bounds.max());
    for (int odd = 0; odd < 2; odd++) {
      firstColumn[odd] = (int) Math.ceil(min.x() + inset - odd / 2.0);
      lastColumn[odd] = (int) Math.floor(max.x() - inset - odd / 2.0);
      firstRow[odd] = (int) Math.ceil(min.y() + inset - odd / 2.0);
      lastRow[odd] = (int) Math.floor(max.y() - inset - odd / 2.0);
    }
    legal = new int[lattice.velocities()];
    for (int velocity = 0; velocity < legal.length; velocity++) {
      for (int control = 0; control < Controls.COUNT; control++) {
        if (keepsSpeed(nx(velocity), ny(velocity), Controls.x(control), Controls.y(control))) {
          legal[velocity] |= 1 << control;
        }
      }
    }
  }

  private boolean keepsSpeed(int nx, int ny, int ux, int uy) {
    if (!hasLevels(nx + ux, ny + uy)) {
      return false;
    }
    // The speed is convex in time, so it is greatest at an end of the step.
    if (Math.max(fastest(nx, ny), fastest(nx + ux, ny + uy))
        > world.doubleIntegrator().topSpeed() + SPEED_TOLERANCE) {
      return false;
    }
    double minSpeed = world.doubleIntegrator().minSpeed();
    // |n + u s| is least at s = -n·u / u·u, within the step.
    double s = Planar.along(-nx, -ny, ux, uy);
    double slowest = new Vec2(nx + ux * s, ny + uy * s).length() * lattice.velocity(1);
    return minSpeed == 0 || slowest - speedMargin() >= minSpeed - SPEED_TOLERANCE;
  }

  /** The most m/s of a robot whose reference is at two levels. */
  double fastest(int nx, int ny) {
    return overspeed.fastest(lattice.velocity(nx), lattice.velocity(ny));
  }

  public boolean hasLevels(int nx, int ny) {
    int top = lattice.levels();
    return nx >= -top && nx <= top && ny >= -top && ny <= top;
  }

  /** The number of a pair of levels. */
  public int velocity(int nx, int ny) {
    return (nx + lattice.levels()) * (2 * lattice.levels() + 1) + ny + lattice.levels();
  }

  public int nx(int velocity) {
    return velocity / (2 * lattice.levels() + 1) - lattice.levels();
  }

  public int ny(int velocity) {
    return velocity % (2 * lattice.levels() + 1) - lattice.levels();
  }

  /** The controls that keep {@code max_speed}, {@code top_speed} and {@code min_speed}. */
  int legal(int velocity) {
    return legal[velocity];
  }

  boolean inBounds(int column, int row, int nx, int ny) {
    return column >= firstColumn[nx & 1]
        && column <= lastColumn[nx & 1]
        && row >= firstRow[ny & 1]
        && row <= lastRow[ny & 1];
  }

  /** For each velocity, the positions inside the bounds. */
  long[][][] inBounds() {
    long[][][] byParity = new long[4][][];
    for (int odd = 0; odd < 4; odd++) {
      int x = odd & 1;
      int y = odd >> 1;
      byParity[odd] = grid.rectangle(firstColumn[x], firstRow[y], lastColumn[x], lastRow[y]);
    }
    long[][][] planes = new long[lattice.velocities()][][];
    for (int velocity = 0; velocity < planes.length; velocity++) {
      planes[velocity] = byParity[(nx(velocity) & 1) | (ny(velocity) & 1) << 1];
    }
    return planes;
  }

  /** For each velocity, the controls under which the true speed can rise above {@code speed}. */
  int[] fasterThan(double speed) {
    int[] sets = new int[lattice.velocities()];
    for (int velocity = 0; velocity < sets.length; velocity++) {
      Vec2 from = new Vec2(nx(velocity), ny(velocity));
      for (int control = 0; control < Controls.COUNT; control++) {
        Vec2 to = from.plus(new Vec2(Controls.x(control), Controls.y(control)));
        if (Math.max(from.length(), to.length()) * lattice.velocity(1) + speedMargin() > speed) {
          sets[velocity] |= 1 << control;
        }
      }
    }
    return sets;
  }

  /** The most that the true speed is above that of the reference, in m/s. */
  public double speedMargin() {
    return Math.sqrt(2) * margins.velocity();
  }

  public double cells(double metres) {
    return metres / lattice.cell();
  }

  public Vec2 toGrid(Vec2 point) {
    return new Vec2(cells(point.x()) - lattice.minI(), cells(point.y()) - lattice.minJ());
  }

  /** The farthest that the true robot is from its reference, in cells. */
  public double tube() {
    return Math.sqrt(2) * cells(margins.position());
  }
}
