package org.vnav.nav.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.method.StallMonitor;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Filtering;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.pipeline.Wiring;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;
import org.vnav.nav.internal.NodeStatus.Source;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.GraphCheck;
import org.vnav.ros.internal.tf.Odometries;
import org.vnav.ros.internal.tf.TfBuffer;

/**
 * Wires a pipeline to the graph, for every method and preset. It opens the topics that the pipeline
 * reads, keeps the watchdog, sends each decision, and notes every input for replay.
 */
final class ControlLoop implements OdometryWatch.Listener {
  /** Wall seconds for which simulated time may stand still before a base on ticks is stopped. */
  private static final double PAUSE = 0.25;

  /** Scenario seconds after which a reason that has not changed is worded anew. */
  private static final double REWORD = 0.25;

  private final NodeContext context;
  private final Node node;
  private final Pipeline pipeline;
  private final InputLog log;
  private final Map<String, String> settings;
  private final Wiring wiring;
  private final CommandOutput output;
  private final FurtherCoordinates extras;
  private final Drawing drawing;
  private final Whereabouts whereabouts;
  private final LatencyWatch latency;
  private final List<Runnable> afterDecision = new ArrayList<>();
  private Consumer<Vec2> located = place -> {};
  private @Nullable RequestSource requests;
  private @Nullable ChangeSource changes;
  private @Nullable BlockedRequests blocked;
  private @Nullable GoalActions actions;
  private @Nullable OdometryWatch odometryWatch;
  private @Nullable Decision last;
  private long decidedAt = Long.MIN_VALUE;
  private long lastClock = Long.MIN_VALUE;
  private @Nullable Reason explained;
  private double explainedAt;
  private boolean lockstep;

  /** {@code settings} are the options that the pipeline was made with. */
  ControlLoop(NodeContext context, Pipeline pipeline, InputLog log, Map<String, String> settings) {
    this.context = context;
    this.pipeline = pipeline;
    this.log = log;
    this.settings = settings;
    node = context.node();
    wiring = pipeline.platform().wiring();
    String body =
        pipeline.reads(Input.Ranges.class)
            ? TfBuffer.frame(CommonOptions.BASE_FRAME.read(settings))
            : null;
    output =
        new CommandOutput(context, wiring.commands(), CommonOptions.OUTPUT.read(settings), body);
    extras = new FurtherCoordinates(context, wiring);
    drawing = new Drawing(context, pipeline);
    whereabouts = new Whereabouts(context);
    latency = new LatencyWatch(context, wiring.timing());
  }

  /** Listens for the movers of a world, draws them, and takes goals as {@code start} allows. */
  void inWorld(World world, Mission mission, MissionStart start) {
    if (pipeline.reads(Input.MoverAngle.class)) {
      MoverSource.listen(context, world, this::accept);
    }
    if (pipeline.reads(Input.Tracked.class)) {
      ObstacleSource.listenForRobots(context, world, this::accept);
    }
    if (pipeline.reads(Input.DoorReport.class)) {
      afterDecision.add(new DoorLink(context, pipeline, this::accept)::update);
    }
    if (pipeline.reads(Input.WorldChange.class)) {
      changes = new ChangeSource(context, pipeline, this::accept);
      afterDecision.add(changes::compute);
    }
    drawing.inWorld(world);
    StallMonitor.watch(pipeline, world, mission);
    boolean takesGoals = pipeline.reads(Input.Goal.class);
    if (takesGoals) {
      GoalSource goals = new GoalSource(context, pipeline, start::goalGiven, this::accept);
      actions = new GoalActions(context, pipeline, goals, world, mission);
      goals.listen(actions::replaced);
      actions.offer(System.getenv().getOrDefault("ROS_DISTRO", ""));
      afterDecision.add(new PathOutput(context, pipeline)::update);
    }
    if (pipeline.policy().requests().isEmpty() && !(takesGoals && Setup.awaitsGoal(mission))) {
      start.govern(mission, () -> accept(new Input.Cancel(context.now())));
      located = start::located;
    }
  }

  /**
   * Opens the remaining topics, and so begins to command. Messages are handled in the order of
   * subscription, with odometry last, so that all that comes with a measurement bears on it.
   *
   * @param lockstep whether the clock waits for each command, so that none is due in between
   */
  void start(boolean lockstep) {
    this.lockstep = lockstep;
    ObstacleSource.listen(context, pipeline, this::accept);
    if (pipeline.reads(Input.Ranges.class)) {
      Runnable drawFreeSpace = drawing.freeSpace(CommonOptions.BASE_FRAME.read(settings));
      ScanSource.listen(
          context,
          settings,
          scan -> {
            acceptPromptly(scan);
            drawFreeSpace.run();
          });
    }
    pipeline.policy().requests().ifPresent(this::filter);
    Wiring.Timing timing = wiring.timing();
    if (timing.pace() == Wiring.Pace.TICKS) {
      node.subscribe("odom", Odometry.class, Qos.SENSOR, this::onOptionalOdometry);
    } else {
      odometryWatch = new OdometryWatch(context, timing, this);
      context.status().describe(odometryWatch::describe);
    }
    if (timing.pace() != Wiring.Pace.ODOMETRY && !lockstep) {
      node.every(timing.period() / 2, this::tick);
      node.everyWall(PAUSE, this::watchClock);
    }
    node.everyWall(0.1, this::showMission);
    node.onShutdown(
        () -> {
          output.release(pipeline.platform().release());
          pipeline.close();
        });
    context.status().describe(pipeline::describe);
    context.status().describe(values -> values.put("reason", context.status().lastReason()));
    context.status().describe(log::describe);
    context.status().describe(latency::describe);
    GraphCheck.watch(node, faults -> context.status().concerns("wiring", faults));
    node.log().info("promise: " + pipeline.promise());
  }

