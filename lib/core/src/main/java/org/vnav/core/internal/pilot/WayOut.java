package org.vnav.core.internal.pilot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.LatticeState;

/**
 * A beam search through the kernel for a short, plain and slow way to a place of rest. It may miss
 * one that exists. Not thread-safe.
 */
final class WayOut {
  /** Seconds that the search looks ahead. */
  private static final double DEPTH = 20;

  /** The step up to which a place must be good, if it is never to be left. */
  static final long FOR_EVER = Long.MAX_VALUE;

  /** States kept at each depth. */
  private static final int BREADTH = 160;

  /** Steps between the look-ups of a first, rough check of a place. */
  private static final int STRIDE = 4;

  /**
   * A state that the search has reached.
   *
   * @param effort how many times an axis has accelerated on the way
   * @param distance squared cells from the start
   */
  private record Reached(
      LatticeState state, int control, int effort, long distance, @Nullable Reached parent) {
    int level() {
      return Math.max(Math.abs(state.nx), Math.abs(state.ny));
    }
  }

  /** Of states that are alike, the one to keep comes first. */
  private static final Comparator<Reached> PROMISING =
      Comparator.<Reached>comparingInt(each -> -each.level())
          .thenComparingInt(Reached::effort)
          .thenComparingLong(each -> -each.distance());

  private static final Comparator<Reached> PLAINEST =
      Comparator.comparingInt(Reached::effort).thenComparingLong(Reached::distance);

  private final Kernel kernel;
  private final LatticeState probe = new LatticeState();

  /** The step that last spoiled a place, and is likely to spoil its neighbours. */
  private long spoiler;

  /** For each cell that a search has tried, a step at which rest there is not viable. */
  private final Map<Long, Long> spoiled = new HashMap<>();

  /** Squares are 2 to this power cells wide, as the last depth of the search needed. */
  private int coarseness;

  WayOut(Kernel kernel) {
    this.kernel = kernel;
  }

  /**
   * Controls that end at rest, where the robot can stay up to the step {@code until}; null if none
   * were found. On no axis do they speed up beyond {@code topLevel}.
   */
  byte @Nullable [] find(LatticeState start, int topLevel, long until) {
    coarseness = 0;
    spoiled.clear();
    List<Reached> beam = List.of(new Reached(start, Controls.COAST, 0, 0, null));
    for (int depth = 0; depth * kernel.lattice().step() <= DEPTH && !beam.isEmpty(); depth++) {
      Reached best = null;
      for (Reached each : beam) {
        if ((best == null || PLAINEST.compare(each, best) < 0)
            && brakeToRest(probe.set(each.state()))
            && isHaven(probe, until)) {
          best = each;
        }
      }
      if (best != null) {
        return controlsTo(best);
      }
      beam = thin(successors(beam, start, topLevel));
    }
    return null;
  }

  /** Does the work of a search that finds nothing. */
  void warmUp(LatticeState start, int topLevel) {
    List<Reached> beam = List.of(new Reached(start, Controls.COAST, 0, 0, null));
    for (int depth = 0; depth * kernel.lattice().step() <= DEPTH; depth++) {
      beam = thin(successors(beam, start, topLevel));
    }
  }

  /** Whether a way is viable from a state, and ends where the robot can stay up to a step. */
  boolean isOpen(byte[] way, LatticeState from, long until) {
    probe.set(from);
    for (byte control : way) {
      if (!Controls.contains(kernel.controls(probe), control)) {
        return false;
      }
      probe.advance(control);
    }
    return canStay(probe, until);
  }

  /** Moves a state on by plain braking until it is at rest. False if that leaves the kernel. */
  boolean brakeToRest(LatticeState state) {
    while (state.nx != 0 || state.ny != 0) {
      if (!Controls.contains(kernel.controls(state), brake(state))) {
        return false;
      }
      state.advance(brake(state));
    }
    return true;
  }

