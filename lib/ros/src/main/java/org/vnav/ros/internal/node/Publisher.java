package org.vnav.ros.internal.node;

import org.vnav.ros.internal.cdr.MessageType;

/** Sends messages on one topic. Thread-safe. */
public final class Publisher<T> {
  private final MessageType<T> type;
  private final Transport.Writer writer;

  Publisher(MessageType<T> type, Transport.Writer writer) {
    this.type = type;
    this.writer = writer;
  }

  /** Returns false if the middleware did not take it. */
  public boolean publish(T message) {
    return writer.write(type.encode(message));
  }

  /** How many subscriptions it reaches now. */
  public int subscribers() {
    return writer.readers();
  }
}
