package org.vnav.scenario.internal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoublePredicate;
import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.Controller;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.internal.view.Display;
import org.vnav.core.world.World;
import org.vnav.ros.internal.node.Logger;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Parameters;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.MethodParameters;
import org.vnav.ros.internal.scene.SetpointTopic;
import org.vnav.scenario.internal.plant.Commands;
import org.vnav.scenario.internal.plant.PlantOutputs;
import org.vnav.scenario.internal.plant.PlantSetup;

/**
 * The simulator of {@code vnav run}, on a thread of its own, with the ROS graph as its controller:
 * to decide is to publish what the sensors say, and wait for the command that has the same stamp.
 *
 * <p>It owns {@code /clock}, which stands still during that wait. So the only delays are those of
 * the world's {@code tracking}, however busy the computer is.
 */
final class BuiltinPlant implements Controller {
  private static final long REPEAT_NANOS = 500_000_000L;
  private static final Reason GRAPH = new Notice(Reason.Level.OK, "following the commands");
  private static final Reason SILENCE = new Notice(Reason.Level.ERROR, "no command came");

  private final Node node;
  private final Environment environment;
  private final Plant plant;
  private final ScenarioNode.Supervisor supervisor;
  private final SimulatedSensors sensors;
  private final String topic;
  private final Mailbox commands;
  private final OptionalDouble duration;
  private final long tickWallNanos;
  private final long patienceNanos;
  private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
  private long tick;
  private long due;
  private boolean answering = true;

  BuiltinPlant(Node node, World world, ScenarioNode.Supervisor supervisor) {
    this.node = node;
    this.supervisor = supervisor;
    Parameters parameters = node.parameters();
    if (!node.usesSimTime()) {
      throw parameters.refuse(
          "use_sim_time",
          "the built-in plant keeps its own clock",
          "give every node -p use_sim_time:=true, or choose another plant");
    }
    MethodParameters.Choice choice = PlantSetup.of(node, world);
    Setup setup = choice.setup();
    environment = Methods.environment(choice.method(), setup);
    plant = environment.plant();
    double seconds =
        parameters.within(
            "duration", 0, 0, 1e9, "seconds to simulate; 0 for no end, unless until_goals");
    boolean untilGoals =
        parameters.flag("until_goals", false, "with no duration, end when vnav run would");
    duration =
        seconds > 0
            ? OptionalDouble.of(seconds)
            : untilGoals ? OptionalDouble.empty() : OptionalDouble.of(1e9);
    tickWallNanos =
        nanos(
            plant.period()
                / parameters.positive("speed", 1, "simulated seconds per second, at most"));
    patienceNanos =
        nanos(
            parameters.within(
                "patience", 10, 0, 1e9, "wall seconds for which the clock waits for a command"));
    sensors = new SimulatedSensors(node, setup, environment);
    SetpointTopic<?> heard = SetpointTopic.of(environment.takes(), setup.get(CommonOptions.OUTPUT));
    topic = heard.commands();
    commands = new Mailbox(heard.isStamped());
    heard.subscribe(node, topic, Qos.SENSOR, Commands.checked(node, heard, commands::put));
  }

  private static long nanos(double seconds) {
    return Math.round(Math.min(seconds, 1e9) * 1e9);
  }

  /**
   * Starts once the node spins. The outcome comes at the end of the run, or when the node closes.
   */
  CompletableFuture<Outcome> start() {
    Thread thread = new Thread(this::simulate, "plant");
    thread.setDaemon(true);
    var unused = supervisor.navigator().thenRun(() -> node.execute(thread::start));
    node.onShutdown(
        () -> {
          commands.close();
          if (thread.getState() == Thread.State.NEW) {
            thread.start();
          }
          outcome.exceptionally(failure -> null).join();
        });
    return outcome;
  }

  private void simulate() {
    DoublePredicate over = supervisor.navigator().getNow(time -> false);
    Environment.Monitor graph =
        new Environment.Monitor() {
          @Override
          public boolean over(double time) {
            return commands.isClosed() || over.test(time);
          }

          @Override
          public List<String> failures() {
            return commands.latest() == null && commands.isClosed()
                ? List.of("the run ended before any command came")
                : List.of();
          }
        };
    try {
      Outcome result =
          Simulator.run(
              new Simulation(environment.withMonitor(graph), this, Display.NONE),
              duration,
              supervisor.observers().apply(plant));
      if (commands.latest() != null) {
        node.log().log(result.failed() ? Logger.Level.ERROR : Logger.Level.INFO, describe(result));
      }
      outcome.complete(result);
      node.stop();
    } catch (RuntimeException | Error e) {
      node.execute(
          () -> {
            throw e;
          });
      outcome.completeExceptionally(e);
    }
  }

  private static String describe(Outcome outcome) {
    Verdict verdict = outcome.verdict();
    return "judged %s s: %d violations, %d goals reached, least clearance %s m%s (%s)"
        .formatted(
            Text.number(outcome.seconds()),
            verdict.violations(),
            verdict.goalsReached(),
            Text.number(verdict.minClearance(), 3),
            verdict.first().map(first -> "; first: " + first.describe()).orElse(""),
            outcome.promise());
  }

  @Override
  public void decide(double time, State measured, Command out) {
    long now = node.epochNanos() + Math.round(tick * plant.period() * 1e9);
    long stamp = node.epochNanos() + Math.round(time * 1e9);
    long asked = System.nanoTime();
    commands.expect(stamp);
    Runnable publish = sensors.sense(now, stamp, time, measured);
    publish.run();
    if (tick++ == 0) {
      node.log().info("waiting for a navigator to answer odom on " + topic);
      while (!commands.awaitAnswer(System.nanoTime() + REPEAT_NANOS) && !commands.isClosed()) {
        if (!supervisor.knowsNavigator()) {
          publish.run();
        }
      }
      if (!commands.stamped && !supervisor.knowsNavigator()) {
        // An answer to a repeat would be taken for that to the next tick, and so on for ever.
        commands.sleepUntil(System.nanoTime() + REPEAT_NANOS);
      }
      due = System.nanoTime();
    }
    // Time that was lost is not made up in a rush.
    due = Math.max(due + tickWallNanos, asked);
    boolean answered = commands.awaitAnswer(answering ? Math.max(due, asked + patienceNanos) : due);
    if (answering && !answered && patienceNanos > 0 && !commands.isClosed()) {
      node.log().warn("odom was not answered on " + topic + ", so the clock no longer waits");
    }
    answering = answered;
    SetpointTopic.Stamped command = commands.latest();
    if (command != null
        && (answered || stamp - command.header().stamp().nanos() <= nanos(PlantOutputs.SILENCE))) {
      environment.actuator().apply(command.setpoint(), measured, out.values);
      out.reason = GRAPH;
    } else {
      Arrays.fill(out.values, 0);
      out.reason = SILENCE;
    }
    commands.sleepUntil(due);
  }

  @Override
  public Promise promise() {
    return new Promise(
        "judge",
        "this run alone was checked, in continuous time; the navigator states its own promise");
  }
}
