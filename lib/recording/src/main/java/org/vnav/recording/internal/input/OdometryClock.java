package org.vnav.recording.internal.input;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.vnav.formats.internal.bag.Topic;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;

/**
 * The robot's clock at the times when messages were recorded, which may be on another. Ask in the
 * order of those times. Not thread-safe.
 */
public final class OdometryClock {
  private final Decoded<Odometry> messages;
  private @Nullable Odometry newest;
  private @Nullable Odometry next;

  /** Reads the topic that is judged, or else the bag's first odometry. */
  public OdometryClock(Samples.Source source) {
    List<Topic> topics =
        Topics.is(source.topic(), Odometry.class)
            ? List.of(source.topic())
            : Topics.ofType(source.bag(), Odometry.class).stream().limit(1).toList();
    messages = new Decoded<>(source.bag(), topics, Odometry.class);
    next = messages.next();
  }

  @Nullable Odometry newestBy(long arrival) {
    for (; next != null && messages.arrival() <= arrival; next = messages.next()) {
      newest = next;
    }
    return newest;
  }

  /** The stamp of the first odometry that was recorded after a time, if there is one. */
  public OptionalLong stampAfter(long arrival) {
    newestBy(arrival);
    return next == null ? OptionalLong.empty() : OptionalLong.of(next.header().stamp().nanos());
  }
}
