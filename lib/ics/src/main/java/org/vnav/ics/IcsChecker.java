package org.vnav.ics;

import java.util.List;
import java.util.Optional;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Require;
import org.vnav.core.internal.view.Slice;
import org.vnav.ics.internal.check.Checker;
import org.vnav.ics.internal.check.Slices;
import org.vnav.ics.internal.check.Surroundings;

/**
 * The generic inevitable-collision checker of Martinez-Gomez and Fraichard (IROS 2008). A state is
 * safe if one of the vehicle's braking or imitating manoeuvres keeps it clear for all time.
 *
 * <p>"Safe" is proved by a witness, for a vehicle that is its model and obstacles that keep to
 * their predictions. "Inevitable" only means that none of these manoeuvres escapes. Not
 * thread-safe.
 */
public final class IcsChecker {
  /** Cells along a side of a slice, at most. */
  public static final int LARGEST_SLICE = 4096;

  private final ModelDynamics dynamics;
  private final Checker checker;

  /** A checker in open space. */
  public IcsChecker(VehicleModel vehicle, List<MovingObstacle> obstacles) {
    this(vehicle, obstacles, Optional.empty());
  }

  /** A checker for a vehicle that must stay inside some walls. */
  public IcsChecker(VehicleModel vehicle, List<MovingObstacle> obstacles, Box walls) {
    this(vehicle, obstacles, Optional.of(walls));
  }

  private IcsChecker(VehicleModel vehicle, List<MovingObstacle> obstacles, Optional<Box> walls) {
    dynamics = new ModelDynamics(vehicle, obstacles);
    checker =
        new Checker(
            dynamics,
            new Surroundings(vehicle.radius(), walls.orElse(null), dynamics.predictions()));
  }

  /**
   * The witness for a state at a time in seconds; empty for an inevitable collision.
   *
   * @throws InputException if the state is not finite, or the model breaks its contract
   */
  public Optional<EscapeWitness> witness(double time, Vec2 position, double... z) {
    return checker.witness(time, dynamics.knot(time, position, z)).map(dynamics::witness);
  }

  /**
   * The paper's slice: for one z, whether the centre of each cell has a witness. A cell that is
   * marked has one. One that is not lies within a cell, for each manoeuvre, of a position from
   * which that one fails.
   *
   * @param cell metres
   * @return by row and then by column, from the window's lower left corner
   */
  public boolean[][] slice(double time, Box window, double cell, double... z) {
    double columns = Math.ceil(window.width() / Require.positive("cell", cell));
    double rows = Math.ceil(window.height() / cell);
    if (Math.max(columns, rows) > LARGEST_SLICE) {
      throw new InputException(
          "the slice would have over " + LARGEST_SLICE + " cells along a side",
          "use larger cells, or a smaller window");
    }
    Slice slice =
        Slices.cut(
            checker,
            time,
            dynamics.knot(time, window.min(), z),
            window.min(),
            cell,
            (int) columns,
            (int) rows);
    boolean[][] safe = new boolean[slice.rows()][slice.columns()];
    slice.good().stream().forEach(at -> safe[at / slice.columns()][at % slice.columns()] = true);
    return safe;
  }
}
