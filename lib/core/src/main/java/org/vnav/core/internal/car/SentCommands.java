package org.vnav.core.internal.car;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The speeds and steering angles that a controller has lately sent. Not thread-safe. */
public final class SentCommands {
  /** A command in m/s and radians, with the scenario time of the measurement that it answers. */
  public record Sent(double time, double speed, double steering) {}

  private final double memory;
  private final Deque<Sent> sent = new ArrayDeque<>();

  /** Remembers the commands of the last {@code memory} seconds. Before those, this one stood. */
  public SentCommands(double memory, double speed, double steering) {
    this.memory = memory;
    sent.add(new Sent(Double.NEGATIVE_INFINITY, speed, steering));
  }

  /** Notes a command. After a step back in time, it counts as sent with the one before. */
  public void add(double time, double speed, double steering) {
    sent.addLast(new Sent(time > last().time ? time : last().time, speed, steering));
    Sent oldest = sent.removeFirst();
    while (sent.size() > 1 && sent.getFirst().time <= last().time - memory) {
      oldest = sent.removeFirst();
    }
    sent.addFirst(oldest);
  }

  public Sent last() {
    return sent.getLast();
  }

  /** The newest command that had been sent by a time. */
  public Sent at(double time) {
    Sent found = sent.getFirst();
    for (Sent each : sent) {
      found = each.time <= time ? each : found;
    }
    return found;
  }

  /** Every command that was the newest at some instant between two times. */
  public List<Sent> during(double from, double to) {
    List<Sent> all = new ArrayList<>(List.of(at(from)));
    for (Sent each : sent) {
      if (each.time > from && each.time <= to) {
        all.add(each);
      }
    }
    return all;
  }
}
