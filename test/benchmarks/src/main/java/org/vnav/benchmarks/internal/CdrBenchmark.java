package org.vnav.benchmarks.internal;

import org.vnav.core.control.State;
import org.vnav.core.internal.Text;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.tf.Odometries;

/** Odometry messages decoded and encoded a second, on one thread: the best of five rounds. */
public final class CdrBenchmark {
  private static final int MESSAGES = 300_000;

  private CdrBenchmark() {}

  public static void main(String[] args) {
    MessageType<Odometry> type = MessageType.of(Odometry.class);
    Odometry message =
        Odometries.of(Header.of(1, "map"), "base_link", new State().set(1, 2, 3, 4), 0);
    byte[] cdr = type.encode(message);
    long decoding = Long.MAX_VALUE;
    long encoding = Long.MAX_VALUE;
    for (int round = 0; round < 5; round++) {
      long start = System.nanoTime();
      for (int k = 0; k < MESSAGES; k++) {
        message = type.decode(cdr);
      }
      long middle = System.nanoTime();
      for (int k = 0; k < MESSAGES; k++) {
        cdr = type.encode(message);
      }
      decoding = Math.min(decoding, middle - start);
      encoding = Math.min(encoding, System.nanoTime() - middle);
    }
    System.out.println("decoded a second: " + Text.count(MESSAGES * 1_000_000_000L / decoding));
    System.out.println("encoded a second: " + Text.count(MESSAGES * 1_000_000_000L / encoding));
  }
}
