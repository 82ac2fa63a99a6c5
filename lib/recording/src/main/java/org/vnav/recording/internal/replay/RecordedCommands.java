package org.vnav.recording.internal.replay;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.formats.internal.bag.Topic;
import org.vnav.recording.internal.input.Decoded;
import org.vnav.recording.internal.input.Topics;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.scene.SetpointTopic;

/** The stamped commands of one topic of a bag, in order. */
final class RecordedCommands {
  private final SetpointTopic<?> codec;
  private final Setpoint.Kind kind;
  private final Decoded<? extends Record> messages;

  private RecordedCommands(Bag bag, Topic topic, SetpointTopic<?> codec, Setpoint.Kind kind) {
    this.codec = codec;
    this.kind = kind;
    messages = new Decoded<>(bag, List.of(topic), codec.type());
  }

  /**
   * The commands of the last kind that a pipeline sends; null if their message has no stamp.
   *
   * @param name the topic, if the user has named one
   * @param output the value of the option of that name
   */
  static @Nullable RecordedCommands of(
      Bag bag, @Nullable String name, List<Setpoint.Kind> kinds, String output) {
    Setpoint.Kind kind = kinds.get(kinds.size() - 1);
    SetpointTopic<?> codec = SetpointTopic.of(kind, output);
    // A node sends a plain Twist to a base that reads one, whatever its option says.
    boolean plain =
        kind == Setpoint.Kind.BODY_VELOCITY
            && Topics.called(
                    bag,
                    GeometryMsgs.Twist.class,
                    name == null ? codec.commands() : name.replaceFirst("^/", ""))
                .stream()
                .anyMatch(topic -> bag.topics().getOrDefault(topic, 0L) > 0);
    return codec.isStamped() && !plain
        ? new RecordedCommands(bag, Topics.requiredCommands(bag, name, codec), codec, kind)
        : null;
  }

  SetpointTopic.@Nullable Stamped next() {
    Record message = messages.next();
    return message == null ? null : codec.decode(message);
  }

  /** What this topic would have carried of a decision. */
  Setpoint asSent(Decision decision) {
    return codec.onTheWire(
        decision.setpoints().stream()
            .filter(setpoint -> setpoint.kind() == kind)
            .findFirst()
            .orElseThrow());
  }

  /** Whether this is the stop with which a node ends, and which nothing decided. */
  boolean isFarewell(SetpointTopic.Stamped command, List<Setpoint> stop) {
    return command.setpoint().equals(codec.onTheWire(stop.get(stop.size() - 1))) && next() == null;
  }

  Optional<String> loss() {
    return messages.loss();
  }
}
