package org.vnav.core.internal.sim;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.vnav.core.control.State;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.MissionWatch;
import org.vnav.core.internal.pipeline.Setpoint;

/**
 * All of a simulation but its controller. It serves one run.
 *
 * @param takes the kind of setpoint that the base obeys
 * @param scene what the true motion is judged against
 * @param sources the sensors besides odometry, and any commander
 */
public record Environment(
    Plant plant,
    Setpoint.Kind takes,
    Actuator actuator,
    Scene scene,
    List<Source> sources,
    List<Monitor> monitors) {

  /** A simulated base's own controller, which turns a setpoint into its plant's inputs. */
  public interface Actuator {
    /** For a plant whose inputs are the setpoint's values, in order. */
    Actuator DIRECT =
        (setpoint, measured, inputs) -> {
          List<Double> values = setpoint.values();
          Arrays.setAll(inputs, values::get);
        };

    void apply(Setpoint setpoint, State measured, double[] inputs);
  }

  /** A simulated sensor or commander. What it says depends on its calls alone, so it replays. */
  public interface Source {
    /** Hands over what there is at a tick, ahead of the odometry. */
    void sense(double time, State measured, Consumer<Input> out);

    /** Learns, before the first tick, of the scene with all that the world's blocks add to it. */
    default void lookAt(Scene whole) {}

    /** Hears which doors the robot asks to open, after its decision at a tick. */
    default void asked(double time, Set<String> doors) {}

    /** The same on a robot that another simulator moves, whose true state this is. */
    default void senseFrom(double time, State truth, Consumer<Input> out) {
      sense(time, truth, out);
    }
  }

  /** Watches a run for what the judge does not. */
  public interface Monitor extends Observer {
    /** Whether there is nothing left to simulate. */
    default boolean over(double time) {
      return false;
    }

    /** How the mission gets on. A stall ends a run that was given no duration. */
    default MissionWatch progress() {
      return MissionWatch.UNWATCHED;
    }

    /** Why the verdict is bad even with no violation. It is asked after the run. */
    default List<String> failures() {
      return List.of();
    }

    /** More figures, named as {@link Stage#summarize} says. */
    default Map<String, Object> figures(Verdict verdict) {
      return Map.of();
    }
  }

  /** A plant that takes its inputs directly, and has no sensor but odometry. */
  public static Environment of(Plant plant, Setpoint.Kind takes, Scene scene) {
    return new Environment(plant, takes, Actuator.DIRECT, scene, List.of(), List.of());
  }

  public Environment withActuator(Actuator other) {
    return new Environment(plant, takes, other, scene, sources, monitors);
  }

  public Environment withScene(Scene other) {
    return new Environment(plant, takes, actuator, other, sources, monitors);
  }

  public Environment withSources(List<? extends Source> more) {
    return new Environment(
        plant,
        takes,
        actuator,
        scene,
        Stream.<Source>concat(sources.stream(), more.stream()).toList(),
        monitors);
  }

  public Environment withMonitor(Monitor more) {
    return new Environment(
        plant,
        takes,
        actuator,
        scene,
        sources,
        Stream.concat(monitors.stream(), Stream.of(more)).toList());
  }
}
