package org.vnav.core.internal.sim;

import java.util.List;
import java.util.Map;
import org.vnav.core.control.Controller;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.view.Display;

/** One run, ready to be simulated once. */
public interface Trial {
  Plant plant();

  Controller controller();

  /** What the true motion is judged against. */
  Scene scene();

  /** Observers of the method's own, which are told before any other. */
  default List<Observer> observers() {
    return List.of();
  }

  default Display display() {
    return Display.NONE;
  }

  /**
   * Why the verdict is bad even with no violation, such as a start that is not viable or a goal out
   * of reach. It is asked after the run.
   */
  default List<String> failures() {
    return List.of();
  }

  /** Whether there is nothing left to simulate, as at the end of a plan or of a replayed crowd. */
  default boolean over(double time) {
    return false;
  }

  /**
   * More figures for the summary, the JSON and the report. Keys are in snake case. For people, a
   * word of the key gives the unit: position and deviation m, velocity and speed m/s, lap s.
   */
  default Map<String, Object> figures(Verdict verdict) {
    return Map.of();
  }

  /** A trial with nothing but its three parts. */
  static Trial of(Plant plant, Controller controller, Scene scene) {
    record Plain(Plant plant, Controller controller, Scene scene) implements Trial {}
    return new Plain(plant, controller, scene);
  }
}