  /** What takes changes of the world, if the pipeline can follow them. */
  Optional<Consumer<Input.WorldChange>> changes() {
    return Optional.ofNullable(changes).map(source -> source::accept);
  }

  private void filter(Setpoint.Kind kind) {
    requests = new RequestSource(context, kind, settings, output, this::acceptPromptly);
    blocked =
        new BlockedRequests(
            context, pipeline, whereabouts, CommonOptions.REQUEST_TIMEOUT.read(settings));
    if (pipeline.reads(Input.Ranges.class) || !pipeline.keepOuts().isEmpty()) {
      KeepoutOutput.publish(context, pipeline, whereabouts);
    }
  }

  /** Stops the robot for good. */
  void halt() {
    if (actions != null) {
      actions.halted("its world has changed, so the node must be restarted");
    }
    accept(new Input.Halt(context.now(), false));
  }

  private Optional<Decision> accept(Input input) {
    log.journal.input(input);
    if (blocked != null) {
      blocked.observe(input);
    }
    return pipeline.accept(input);
  }

  /** A base that does not wait for odometry gets an answer to each scan and request. */
  private void acceptPromptly(Input input) {
    accept(input);
    if (wiring.timing().pace() == Wiring.Pace.TICKS && node.hasTime()) {
      decide(new Input.Tick(context.now()), node.now());
    }
  }

  private void tick() {
    if (node.now() != decidedAt) {
      decide(new Input.Tick(context.now()), node.now());
    }
  }

  /** A real base would hold its last command for as long as a clock that is not its own stands. */
  private void watchClock() {
    if (node.usesSimTime() && node.now() == lastClock) {
      blind(lastClock, Status.CLOCK_PAUSED);
    }
    lastClock = node.now();
  }

  private void onOptionalOdometry(Odometry message) {
    State state = new State();
    if (node.hasTime() && Odometries.toState(message, Pose.IDENTITY, state)) {
      long stamp = message.header().stamp().nanos();
      double time =
          context.isUnstamped(message.header()) ? context.now() : node.scenarioTime(stamp);
      whereabouts.measured(TfBuffer.frame(message.header().frameId()), time, state);
      decide(odometry(message, stamp, state), node.now());
    }
  }

  private Input.Odometry odometry(Odometry message, long stamp, State state) {
    GeometryMsgs.Pose own = message.pose().pose();
    double yawRate = message.twist().twist().angular().z();
    return new Input.Odometry(
        node.scenarioTime(stamp),
        context.now(),
        extras.complete(state, yawRate, stamp),
        new Pose(own.position().x(), own.position().y(), own.orientation().yaw()),
        yawRate);
  }

  @Override
  public void located(Vec2 place) {
    located.accept(place);
  }

  @Override
  public void measured(Odometry message, long stamp, State state) {
    output.bodyIs(message.childFrameId());
    if (requests != null) {
      requests.headingIs(state.heading);
    }
    whereabouts.measured(context.frames().world(), node.scenarioTime(stamp), state);
    decide(odometry(message, stamp, state), stamp);
    if (actions != null) {
      actions.measured(message, stamp, state);
    }
    drawing.robotAt(state);
  }

  @Override
  public void blind(long stamp, Status cause) {
    decide(new Input.Blind(node.scenarioTime(stamp), cause), stamp);
  }

  @Override
  public void unchanged(long stamp) {
    if (last != null) {
      send(stamp, last);
    }
  }

  @Override
  public void restarted() {
    if (actions != null) {
      actions.restarted();
    }
    accept(new Input.Restart(context.now()));
    if (changes != null) {
      changes.repeat();
    }
  }

  /** The command leaves first; all that explains it comes after. */
  private void decide(Input.Trigger trigger, long stamp) {
    Decision decision;
    try {
      decision = accept(trigger).orElseThrow();
    } catch (RuntimeException e) {
      node.survived(e);
      if (lockstep) {
        // The clock would wait for this command for ever.
        node.stop();
      }
      // No good status may be left standing.
      explained = null;
      context
          .status()
          .say(
              Source.CONTROLLER,
              new Notice(
                  Reason.Level.ERROR, "the controller failed, so no command was sent: " + e));
      return;
    }
    // A simulator that waits for this command moves its clock as soon as it has it.
    long simulated = node.freshNow();
    send(stamp, decision);
    if (!lockstep) {
      boolean reported =
          trigger instanceof Input.Blind
              || (trigger instanceof Input.Odometry
                  && odometryWatch != null
                  && odometryWatch.isLate());
      latency.sent(stamp, node.usesSimTime() ? simulated : node.now(), reported);
    }
    if (blocked != null) {
      blocked.decided(trigger.now(), decision);
    }
    last = decision;
    decidedAt = stamp;
    drawing.decided(decision);
    explain(decision.reason(), trigger.time());
    showMission();
  }

  private void send(long stamp, Decision decision) {
    if (!output.send(stamp, decision.setpoints())) {
      latency.lost();
    }
    log.journal.sent(stamp, decision);
  }

  private void explain(Reason reason, double time) {
    if (!reason.equals(explained) || !(Math.abs(time - explainedAt) < REWORD)) {
      explained = reason;
      explainedAt = time;
      String text =
          reason == Filtering.IDLE && requests != null
              ? requests.describeSilence()
              : pipeline.explain(reason);
      context.status().say(Source.CONTROLLER, new Notice(reason.level(), text));
    }
  }

  private void showMission() {
    context.status().say(Source.MISSION, pipeline.notice().orElse(null));
    afterDecision.forEach(Runnable::run);
  }
}
