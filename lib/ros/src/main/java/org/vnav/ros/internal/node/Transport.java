package org.vnav.ros.internal.node;

import java.util.List;
import java.util.function.Consumer;
import org.vnav.ros.internal.cdr.MessageType;

/**
 * One node's connection. Names are absolute and already remapped; messages are CDR with its header.
 * Only {@link #wake} and the writers are called from other threads than the node's, and after
 * {@link #close} they do nothing.
 */
public interface Transport extends AutoCloseable {
  /** The sending end of a topic. */
  interface Writer {
    /**
     * Sends without waiting for slow or dead readers. Returns false if the middleware refused it.
     */
    boolean write(byte[] cdr);

    /** How many readers it reaches now. */
    int readers();
  }

  /** The answering end of a service. */
  interface Server {
    /** Takes a request. Its reply is given once, now or later, on the node's thread, or never. */
    void answer(byte[] request, Consumer<byte[]> reply);
  }

  Writer advertise(String topic, MessageType<?> type, Qos qos);

  void subscribe(String topic, MessageType<?> type, Qos qos, Consumer<byte[]> handler);

  /** The other nodes' publishers and subscriptions on a topic, as of {@link #graphVersion}. */
  List<Endpoint> peers(String topic);

  /** Takes in what discovery has found, and returns a number that changes when that may have. */
  long graphVersion();

  void serve(String service, MessageType<?> request, MessageType<?> response, Server server);

  /** Closes all of this node's ends of a topic, or its service. Not for a handler to call. */
  void withdraw(String name);

  /** Calls the handlers of what has come on one topic. Another topic's handler may call it. */
  void drain(String topic);

  /**
   * Waits for input, a {@link #wake} or the time-out, and then calls the handlers of what has come,
   * in the order in which they subscribed.
   */
  void poll(long timeoutNanos);

  /** Makes the current or the next {@link #poll} return at once. */
  void wake();

  /** Gives the last messages a moment to arrive, and leaves the graph. */
  @Override
  void close();
}
