package org.vnav.core.internal.view;

import java.util.List;
import java.util.Optional;
import org.vnav.core.control.State;

/** What a method adds to the picture of a scene, in a plot or a report. Every part is optional. */
public interface Display {
  Display NONE = new Display() {};

  /** Draws what does not change, such as a search tree. It is called once, after the run. */
  default void backdrop(Sketch sketch) {}

  /** Draws what belongs to the present sample, such as a scan or a plan. */
  default void overlay(double time, State state, Sketch sketch) {}

  default Optional<Slicer> slicer() {
    return Optional.empty();
  }

  /** Charts to follow those of clearance and speed. */
  default List<Chart> charts() {
    return List.of();
  }

  static Display of(Slicer slicer) {
    return new Display() {
      @Override
      public Optional<Slicer> slicer() {
        return Optional.of(slicer);
      }
    };
  }
}
