package org.vnav.recording.internal.replay;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.vnav.formats.internal.bag.BagWriter;
import org.vnav.ros.internal.cdr.MessageType;

/** Writes ROS messages to a new bag. A topic is declared by its first message. Not thread-safe. */
public final class Recorder implements AutoCloseable {
  private final BagWriter writer;
  private final Map<String, Integer> topics = new HashMap<>();

  public Recorder(Path path) {
    writer = new BagWriter(path);
  }

  /** Adds a message that arrived at {@code time} nanoseconds. */
  public void write(String topic, long time, Record message) {
    write(topic, time, message, MessageType.of(message.getClass()), false);
  }

  /** Like {@link #write}, for a message that a player should keep for late subscribers. */
  public void latch(String topic, long time, Record message) {
    write(topic, time, message, MessageType.of(message.getClass()), true);
  }

  private <T> void write(
      String topic, long time, Object message, MessageType<T> type, boolean latched) {
    writeRaw(topic, time, type.encode(type.javaType().cast(message)), type, latched);
  }

  void writeRaw(String topic, long time, byte[] cdr, MessageType<?> type, boolean latched) {
    int number =
        topics.computeIfAbsent(
            topic, name -> writer.topic(name, type.name(), type.definition(), latched));
    writer.write(number, time, cdr);
  }

  void flush() {
    writer.flush();
  }

  @Override
  public void close() {
    writer.close();
  }
}
