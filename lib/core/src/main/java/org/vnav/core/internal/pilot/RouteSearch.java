package org.vnav.core.internal.pilot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.schedule.PhaseTable;
import org.vnav.core.internal.solver.Space;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;

/**
 * A breadth-first search for a route through targets in order. A <em>frame</em> holds, for one step
 * and each <em>stage</em> (the number of targets passed), all the states that the robot can be in.
 */
final class RouteSearch {
  /**
   * Frames are all kept up to this many bytes. Later ones are thinned, and made again as needed.
   */
  private static final long KEPT_BYTES = 48_000_000;

  private static final int THINNED_TO = 24;

  private final TiledKernel kernel;
  private final Space space;
  private final Workers workers;
  private final LatticeState start;
  private final List<Target> targets;
  private final boolean eager;
  private final long keptBytes;
  private final long[][][] empty;
  private final AtomicLong allocated = new AtomicLong();
  private final TreeMap<Integer, List<long[][][]>> frames = new TreeMap<>();

  /** From which step to which one frame stands for all, because nothing changes. */
  private final Map<Integer, Integer> waits = new HashMap<>();

  private final List<Wave> waves = new ArrayList<>();

  RouteSearch(
      TiledKernel kernel,
      Workers workers,
      LatticeState start,
      List<Target> targets,
      boolean eager,
      long keptBytes) {
    this.kernel = kernel;
    this.workers = workers;
    this.start = start;
    this.targets = targets;
    this.eager = eager;
    this.keptBytes = keptBytes;
    space = kernel.space();
    empty = Sets.empty(space);
  }

  /**
   * A route from a viable state through as many of the targets as any route passes. It reaches each
   * as early as the one before allows, if that leaves the rest possible, and otherwise the last as
   * early as can be.
   */
  static Route find(TiledKernel kernel, Workers workers, LatticeState start, List<Target> targets) {
    Route eager = new RouteSearch(kernel, workers, start, targets, true, KEPT_BYTES).run();
    if (eager.arrivals() == targets.size() || eager.arrivals() == 0) {
      return eager;
    }
    Route patient = new RouteSearch(kernel, workers, start, targets, false, KEPT_BYTES).run();
    return patient.arrivals() > eager.arrivals() ? patient : eager;
  }

  Route run() {

    List<long[][][]> frame = arrive(List.<long[][][]>of(Sets.of(space, start)), 0);
    frames.put(0, frame);
    List<long[][][]> furthest = frame;
    int furthestAt = 0;
    Exhaustion exhaustion = new Exhaustion(kernel, start.step);
    for (int steps = 1; frame.size() <= targets.size(); steps++) {
      List<long[][][]> before = frame;
      frame = advance(frame, steps, null);
      int same = steadySteps(before, frame, steps);
      if (same > 0) {
        frames.put(steps, frame);
        waits.put(steps, steps + same);
        steps += same;
        frames.put(steps, frame);
      }
      if (allocated.get() <= keptBytes || steps % THINNED_TO == 0) {
        frames.put(steps, frame);
      }
      if (frame.size() > furthest.size()) {
        furthest = frame;
        furthestAt = steps;
      }
      if (exhaustion.isReached(frame, steps)) {
        break;
      }
    }
    return backtrack(furthest, furthestAt);
  }

