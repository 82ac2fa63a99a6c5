package org.vnav.recording.internal.input;

import java.util.List;
import java.util.function.Function;
import org.vnav.formats.internal.bag.Topic;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Twist;
import org.vnav.ros.internal.msg.GeometryMsgs.TwistStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;

/** Commands in the order of time: an acceleration, or the speeds ahead, to the left and round. */
public final class CommandFeeds {
  private CommandFeeds() {}

  /** The commands on a topic of AccelStamped, Twist or TwistStamped. */
  public static Feed<Vector3> of(Samples.Source source, Topic commands) {
    if (Topics.is(commands, AccelStamped.class)) {
      return new Feed<>(
          new Decoded<>(source.bag(), List.of(commands), AccelStamped.class),
          (message, sink) ->
              sink.accept(message.accel().linear(), message.header().stamp().nanos()));
    }
    return Topics.is(commands, TwistStamped.class)
        ? twists(source, commands, TwistStamped.class, TwistStamped::twist)
        : twists(source, commands, Twist.class, twist -> twist);
  }

  /**
   * A Twist has no stamp, and many a TwistStamped has a wrong one. So each gets the stamp of the
   * newest odometry that was recorded before it, and is left out if there is none.
   */
  private static <T> Feed<Vector3> twists(
      Samples.Source source, Topic commands, Class<T> type, Function<T, Twist> part) {
    Decoded<T> messages = new Decoded<>(source.bag(), List.of(commands), type);
    OdometryClock clock = new OdometryClock(source);
    return new Feed<>(
        messages,
        (message, sink) -> {
          Twist twist = part.apply(message);
          Odometry newest = clock.newestBy(messages.arrival());
          if (newest != null) {
            sink.accept(
                new Vector3(twist.linear().x(), twist.linear().y(), twist.angular().z()),
                newest.header().stamp().nanos());
          }
        });
  }
}
