package org.vnav.recording.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.formats.internal.bag.Topic;
import org.vnav.formats.internal.text.Words;
import org.vnav.ros.internal.msg.GeometryMsgs.Point;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Twist;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.tf.Odometries;
import org.vnav.ros.internal.tf.TfBuffer;

/** One pass over the robot's motion, with TF applied. */
public final class Samples {
  /** Metres, or metres per second, beyond which a number is garbage. */
  private static final double ABSURD = 1e8;

  /**
   * Where the motion is in a bag.
   *
   * @param frame the name that TF has for the world's frame
   * @param epoch the stamp, in nanoseconds, of scenario time 0
   */
  public record Source(Bag bag, Topic topic, String frame, long epoch) {
    /** Whether the messages have velocities. */
    public boolean hasTwist() {
      return Topics.is(topic, Odometry.class);
    }

    /** Scenario seconds. */
    public double time(long stamp) {
      return (stamp - epoch) / 1e9;
    }
  }

  private final Source source;
  private final Feed<Odometry> feed;
  private final Spans unusable = new Spans();
  private @Nullable Frames frames;
  private String frame = "";
  private String firstFault = "";
  private @Nullable Pose lastTransform;

  public Samples(Source source) {
    this.source = source;
    List<Topic> topic = List.of(source.topic());
    feed =
        source.hasTwist()
            ? Feed.of(new Decoded<>(source.bag(), topic, Odometry.class), Odometry::header)
            : new Feed<>(
                new Decoded<>(source.bag(), topic, PoseStamped.class),
                (pose, sink) ->
                    sink.accept(
                        Odometry.of(pose.header(), "", pose.pose(), Twist.planar(0, 0, 0)),
                        pose.header().stamp().nanos()));
  }

  /** The next sample that can be used, or null at the end. */
  public @Nullable Sample next() {
    for (Feed.Entry<Odometry> entry = feed.next(); entry != null; entry = feed.next()) {
      Sample sample = convert(entry);
      if (sample != null) {
        unusable.close();
        return sample;
      }
    }
    return null;
  }

  private @Nullable Sample convert(Feed.Entry<Odometry> entry) {
    Odometry odometry = entry.value();
    double time = source.time(entry.stamp());
    String named = TfBuffer.frame(odometry.header().frameId());
    if (frames == null) {
      frame = named;
      frames = new Frames(source.bag(), source.topic(), frame, source.frame());
    }
    if (!named.equals(frame)) {
      return refuse(time, "the frame changes to " + Words.quote(named));
    }
    Optional<Pose> found = frames.at(entry.lap(), entry.stamp());
    if (found.isEmpty()) {
      return refuse(time, frames.problem());
    }
    Pose transform = found.get();
    State state = new State();
    if (!Odometries.toState(odometry, transform, state)
        || Math.abs(state.x) + Math.abs(state.y) + Math.abs(state.vx) + Math.abs(state.vy)
            > ABSURD) {
      return refuse(time, "a number is not finite or absurd, or the orientation is no rotation");
    }
    Vec2 shift = Vec2.ZERO;
    if (lastTransform != null && !lastTransform.equals(transform)) {
      Point point = odometry.pose().pose().position();
      Vec2 local = new Vec2(point.x(), point.y());
      shift = transform.apply(local).minus(lastTransform.apply(local));
    }
    lastTransform = transform;
    return new Sample(entry.lap(), entry.stamp(), time, state, shift.x(), shift.y());
  }

  private @Nullable Sample refuse(double time, String why) {
    firstFault = unusable.isEmpty() ? why : firstFault;
    unusable.extend(time, time);
    return null;
  }

  /** What was left out so far, and why. */
  public List<String> losses() {
    List<String> losses = new ArrayList<>(frames == null ? List.of() : frames.losses());
    feed.loss().ifPresent(losses::add);
    if (!unusable.isEmpty()) {
      losses.add("odometry cannot be used " + unusable + ": " + firstFault);
    }
    return losses;
  }

  /** What had to be assumed about frames. */
  public Optional<String> assumption() {
    return frames != null && frames.assumed()
        ? Optional.of(
            "TF has no frame "
                + Words.quote(source.frame())
                + ", so the odometry's frame "
                + Words.quote(frame)
                + " is taken as the world's")
        : Optional.empty();
  }
}
