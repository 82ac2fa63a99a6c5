package org.vnav.recording.internal.input;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.helm.ScheduleWatch;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;
import org.vnav.formats.internal.bag.Topic;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.scene.MoverJoints;

/** Where a bag's joint states put the world's movers. */
public final class Sightings {
  /** These count from where a joint starts, and come before time 0, while the movers wait. */
  private static final String GAZEBO_JOINTS = "/gazebo/movers/joint_states";

  private Sightings() {}

  /** A mover's joints at a scenario time: an angle, or two offsets. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Sighting(Obstacle mover, double time, double[] joints) {
    /** Tells a watch, and returns whether it now holds this mover to be off its schedule. */
    public boolean isOff(ScheduleWatch watch) {
      if (joints.length == 1) {
        watch.observeAngle(mover.name(), time, joints[0]);
      } else {
        Vec2 center = mover.shape().center();
        watch.observeCenter(mover.name(), time, center.x() + joints[0], center.y() + joints[1]);
      }
      return watch.offSchedule(mover.name());
    }
  }

  /** Visits every sighting in the order of storage, and returns what could not be read. */
  public static Optional<String> each(
      World world, Samples.Source source, Consumer<Sighting> visit) {
    List<Obstacle> movers = world.movers();
    List<List<String>> names = movers.stream().map(MoverJoints::names).toList();
    List<Topic> topics =
        Topics.ofType(source.bag(), JointState.class).stream()
            .filter(topic -> !movers.isEmpty() && !topic.name().endsWith(GAZEBO_JOINTS))
            .toList();
    Decoded<JointState> states = new Decoded<>(source.bag(), topics, JointState.class);
    for (JointState state = states.next(); state != null; state = states.next()) {
      double time = source.time(state.header().stamp().nanos());
      for (int k = 0; k < movers.size(); k++) {
        double[] joints = positions(state, names.get(k));
        if (joints.length > 0) {
          visit.accept(new Sighting(movers.get(k), time, joints));
        }
      }
    }
    return states.loss();
  }

  /** All of these joints, or none. */
  private static double[] positions(JointState state, List<String> names) {
    double[] joints = new double[names.size()];
    for (int k = 0; k < joints.length; k++) {
      int index = state.name().indexOf(names.get(k));
      if (index < 0 || index >= state.position().length) {
        return new double[0];
      }
      joints[k] = state.position()[index];
    }
    return joints;
  }
}
