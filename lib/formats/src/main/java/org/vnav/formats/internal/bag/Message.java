package org.vnav.formats.internal.bag;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The message that a reader stands at. It is reused: the next one overwrites it. */
public final class Message {
  Topic topic = new Topic("", "", "");
  long logTime;
  long publishTime;
  int sequence;
  byte[] array = new byte[0];
  int offset;
  int length;

  Message() {}

  public Topic topic() {
    return topic;
  }

  /** Nanoseconds on the recorder's clock when the message arrived; not its header stamp. */
  public long logTime() {
    return logTime;
  }

  /** A view of the payload, which in CDR begins with the encapsulation header. */
  public ByteBuffer data() {
    return ByteBuffer.wrap(array, offset, length).slice();
  }

  /** A copy of the payload. */
  public byte[] bytes() {
    return Arrays.copyOfRange(array, offset, offset + length);
  }

  void payload(byte[] bytes, int from, int count) {
    array = bytes;
    offset = from;
    length = count;
  }
}
