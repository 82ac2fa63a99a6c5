package org.vnav.core.internal.pilot;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Pilot;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.world.Rule;

/**
 * Steers through the kernel to a refuge: a place where rest keeps every rule at every phase, and so
 * wherever the movers are in their schedules. Where it finds none, it goes as slowly as is viable.
 */
public final class Refuge implements Pilot {
  /** States kept at each depth of the search. */
  private static final int BREADTH = 160;

  /** Seconds: how far the search looks, and how much longer a route to a roomy refuge may take. */
  private static final double DEPTH = 20;

  private static final double DETOUR = 2;

  /** Seconds between searches that find nothing. */
  private static final double PATIENCE = 4;

  /** Places along each axis that are tried, to see if a robot on escort can rest anywhere. */
  private static final int SAMPLES = 64;

  private record Node(LatticeState state, int control, @Nullable Node parent) {}

  private final Kernel kernel;
  private final Lattice lattice;
  private final int room;
  private final Deque<Integer> route = new ArrayDeque<>();
  private final LatticeState expected = new LatticeState();
  private final LatticeState probe = new LatticeState();

  private final Map<Long, Boolean> known = new HashMap<>();
  private final WorldSeen world;
  private boolean mayExist;
  private long searchAgainAt = -1;

  /** Squares are 2 to this power cells wide, as the last depth of the search needed. */
  private int coarseness;

  /** A pilot that prefers refuges with {@code room} metres of other refuges on every side. */
  public Refuge(Kernel kernel, double room) {
    this.kernel = kernel;
    lattice = kernel.lattice();
    this.room = (int) Math.ceil(room / lattice.cell());
    mayExist = isAnyLikely();
    world = new WorldSeen(kernel);
  }

  /** A search that must fail is the longest, and would hold up the control loop for nothing. */
  boolean mayExist() {
    return mayExist;
  }

  private boolean isAnyLikely() {
    if (kernel.world().doubleIntegrator().minSpeed() > 0) {
      return false;
    }
    if (kernel.world().rules().stream()
        .noneMatch(rule -> rule instanceof Rule.KeepInView || rule instanceof Rule.StayInView)) {
      return true;
    }
    for (int i = 0; i < lattice.columns(); i += 1 + lattice.columns() / SAMPLES) {
      for (int j = 0; j < lattice.rows(); j += 1 + lattice.rows() / SAMPLES) {
        if (isRefuge(lattice.minI() + i, lattice.minJ() + j)) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public int choose(LatticeState state, int controls) {
    if (world.hasChanged()) {
      mayExist = isAnyLikely();
      route.clear();
      searchAgainAt = -1;
    }
    if (!continues(state) || state.step >= searchAgainAt) {
      boolean found = mayExist && search(state);
      searchAgainAt = found ? Long.MAX_VALUE : state.step + (long) (PATIENCE / lattice.step());
    }
    int control = route.isEmpty() ? slowest(state, controls) : route.pop();
    expected.set(state).advance(control);
    return control;
  }

  private boolean continues(LatticeState state) {
    return state.step == expected.step
        && state.i == expected.i
        && state.j == expected.j
        && state.nx == expected.nx
        && state.ny == expected.ny;
  }

  /** Whether rest at a cell keeps every rule at every phase. */
  public boolean isRefuge(int i, int j) {
    return TiledKernel.of(kernel).isRefuge(i, j);
  }

  private boolean refugeAt(int i, int j) {
    return known.computeIfAbsent((long) i << 32 | (j & 0xffffffffL), key -> isRefuge(i, j));
  }

  private static int slowest(LatticeState state, int controls) {
    int best = Integer.numberOfTrailingZeros(controls);
    for (int control = best + 1; control < Controls.COUNT; control++) {
      if (Controls.contains(controls, control) && speed(state, control) < speed(state, best)) {
        best = control;
      }
    }
    return best;
  }

  private static int speed(LatticeState state, int control) {
    int nx = state.nx + Controls.x(control);
    int ny = state.ny + Controls.y(control);
    return nx * nx + ny * ny;
  }

  /** Finds a short route to a state from which plain braking ends in a refuge. */
  private boolean search(LatticeState start) {
    route.clear();
    known.clear();
    coarseness = 0;
    List<Node> level = List.of(new Node(new LatticeState().set(start), Controls.COAST, null));
    Node best = null;
    double deepest = DEPTH / lattice.step();
    for (int depth = 0; depth <= deepest; depth++) {
      for (Node node : level) {
        if (!brakesIntoRefuge(node.state())) {
          continue;
        }
        if (roomy(probe.i, probe.j)) {
          return adopt(node);
        }
        if (best == null) {
          best = node;
          deepest = depth + DETOUR / lattice.step();
        }
      }
      level = thin(successors(level));
    }
    return best != null && adopt(best);
  }

  private boolean adopt(Node end) {
    for (Node node = end; node.parent() != null; node = node.parent()) {
      route.push(node.control());
    }
    return true;
  }

  /** Leaves {@link #probe} where braking ends. */
  private boolean brakesIntoRefuge(LatticeState state) {
    for (probe.set(state); probe.nx != 0 || probe.ny != 0; ) {
      int brake = Controls.of(-Integer.signum(probe.nx), -Integer.signum(probe.ny));
      if (!Controls.contains(kernel.controls(probe), brake)) {
        return false;
      }
      probe.advance(brake);
    }
    return refugeAt(probe.i, probe.j);
  }

  private boolean roomy(int i, int j) {
    return refugeAt(i - room, j - room)
        && refugeAt(i + room, j - room)
        && refugeAt(i - room, j + room)
        && refugeAt(i + room, j + room);
  }

  private List<Node> successors(List<Node> level) {
    List<Node> next = new ArrayList<>();
    for (Node node : level) {
      int controls = kernel.controls(node.state());
      for (int control = 0; control < Controls.COUNT; control++) {
        if (Controls.contains(controls, control)) {
          next.add(new Node(new LatticeState().set(node.state()).advance(control), control, node));
        }
      }
    }
    return next;
  }

  /** Keeps the fastest state for each heading in each square, with squares as small as will fit. */
  private List<Node> thin(List<Node> nodes) {
    List<Node> kept = nodes;
    for (int shift = Math.max(0, coarseness - 1); kept.size() > BREADTH; shift++) {
      coarseness = shift;
      Map<Long, Node> squares = new LinkedHashMap<>();
      for (Node node : kept) {
        LatticeState s = node.state();
        long square = (s.i >> shift) * 1_000_003L + (s.j >> shift);
        long key =
            square * Controls.COUNT + Controls.of(Integer.signum(s.nx), Integer.signum(s.ny));
        squares.merge(key, node, Refuge::faster);
      }
      kept = new ArrayList<>(squares.values());
    }
    return kept;
  }

  private static Node faster(Node a, Node b) {
    return speed(b.state(), Controls.COAST) > speed(a.state(), Controls.COAST) ? b : a;
  }
}
