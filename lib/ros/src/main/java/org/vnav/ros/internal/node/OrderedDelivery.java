package org.vnav.ros.internal.node;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Holds messages back until no more come, and then handles them in the order of subscription. */
final class OrderedDelivery {
  /** Polls in a row after which messages are handled although more keep coming. */
  private static final int MOST_POLLS = 16;

  /** A message that waits for its turn, by the number of its subscription. */
  private record Delivery(int order, Runnable handling) {}

  private final List<Delivery> waiting = new ArrayList<>();

  void add(int order, Runnable handling) {
    waiting.add(new Delivery(order, handling));
  }

  void deliver(Transport transport) {
    for (int seen = 0, round = 0; waiting.size() > seen && round < MOST_POLLS; round++) {
      seen = waiting.size();
      transport.poll(0);
    }
    List<Delivery> batch =
        waiting.stream().sorted(Comparator.comparingInt(Delivery::order)).toList();
    waiting.clear();
    batch.forEach(delivery -> delivery.handling.run());
  }
}