  static int brake(LatticeState state) {
    return Controls.of(-Integer.signum(state.nx), -Integer.signum(state.ny));
  }

  /** As {@link #canStay}, and quick for a cell that this search has ruled out before. */
  private boolean isHaven(LatticeState rest, long until) {
    long cell = key(rest.i, rest.j);
    if (spoiled.getOrDefault(cell, -1L) >= rest.step) {
      return false;
    }
    boolean good = canStay(rest, until);
    if (!good) {
      spoiled.put(cell, spoiler);
    }
    return good;
  }

  /** One number for a pair. The factor is a prime far above any lattice's height in cells. */
  private static long key(int column, int row) {
    return column * 1_000_000_007L + row;
  }

  /** Whether rest is viable at every step from a state's to {@code until}. It changes the state. */
  private boolean canStay(LatticeState rest, long until) {
    if (until == FOR_EVER) {
      long from = TiledKernel.of(kernel).restsFrom(rest.i, rest.j);
      spoiler = from - 1;
      return from <= rest.step;
    }
    long first = rest.step;
    long steps = Math.max(1, until - first);
    // Most places fail for some steps on end, which a few cheap look-ups find.
    for (long k = 0; k < steps; k += STRIDE) {
      rest.step = first + Math.floorMod(spoiler - first + k, steps);
      if (!kernel.viable(rest)) {
        spoiler = rest.step;
        return false;
      }
    }
    for (long k = 0; k < steps; k++) {
      rest.step = first + Math.floorMod(spoiler - first + k, steps);
      if (!Controls.contains(kernel.controls(rest), Controls.COAST)) {
        spoiler = rest.step;
        return false;
      }
    }
    return true;
  }

  private byte[] controlsTo(Reached end) {
    int moving = 0;
    for (Reached each = end.parent(); each != null; each = each.parent()) {
      moving++;
    }
    byte[] way = new byte[moving + end.level()];
    int index = moving;
    for (Reached each = end; each.parent() != null; each = each.parent()) {
      way[--index] = (byte) each.control();
    }
    probe.set(end.state());
    for (int k = moving; k < way.length; k++) {
      way[k] = (byte) brake(probe);
      probe.advance(way[k]);
    }
    return way;
  }

  private List<Reached> successors(List<Reached> beam, LatticeState start, int topLevel) {
    List<Reached> next = new ArrayList<>();
    for (Reached from : beam) {
      LatticeState state = from.state();
      int controls = kernel.controls(state);
      for (int control = 0; control < Controls.COUNT; control++) {
        int ux = Controls.x(control);
        int uy = Controls.y(control);
        if (Controls.contains(controls, control)
            && keepsBelow(state.nx, ux, topLevel)
            && keepsBelow(state.ny, uy, topLevel)) {
          LatticeState to = new LatticeState().set(state).advance(control);
          long di = (long) to.i - start.i;
          long dj = (long) to.j - start.j;
          int effort = from.effort() + Math.abs(ux) + Math.abs(uy);
          next.add(new Reached(to, control, effort, di * di + dj * dj, from));
        }
      }
    }
    return next;
  }

  private static boolean keepsBelow(int level, int push, int topLevel) {
    return Math.abs(level + push) <= Math.max(topLevel, Math.abs(level) - 1);
  }

  /** Keeps one state for each heading in each square, with squares as small as will fit. */
  private List<Reached> thin(List<Reached> all) {
    List<Reached> kept = all;
    for (int shift = Math.max(0, coarseness - 1); kept.size() > BREADTH; shift++) {
      coarseness = shift;
      Map<Long, Reached> squares = new LinkedHashMap<>();
      for (Reached each : kept) {
        LatticeState state = each.state();
        squares.merge(
            key(state.i >> shift, state.j >> shift) * Controls.COUNT + brake(state),
            each,
            (a, b) -> PROMISING.compare(a, b) <= 0 ? a : b);
      }
      kept = new ArrayList<>(squares.values());
    }
    return kept;
  }
}
