package org.vnav.recording.internal.replay;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.control.Command;
import org.vnav.core.control.Controller;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.journal.Playback;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Preset;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.pipeline.Wiring;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.formats.internal.bag.Topic;
import org.vnav.recording.internal.input.Decoded;
import org.vnav.recording.internal.input.Samples;
import org.vnav.recording.internal.input.Settings;
import org.vnav.recording.internal.input.Spans;
import org.vnav.recording.internal.input.Topics;
import org.vnav.recording.internal.input.TrueStates;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.StdMsgs.StringMsg;
import org.vnav.ros.internal.scene.SetpointTopic;
import org.vnav.ros.internal.tf.Odometries;

/** Feeds a bag's inputs to the controller that made it, in the order in which it got them. */
public final class Replay {
  private final Samples.Source source;
  private final Bag bag;
  private final @Nullable String commandTopic;
  private final Comparison comparison;

  /** Commands agree if no value is more than {@code tolerance} off. */
  public Replay(Samples.Source source, @Nullable String commandTopic, double tolerance) {
    this.source = source;
    this.commandTopic = commandTopic;
    bag = source.bag();
    comparison = new Comparison(tolerance);
  }

  /** Replays the recording, once, with the simulator's controller or else the node's. */
  public Comparison run(Setup setup, Settings settings) {
    if (settings.method().isEmpty()) {
      node(setup, settings.node());
      return finish();
    }
    Simulation trial = Methods.find(setup, settings.method().get()).prepare(setup);
    Controller controller = trial.controller();
    if (Decisions.fitsOdometry(setup.world(), trial.plant())) {
      Command command = new Command(2);
      RecordedCommands commands =
          Objects.requireNonNull(
              RecordedCommands.of(bag, commandTopic, List.of(Setpoint.Kind.ACCELERATION), "accel"));
      odometry(
          commands,
          List.of(new Setpoint.Acceleration(0, 0)),
          (time, state) -> {
            controller.decide(time, state, command);
            return Decision.of(
                command.reason, new Setpoint.Acceleration(command.values[0], command.values[1]));
          });
    } else {
      decisions(trial.plant(), controller);
    }
    return finish();
  }

  private void node(Setup setup, Settings.NodeRun node) {
    Playback playback =
        new Playback(
            node.lead(),
            planning ->
                Preset.named(node.pipeline())
                    .map(preset -> preset.pipeline(setup.settings()))
                    .orElseGet(
                        () ->
                            Methods.find(setup, node.pipeline()).pipeline(setup.inNode(planning))));
    Pipeline pipeline = playback.pipeline();
    Wiring wiring = pipeline.platform().wiring();
    RecordedCommands commands =
        RecordedCommands.of(bag, commandTopic, wiring.commands(), setup.get(CommonOptions.OUTPUT));
    List<Topic> journals = Topics.called(bag, StringMsg.class, "inputs");
    if (journals.size() > 1) {
      throw new InputException(
          bag.path().toString(),
          "the bag holds the inputs of several nodes",
          "keep one robot's topics with `ros2 bag convert`");
    }
    if (!journals.isEmpty()) {
      NodeReplay.run(source, journals.get(0), commands, playback, comparison);
      Optional.ofNullable(commands)
          .flatMap(RecordedCommands::loss)
          .ifPresent(comparison.missing::add);
    } else if (commands == null || !wiring.extras().isEmpty()) {
      comparison.missing.add(
          "the node's topic ~/inputs was not recorded, and odometry alone cannot stand in for it");
    } else {
      comparison.notes.add(
          "the node's topic ~/inputs was not recorded, so only odometry is fed, with no TF: goals,"
              + " requests, movers and time-outs will show as differences");
      odometry(
          commands,
          pipeline.platform().release(),
          (time, state) -> pipeline.accept(Input.Odometry.of(time, state, 0)).orElseThrow());
    }
  }

  private interface Decider {
    Decision decide(double time, State state);
  }

  /**
   * For each command, hands over the odometry that it answers. A node ends with {@code farewell}.
   */
  private void odometry(RecordedCommands commands, List<Setpoint> farewell, Decider decider) {
    Decision replayed = new Decision(Status.BAD_ODOMETRY, farewell);
    Decoded<Odometry> odometry = new Decoded<>(bag, List.of(source.topic()), Odometry.class);
    Answered answered = new Answered(odometry);
    State state = new State();
    long lastStamp = Long.MIN_VALUE;
    for (SetpointTopic.Stamped each = commands.next(); each != null; each = commands.next()) {
      long stamp = each.header().stamp().nanos();
      // The node answers a repeated message with the command that stands.
      if (stamp != lastStamp) {
        Odometry input = answered.by(stamp);
        if (input == null) {
          if (!commands.isFarewell(each, farewell)) {
            comparison.missing.add(
                "no odometry has the stamp of the command at t = "
                    + Spans.seconds(source.time(stamp))
                    + " s, so the replay ends there");
          }
          break;
        }
        if (Odometries.toState(input, Pose.IDENTITY, state)) {
          replayed = decider.decide(source.time(stamp), state);
        }
      }
      lastStamp = stamp;
      if (!comparison.agree(
          source.time(stamp), each.setpoint(), commands.asSent(replayed), replayed.reason())) {
        break;
      }
    }
    if (answered.passedOver() > 0) {
      comparison.notes.add(
          Text.count(answered.passedOver())
              + " odometry message(s) have no command and were not fed");
    }
    commands.loss().ifPresent(comparison.missing::add);
    odometry.loss().ifPresent(comparison.missing::add);
  }

  private void decisions(Plant plant, Controller controller) {
    List<Topic> topics = Topics.called(bag, JointState.class, "decisions");
    Decoded<JointState> decisions = new Decoded<>(bag, topics, JointState.class);
    List<String> names = Decisions.names(plant);
    State state = new State(plant.extraColumns().size());
    Command replayed = new Command(plant.inputColumns().size());
    double[] recorded = new double[replayed.values.length];
    TrueStates.Reader truth = new TrueStates.Reader(bag);
    for (JointState each = decisions.next(); each != null; each = decisions.next()) {
      if (!each.name().equals(names) || each.position().length != names.size()) {
        throw new InputException(
            bag.path().toString(),
            "this is a recording of another robot model",
            "give the world that it was made with");
      }
      Decisions.read(each, state, recorded);
      double time = source.time(each.header().stamp().nanos());
      // Simulated sensors look from the true pose.
      truth.readAt(each.header().stamp().nanos(), plant.state());
      controller.decide(time, state, replayed);
      if (!comparison.agree(time, recorded, replayed)) {
        break;
      }
    }
    decisions.loss().ifPresent(comparison.missing::add);
  }

  private Comparison finish() {
    comparison.missing.addAll(bag.flaws());
    if (comparison.commands() == 0 && comparison.missing.isEmpty()) {
      comparison.missing.add("the bag holds no command of this robot model");
    }
    return comparison;
  }
}
