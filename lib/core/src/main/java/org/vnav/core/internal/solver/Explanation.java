package org.vnav.core.internal.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/** Says why a state is not viable, or a kernel empty: which rule cannot be kept, and where. */
public final class Explanation {
  private record Place(int i, int j, int nx, int ny) {}

  /** States followed at each step; with more, the time given is only a lower bound. */
  private static final int BEAM = 20_000;

  /** Places along each axis that are tried in an empty kernel. */
  private static final int PROBES = 40;

  /** The most steps that are followed, and those of a still stretch before its rest is skipped. */
  private static final int MOST_STEPS = 1000;

  private static final int SETTLING = 64;

  private final TiledKernel kernel;
  private final World world;
  private final Lattice lattice;

  private Explanation(Kernel kernel) {
    this.kernel = TiledKernel.of(kernel);
    world = kernel.world();
    lattice = kernel.lattice();
  }

  /** Why the lattice state nearest to a position and velocity is not viable; empty if it is. */
  public static Optional<String> ofState(Kernel kernel, long step, Vec2 position, Vec2 velocity) {
    Lattice lattice = kernel.lattice();
    LatticeState state = lattice.nearest(step * lattice.step(), position, velocity);
    return kernel.viable(state) ? Optional.empty() : Optional.of(new Explanation(kernel).of(state));
  }

  /** Why no state is viable, from how the states that last longest end. */
  public static String ofEmptyKernel(Kernel kernel) {
    return new Explanation(kernel).ofAll();
  }

  private String of(LatticeState state) {
    if (!kernel.space().hasLevels(state.nx, state.ny)) {
      return "its velocity is above max_speed: the lattice goes up to "
          + Text.number(lattice.velocity(lattice.levels()))
          + " m/s along each axis";
    }
    if (lattice.velocity(state).length() > world.doubleIntegrator().topSpeed()) {
      return "its speed is above top_speed";
    }
    if (!kernel.inside(state)) {
      return "the robot is not inside the bounds at " + lattice.position(state);
    }
    return fate(state.step, List.of(new Place(state.i, state.j, state.nx, state.ny)));
  }

  private String ofAll() {
    List<Place> probes = new ArrayList<>();
    LatticeState state = new LatticeState();
    int level =
        Math.min(
            lattice.levels(),
            (int) Math.ceil(world.doubleIntegrator().minSpeed() / lattice.velocity(1)));
    for (int i = 0; i < lattice.columns(); i += 1 + lattice.columns() / PROBES) {
      for (int j = 0; j < lattice.rows(); j += 1 + lattice.rows() / PROBES) {
        for (int heading = 0; heading < Controls.COUNT; heading++) {
          state.set(
              0,
              lattice.minI() + i,
              lattice.minJ() + j,
              level * Controls.x(heading),
              level * Controls.y(heading));
          if (kernel.inside(state) && (level > 0 || heading == Controls.COAST)) {
            probes.add(new Place(state.i, state.j, state.nx, state.ny));
          }
        }
      }
    }
    return probes.isEmpty()
        ? "the robot does not fit inside the bounds"
        : "from starts all over the world, " + fate(0, probes);
  }

  /** Follows all free arcs until none is left, and tells what forbade the last ones. */
  private String fate(long firstStep, List<Place> starts) {
    List<Place> alive = starts;
    LatticeState state = new LatticeState();
    long step = firstStep;
    for (int followed = 0, still = 0; ; followed++) {
      // A rounded or folded table allows for futures that these arcs never meet.
      if (!kernel.states().isPlain() && followed > MOST_STEPS) {
        return "no manoeuvre is sure to keep every rule, within the caution for the movers' timing";
      }
      long quiet = kernel.states().stillFor(step);
      still = quiet > 0 ? still + 1 : 0;
      if (still > SETTLING && quiet < Long.MAX_VALUE) {
        step += quiet - 1;
      }
      Set<Place> seen = new HashSet<>();
      List<Place> next = new ArrayList<>();
      for (Place place : alive) {
        int free = kernel.freeControls(state.set(step, place.i, place.j, place.nx, place.ny));
        for (; free != 0; free &= free - 1) {
          state
              .set(step, place.i, place.j, place.nx, place.ny)
              .advance(Integer.numberOfTrailingZeros(free));
          Place reached = new Place(state.i, state.j, state.nx, state.ny);
          if (seen.add(reached)) {
            next.add(reached);
          }
        }
      }
      if (next.isEmpty()) {
        return describe(step - firstStep, step, alive);
      }
      alive = thinned(next);
      step++;
    }
  }

