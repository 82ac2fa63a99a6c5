package org.vnav.core.internal.pipeline;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.view.Slice;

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
    /** The steps of a schedule that are looked at: all, or 64 spread over it. */
    public static LongStream someSteps(int phases) {
      int looks = Math.min(phases, 64);
      return LongStream.range(0, looks).map(k -> k * (phases - 1) / Math.max(1, looks - 1));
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
