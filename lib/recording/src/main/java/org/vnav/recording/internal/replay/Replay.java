package org.vnav.recording.internal.replay;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.control.Command;
import org.vnav.core.control.Controller;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.sim.Methods;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.internal.sim.Setup;
import org.vnav.core.internal.sim.Trial;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.formats.internal.bag.Topic;
import org.vnav.recording.internal.input.Decoded;
import org.vnav.recording.internal.input.Samples;
import org.vnav.recording.internal.input.Settings;
import org.vnav.recording.internal.input.Spans;
import org.vnav.recording.internal.input.Topics;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.tf.Odometries;

/** Feeds a bag's inputs to the controller that made it, in the order in which it got them. */
public final class Replay {
  /** A controller that is fed odometry. */
  interface Driver {
    /** Gives the command with a stamp, or returns false if its input is not in the bag. */
    boolean answer(long stamp, Answered odometry, Command out);
  }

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

  /** Replays the recording, once. */
  public Comparison run(Setup setup, Settings settings) {
    Trial trial = Methods.choose(setup, settings.method().orElse(null)).prepare(setup);
    Controller controller = trial.controller();
    if (!Decisions.fitsOdometry(trial.plant())) {
      decisions(trial.plant(), controller);
      return finish();
    }
    State state = new State();
    return drive(
        (stamp, odometry, out) -> {
          Odometry input = odometry.by(stamp);
          if (input == null) {
            return false;
          }
          Odometries.toState(input, Pose.IDENTITY, state);
          controller.decide(source.time(stamp), state, out);
          return true;
        });
  }

  private Comparison drive(Driver driver) {
    Topic topic = Topics.requiredCommands(bag, commandTopic);
    Decoded<AccelStamped> commands = new Decoded<>(bag, List.of(topic), AccelStamped.class);
    Decoded<Odometry> odometry = new Decoded<>(bag, List.of(source.topic()), Odometry.class);
    Answered answered = new Answered(odometry);
    Command replayed = new Command(2);
    for (AccelStamped each = commands.next(); each != null; each = commands.next()) {
      long stamp = each.header().stamp().nanos();
      if (!driver.answer(stamp, answered, replayed)) {
        comparison.missing.add(
            "no odometry has the stamp of the command at t = "
                + Spans.seconds(source.time(stamp))
                + " s, so the replay ends there");
        break;
      }
      Vector3 recorded = each.accel().linear();
      if (!comparison.agree(
          source.time(stamp), new double[] {recorded.x(), recorded.y()}, replayed)) {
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
    return finish();
  }

  private void decisions(Plant plant, Controller controller) {
    List<Topic> topics = Topics.called(bag, JointState.class, "decisions");
    Decoded<JointState> decisions = new Decoded<>(bag, topics, JointState.class);
    List<String> names = Decisions.names(plant);
    State state = new State(plant.extraColumns().size());
    Command replayed = new Command(plant.inputColumns().size());
    double[] recorded = new double[replayed.values.length];
    for (JointState each = decisions.next(); each != null; each = decisions.next()) {
      if (!each.name().equals(names) || each.position().length != names.size()) {
        throw new InputException(
            bag.path().toString(),
            "this is a recording of another robot model",
            "give the world that it was made with");
      }
      Decisions.read(each, state, recorded);
      double time = source.time(each.header().stamp().nanos());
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
