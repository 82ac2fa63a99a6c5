package org.vnav.core.internal.sim;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.Controller;
import org.vnav.core.control.State;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.MissionWatch;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.sim.Environment.Monitor;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.Sketch;

/** An environment with its controller: one run, ready to be simulated once. */
public record Simulation(Environment environment, Controller controller, Display display) {

  /** A pipeline in a closed loop. The simulated base gets the setpoints that a real one would. */
  public static Simulation of(Environment environment, Pipeline pipeline) {
    ClosedLoop loop = new ClosedLoop(environment, pipeline);
    return new Simulation(environment.withMonitor(loop), loop, pipeline.display());
  }

  /** Any controller that commands a plant's inputs itself. */
  public static Simulation of(Plant plant, Controller controller, Scene scene) {
    return new Simulation(
        Environment.of(plant, Setpoint.Kind.INPUTS, scene), controller, Display.NONE);
  }

  public Plant plant() {
    return environment.plant();
  }

  public Scene scene() {
    return environment.scene();
  }

  /** Marks the places that the controller's failures name, after the run. */
  public void mark(Sketch sketch) {
    if (controller instanceof ClosedLoop loop) {
      loop.pipeline.mark(sketch);
    }
  }

  /** Tells a listener of each input and decision of the pipeline, if the controller is one. */
  public void tap(Consumer<Input> inputs, Consumer<Decision> decisions) {
    if (controller instanceof ClosedLoop loop) {
      loop.inputs = inputs;
      loop.decisions = decisions;
    }
  }

  private static final class ClosedLoop implements Controller, Monitor {
    private final Environment environment;
    private final Pipeline pipeline;
    private final Consumer<Input> feed = this::feed;
    private final boolean tracked;
    private final boolean hasDoors;
    private Consumer<Input> inputs = input -> {};
    private Consumer<Decision> decisions = decision -> {};

    /** The greatest true errors from the platform's reference, on either axis; -1 with none. */
    private double positionError = -1;

    private double velocityError = -1;

    ClosedLoop(Environment environment, Pipeline pipeline) {
      this.environment = environment;
      this.pipeline = pipeline;
      hasDoors = pipeline.reads(Input.DoorReport.class);
      tracked = environment.scene().world().tracking().isPresent();
    }

    private Optional<Decision> feed(Input input) {
      inputs.accept(input);
      return pipeline.accept(input);
    }

    @Override
    public void decide(double time, State measured, Command out) {
      for (Environment.Source source : environment.sources()) {
        source.sense(time, measured, feed);
      }
      Decision decision =
          feed(Input.Odometry.of(time, measured, environment.plant().yawRate(measured)))
              .orElseThrow();
      if (hasDoors) {
        Set<String> doors = pipeline.doorsAsked();
        environment.sources().forEach(source -> source.asked(time, doors));
      }
      decisions.accept(decision);
      environment.actuator().apply(decision.setpoints().get(0), measured, out.values);
      out.reason = decision.reason();
    }

    @Override
    public void decided(double time, State measured, Command command) {
      if (tracked) {
        pipeline.platform().reference().ifPresent(reference -> measureErrors(reference.state()));
      }
    }

    private void measureErrors(State reference) {
      State truth = environment.plant().state();
      positionError = worst(positionError, truth.x - reference.x, truth.y - reference.y);
      velocityError = worst(velocityError, truth.vx - reference.vx, truth.vy - reference.vy);
    }

    private static double worst(double soFar, double x, double y) {
      return Math.max(soFar, Math.max(Math.abs(x), Math.abs(y)));
    }

    @Override
    public Promise promise() {
      return pipeline.promise();
    }

    @Override
    public boolean over(double time) {
      return pipeline.isOver(time);
    }

    @Override
    public MissionWatch progress() {
      return pipeline.progress();
    }

    @Override
    public List<String> failures() {
      return pipeline.failures();
    }

    @Override
    public Map<String, Object> figures(Verdict verdict) {
      Map<String, Object> figures = pipeline.figures();
      if (positionError >= 0) {
        figures.put("max_position_error", positionError);
        figures.put("max_velocity_error", velocityError);
      }
      return figures;
    }
  }
}
