package org.vnav.scenario.internal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import org.vnav.core.InputException;
import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.Controller;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.internal.Notice;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.sim.Binding;
import org.vnav.core.internal.sim.KernelMethod;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.internal.sim.Setup;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.internal.sim.Trial;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.World;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.RosgraphMsgs.Clock;
import org.vnav.ros.internal.node.Logger;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Parameters;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;

/**
 * The simulator of {@code vnav run}, on a thread of its own, with the ROS graph as its controller:
 * to decide is to publish {@code odom} and wait for the {@code cmd_accel} that has its stamp.
 *
 * <p>It owns {@code /clock}, which stands still during that wait. So the only delays are those of
 * the world's {@code tracking}, however busy the computer is.
 */
final class BuiltinPlant implements Controller {
  private static final long REPEAT_NANOS = 500_000_000L;

  private static final Reason GRAPH = new Notice(Reason.Level.OK, "cmd_accel");
  private static final Reason SILENCE = new Notice(Reason.Level.ERROR, "no command came");

  private final Node node;
  private final World world;
  private final Plant plant;
  private final List<Joint> joints;
  private final List<String> jointNames;
  private final Outputs outputs;
  private final Publisher<Clock> clock;
  private final Mailbox commands = new Mailbox();
  private final OptionalDouble duration;
  private final long tickWallNanos;
  private final long patienceNanos;
  private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
  private long tick;
  private long due;
  private boolean answering = true;

  BuiltinPlant(Node node, World world) {
    this.node = node;
    this.world = world;
    Parameters parameters = node.parameters();
    if (!node.usesSimTime()) {
      throw parameters.refuse(
          "use_sim_time",
          "the built-in plant keeps its own clock",
          "give every node -p use_sim_time:=true, or choose another plant");
    }
    world.doubleIntegrator();
    if (world.extension(Binding.class).isPresent()) {
      throw new InputException(
          "the built-in plant does not play the block '"
              + world.extension(Binding.class).get().key()
              + "', so its verdict would leave those obstacles out",
          "use vnav run, or leave the block out");
    }
    Setup setup = Setup.of(world).withSeed(parameters.integer("seed", 0, "of the plant's errors"));
    String errors =
        parameters.choice(
            "errors", List.of("random", "worst", "none"), "within the tracking bounds");
    double step = world.step().orElseGet(() -> new Solver(world).lattice().step());
    plant = KernelMethod.plant(setup.withSetting("errors", errors), step);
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
    joints = Joint.of(world);
    jointNames = joints.stream().map(Joint::name).toList();
    outputs = new Outputs(node);
    clock = node.publisher("/clock", Clock.class, Qos.DEFAULT);
    node.subscribe(
        "cmd_accel", AccelStamped.class, Qos.SENSOR, Commands.checked(node, commands::put));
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
    node.execute(thread::start);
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
    record Run(Plant plant, Controller controller, Scene scene, Mailbox commands) implements Trial {
      @Override
      public boolean over(double time) {
        return commands.isClosed();
      }

      @Override
      public List<String> failures() {
        return commands.latest() == null
            ? List.of("the run ended before any command came")
            : List.of();
      }
    }
    try {
      Outcome result =
          Simulator.run(new Run(plant, this, Scene.of(world), commands), duration, List.of());
      if (commands.latest() != null) {
        node.log().log(result.good() ? Logger.Level.INFO : Logger.Level.ERROR, describe(result));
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
    publish(now, stamp, measured);
    if (tick++ == 0) {
      node.log().info("waiting for a navigator to answer odom on cmd_accel");
      while (!commands.awaitAnswer(stamp, System.nanoTime() + REPEAT_NANOS)
          && !commands.isClosed()) {
        publish(now, stamp, measured);
      }
      due = System.nanoTime();
    }
    // Time that was lost is not made up in a rush.
    due = Math.max(due + tickWallNanos, asked);
    boolean answered =
        commands.awaitAnswer(stamp, answering ? Math.max(due, asked + patienceNanos) : due);
    if (answering && !answered && patienceNanos > 0 && !commands.isClosed()) {
      node.log().warn("odom was not answered on cmd_accel, so the clock no longer waits");
    }
    answering = answered;
    AccelStamped command = commands.latest();
    if (command != null
        && (answered || stamp - command.header().stamp().nanos() <= nanos(Outputs.SILENCE))) {
      out.set(command.accel().linear().x(), command.accel().linear().y(), GRAPH);
    } else {
      out.set(0, 0, SILENCE);
    }
    commands.sleepUntil(due);
  }

  private void publish(long now, long stamp, State measured) {
    if (node.now() > now) {
      throw new InputException(
          "another program publishes /clock", "stop it, or choose another ROS_DOMAIN_ID");
    }
    clock.publish(new Clock(Time.ofNanos(now)));
    if (!joints.isEmpty()) {
      double time = node.scenarioTime(now);
      outputs.movers(
          now,
          jointNames,
          joints.stream().mapToDouble(joint -> joint.position(time)).toArray(),
          joints.stream().mapToDouble(joint -> joint.velocity(time, plant.period())).toArray());
    }
    outputs.robot(stamp, measured);
  }

  @Override
  public Promise promise() {
    return new Promise(
        "judge",
        "this run alone was checked, in continuous time; the navigator states its own promise");
  }
}
