package org.vnav.core.internal.solver;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.passage.NeededWidth;
import org.vnav.core.internal.passage.Passages;
import org.vnav.core.internal.tracking.Tube;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.Tracking.TubeKind;
import org.vnav.core.world.World;

/**
 * Chooses the tube of a world with {@code tracking}. A passage of the mission may call for the
 * narrow one, or for a greater reserve, which leaves the reference less acceleration and so narrows
 * any tube. The choice is the same on every machine.
 */
public final class TubeChoice {
  /** The shares of the usual acceleration that are tried for a tight passage, greatest first. */
  private static final double[] SHARES = {0.8, 0.6, 0.45, 0.33, 0.25};

  /** Metres: a cell that a lattice can afford, and one that it can in a small world. */
  private static final double[] CELLS = {0.02, 0.01};

  /** Seconds in which a robot that takes accelerations is to reach its top speed, at the least. */
  private static final double RUN_UP = 1;

  private final World world;
  private final Mission mission;
  private final Passages passages;

  private TubeChoice(World world, Mission mission) {
    this.world = world;
    this.mission = mission;
    passages = new Passages(world);
  }

  /** The m/s² that a base which takes accelerations keeps in reserve, unless it is told. */
  public static double usualReserve(Tracking bounds, DoubleIntegrator robot) {
    double most = robot.maxAcceleration();
    return roundedUp(
        Math.max(
            Math.max(Tube.fullReserve(bounds, most), 0.001), most - robot.maxSpeed() / RUN_UP));
  }

  private static double roundedUp(double reserve) {
    return Math.ceil(reserve * 1000 - 1e-9) / 1000;
  }

  /**
   * The margins of the world's own tube, or of a narrower one if that opens a way to more goals.
   */
  public static Margins of(World world) {
    Margins usual = Tube.margins(world);
    Mission mission = world.mission().filter(each -> !each.goals().isEmpty()).orElse(null);
    if (mission == null
        || world.tracking().map(bounds -> bounds.tube() == TubeKind.WIDE).orElse(true)) {
      return usual;
    }
    return new TubeChoice(world, mission).choose(usual);
  }

  private Margins choose(Margins usual) {
    List<Margins> tubes = new ArrayList<>(List.of(usual, Tube.narrowest(world, usual.reserve())));
    // Where there are movers, less acceleration may close more ways than it opens.
    if (world.movers().isEmpty()) {
      for (double share : SHARES) {
        tubes.add(Tube.narrowest(world, roundedUp(most() - share * (most() - usual.reserve()))));
      }
    }
    Margins best = usual;
    int fewest = Integer.MAX_VALUE;
    for (double cell : CELLS) {
      for (int k = 0; k < tubes.size() && fewest > 0; k++) {
        int closed = closedGoals(tubes.get(k), cell);
        if (closed < fewest) {
          fewest = closed;
          best = tubes.get(k);
        }
      }
    }
    return best;
  }

  private double most() {
    return world.doubleIntegrator().maxAcceleration();
  }

  /** How many goals lie behind a passage that may be too tight, with cells of so many metres. */
  private int closedGoals(Margins tube, double freeCell) {
    double step = world.step().orElse(0);
    double cell = step > 0 ? (most() - tube.reserve()) * step * step : freeCell;
    NeededWidth needed = LatticeWidth.needed(world, tube, cell);
    int closed = 0;
    for (Vec2 goal : mission.goals()) {
      closed +=
          passages.closing(mission.position(), goal, mission.tolerance(), needed).isPresent()
              ? 1
              : 0;
    }
    return closed;
  }
}