  /**
   * The frame after so many steps, from the one before.
   *
   * @param towards if given, the frame is right only in the states that may lead to this one
   */
  private List<long[][][]> advance(
      List<long[][][]> frame, int steps, @Nullable LatticeState towards) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    List<long[][][]> moved = new ArrayList<>();
    long step = start.step + steps - 1;
    Approach approach = towards == null ? null : new Approach(space, towards, step + 1);
    for (int stage = 0; stage < frame.size(); stage++) {
      // An eager search goes on from the first arrivals alone, so one wave serves all its stages.
      int wave = eager ? 0 : stage;
      if (wave == waves.size()) {
        waves.add(new Wave(kernel, workers, allocated));
      }
      long[][][] set = frame.get(stage);
      if (eager && stage < frame.size() - 1) {
        moved.add(empty);
      } else if (approach == null) {
        moved.add(waves.get(wave).advance(set, step));
      } else {
        moved.add(waves.get(wave).advance(set, step, approach));
      }
    }
    return arrive(moved, steps);
  }

  /** Copies the states that are at their next target into the stage after theirs. */
  private List<long[][][]> arrive(List<long[][][]> moved, int steps) {
    List<long[][][]> frame = new ArrayList<>(moved);
    long step = start.step + steps;
    for (int stage = 0; stage < Math.min(moved.size(), targets.size()); stage++) {
      if (moved.get(stage) == empty) {
        continue;
      }
      boolean last = stage + 1 == moved.size();
      long[][][] next =
          Sets.add(last ? empty : moved.get(stage + 1), moved.get(stage), targets.get(stage), step);
      if (!last) {
        frame.set(stage + 1, next);
      } else if (next != empty) {
        frame.add(next);
      }
    }
    return frame;
  }

  /** For how many more steps a frame stays as it is, if it is the one before and nothing moves. */
  private int steadySteps(List<long[][][]> before, List<long[][][]> frame, int steps) {
    long steady = kernel.states().steadyFor(start.step + steps - 1) - 1;
    // A search that may wait for the common cycle has targets that come and go with the phase.
    boolean same =
        steady > 0
            && steady < PhaseTable.MOST_STEPS
            && !kernel.comesRound(start.step)
            && Arrays.deepEquals(before.toArray(), frame.toArray());
    return same ? (int) steady : 0;
  }

  private Route backtrack(List<long[][][]> lastFrame, int length) {
    int stage = lastFrame.size() - 1;
    LatticeState state = Sets.slowest(space, lastFrame.get(stage), start.step + length);
    byte[] controls = new byte[length];
    int[] arrivals = new int[stage];
    for (int steps = length; steps > 0; steps--) {
      List<long[][][]> before = frameBefore(steps, state);
      int control = stage < before.size() ? stepBack(state, before.get(stage)) : -1;
      if (control < 0) {
        arrivals[--stage] = steps;
        control = stepBack(state, before.get(stage));
      }
      if (control < 0) {
        throw new IllegalStateException("no arc leads to " + state);
      }
      controls[steps - 1] = (byte) control;
    }
    return new Route(start, controls, arrivals);
  }

  /** The frame one step before a state, or at least all of it that leads to that state. */
  private List<long[][][]> frameBefore(int steps, LatticeState state) {
    frames.tailMap(steps).clear();
    int kept = frames.lastKey();
    List<long[][][]> frame = frames.lastEntry().getValue();
    if (waits.getOrDefault(kept, kept) < steps - 1) {

      for (int at = kept + 1; at < steps; at++) {
        frame = advance(frame, at, state);
        frames.put(at, frame);
      }
    }
    return frame;
  }

  /**
   * Moves a state back to its slowest predecessor in a set, so that slack is spent at rest, and
   * returns the control between them; -1 if there is none.
   */
  private int stepBack(LatticeState state, long[][][] set) {
    LatticeState candidate = new LatticeState();
    LatticeState best = new LatticeState();
    int bestControl = -1;
    int bestCost = Integer.MAX_VALUE;
    for (int control = 0; control < Controls.COUNT; control++) {
      int ux = Controls.x(control);
      int uy = Controls.y(control);
      int nx = state.nx - ux;
      int ny = state.ny - uy;
      candidate.set(
          state.step - 1, state.i - Lattice.shift(nx, ux), state.j - Lattice.shift(ny, uy), nx, ny);
      int cost = 4 * (nx * nx + ny * ny) + ux * ux + uy * uy;
      if (cost < bestCost
          && Sets.contains(space, set, candidate)
          && Controls.contains(kernel.controls(candidate), control)) {
        best.set(candidate);
        bestControl = control;
        bestCost = cost;
      }
    }
    if (bestControl >= 0) {
      state.set(best);
    }
    return bestControl;
  }
}