  private static List<Place> thinned(List<Place> places) {
    List<Place> kept = new ArrayList<>();
    for (int k = 0; k < places.size(); k += 1 + places.size() / BEAM) {
      kept.add(places.get(k));
    }
    return kept;
  }

  private String describe(long survived, long step, List<Place> last) {
    Map<String, Integer> causes = new TreeMap<>();
    LatticeState state = new LatticeState();
    for (int k = 0; k < last.size(); k += 1 + last.size() / 50) {
      Place place = last.get(k);
      state.set(step, place.i, place.j, place.nx, place.ny);
      for (int control = 0; control < Controls.COUNT; control++) {
        if (kernel
            .space()
            .hasLevels(state.nx + Controls.x(control), state.ny + Controls.y(control))) {
          causes.merge(cause(state, control), 1, Integer::sum);
        }
      }
    }
    Place middle = last.get(last.size() / 2);
    List<String> commonest =
        causes.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .limit(3)
            .map(Map.Entry::getKey)
            .toList();
    return "every manoeuvre "
        + String.join(" or ", commonest)
        + (survived == 0
            ? " at once"
            : " by t = " + Text.number((step + 1) * lattice.step()) + " s")
        + ", near "
        + lattice.position(state.set(step, middle.i, middle.j, middle.nx, middle.ny))
        + (world.tracking().isPresent() ? ", counting the tracking tube" : "");
  }

  private String cause(LatticeState state, int control) {
    Space space = kernel.space();
    if (!Controls.contains(space.legal(space.velocity(state.nx, state.ny)), control)) {
      Vec2 from = lattice.velocity(state);
      Vec2 to = lattice.velocity(new LatticeState().set(state).advance(control));
      double fastest =
          Math.max(
              space.overspeed.fastest(from.x(), from.y()), space.overspeed.fastest(to.x(), to.y()));
      return fastest > world.doubleIntegrator().topSpeed()
          ? "breaks top_speed"
          : "breaks min_speed";
    }
    PaintedLayer layer = kernel.endsInside(state, control) ? kernel.blocker(state, control) : null;
    if (layer == null) {
      return "leaves the bounds";
    }
    if (layer.rule() == PaintedLayer.COLLISION) {
      return "hits " + nearestObstacle(state, !layer.fixed());
    }
    Rule rule = world.rules().get(layer.rule());
    // One layer holds all the zones of a limit.
    return rule instanceof Rule.SpeedLimit limit
        ? "breaks a speed_limit of " + Text.number(limit.max()) + " m/s"
        : "breaks " + rule.label();
  }

  private String nearestObstacle(LatticeState state, boolean moving) {
    Vec2 point = lattice.position(state);
    String name = "the map";
    double least = Double.POSITIVE_INFINITY;
    for (Shape block : moving ? List.<Shape>of() : world.mapBlocks()) {
      least = Math.min(least, Planar.distance(block, point));
    }
    for (Obstacle obstacle : world.obstacles()) {
      double distance =
          Planar.distance(
              obstacle.shapeAt(state.step * lattice.step() + kernel.ahead(obstacle)), point);
      if (obstacle.moves() == moving && distance < least) {
        least = distance;
        name = "'" + obstacle.name() + "'";
      }
    }
    return name;
  }
}
