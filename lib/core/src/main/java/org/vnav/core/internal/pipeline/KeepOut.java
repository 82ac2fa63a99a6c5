package org.vnav.core.internal.pipeline;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.view.Slice;
import org.vnav.core.internal.view.Slicer;

/**
 * Where a guard will not let the robot's centre be, for another planner to heed. No promise rests
 * on it. It does not change, and any thread may use it.
 */
public sealed interface KeepOut {
  /**
   * All but some places of the world.
   *
   * @param allowed slow, so it is asked once, and away from the control loop
   */
  record Outside(Supplier<Slice> allowed) implements KeepOut {
    /** Times of a schedule that are looked at, at most. */
    private static final int MOST_PHASES = 64;

    /**
     * All but the places where a kernel lets the robot stand, at some phase and heading.
     *
     * @param step seconds between two phases
     */
    public static Outside rest(Slicer kernel, Box bounds, int phases, double step, int headings) {
      return new Outside(
          () -> {
            State state = new State();
            Slice all = kernel.slice(0, state, bounds);
            int looks = Math.min(phases, MOST_PHASES);
            for (int k = 0; k < looks * headings; k++) {
              long phase = (long) (k / headings) * (phases - 1) / Math.max(1, looks - 1);
              state.heading = 2 * Math.PI * (k % headings) / headings;
              all.good().or(kernel.slice(phase * step, state, bounds).good());
            }
            return all;
          });
    }
  }

  /**
   * The surroundings of what a sensor has seen, in the frame that the robot had then.
   *
   * @param time scenario seconds
   * @param clearance metres
   * @param seenFree whether the sensor saw through a place, so that what was there has gone
   */
  record Around(double time, List<Vec2> points, double clearance, Predicate<Vec2> seenFree)
      implements KeepOut {}

  /** Some discs, in the world's frame. */
  record Inside(List<Disc> discs) implements KeepOut {}
}
