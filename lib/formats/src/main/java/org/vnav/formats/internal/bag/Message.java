package org.vnav.formats.internal.bag;

import java.util.Arrays;

/** The message that a reader stands at. It is reused: the next one overwrites it. */
public final class Message {
  /** Makes a value of part of an array, which it must not keep. */
  public interface Decoder<T> {
    T decode(byte[] array, int offset, int length);
  }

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

  /** Reads the payload in place. In CDR it begins with the encapsulation header. */
  public <T> T decode(Decoder<T> decoder) {
    return decoder.decode(array, offset, length);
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
