package org.vnav.core.internal.view;

import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;

/**
 * Cuts slices of a safe set. They depend on the arguments alone, and are asked for in any order.
 */
public interface Slicer {
  /** The legend's text for good cells, such as {@code viable}. */
  String goodName();

  String badName();

  /** What the slice is for, in words. States that share a caption share their slice. */
  String caption(double time, State state);

  /** Metres per cell, from which a report works out how large a window it can afford. */
  double cell();

  /** The seconds of a replay that share one slice, if slices are too dear to cut for each frame. */
  default double interval() {
    return 0;
  }

  /** The slice through a state, over at least the part of the window that lies in the world. */
  Slice slice(double time, State state, Box window);
}
