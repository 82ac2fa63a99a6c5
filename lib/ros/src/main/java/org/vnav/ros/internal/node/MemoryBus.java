package org.vnav.ros.internal.node;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.vnav.ros.internal.cdr.MessageType;

/**
 * A graph within one process, with the matching and queueing rules of DDS. A message is queued
 * before {@code publish} returns, so a test that spins its nodes in turn is deterministic.
 */
public final class MemoryBus implements Middleware {
  private final List<Endpoint> writers = new ArrayList<>();
  private final List<Endpoint> readers = new ArrayList<>();
  private final Map<String, UnaryOperator<byte[]>> services = new HashMap<>();

  private static final class Endpoint {
    final Connection owner;
    final String topic;
    final MessageType<?> type;
    final Qos qos;
    final Deque<byte[]> queue = new ArrayDeque<>();

    Endpoint(Connection owner, String topic, MessageType<?> type, Qos qos) {
      this.owner = owner;
      this.topic = topic;
      this.type = type;
      this.qos = qos;
    }

    boolean hears(Endpoint writer) {
      return topic.equals(writer.topic)
          && type.name().equals(writer.type.name())
          && (writer.qos.reliable() || !qos.reliable())
          && (writer.qos.latched() || !qos.latched());
    }

    void keep(byte[] cdr) {
      queue.add(cdr);
      if (queue.size() > qos.depth()) {
        queue.remove();
      }
    }

    void receive(byte[] cdr) {
      keep(cdr.clone());
      owner.wake();
    }
  }

  @Override
  public Transport connect(String namespace, String name, String enclave) {
    return new Connection();
  }

  /** Calls a service on this thread. */
  public synchronized byte[] call(String service, byte[] request) {
    UnaryOperator<byte[]> server = services.get(service);
    if (server == null) {
      throw new IllegalArgumentException("nobody serves " + service);
    }
    return server.apply(request);
  }

  private final class Connection implements Transport {
    private final Semaphore signal = new Semaphore(0);
    private final List<Endpoint> inboxes = new ArrayList<>();
    private final List<Consumer<byte[]>> handlers = new ArrayList<>();
    private final List<String> served = new ArrayList<>();
    private boolean closed;

    @Override
    public Writer advertise(String topic, MessageType<?> type, Qos qos) {
      Endpoint writer = new Endpoint(this, topic, type, qos);
      synchronized (MemoryBus.this) {
        writers.add(writer);
      }
      return new Writer() {
        @Override
        public void write(byte[] cdr) {
          synchronized (MemoryBus.this) {
            if (qos.latched()) {
              writer.keep(cdr);
            }
            audience(writer).forEach(reader -> reader.receive(cdr));
          }
        }

        @Override
        public int readers() {
          return audience(writer).size();
        }
      };
    }

    private List<Endpoint> audience(Endpoint writer) {
      synchronized (MemoryBus.this) {
        return readers.stream().filter(reader -> !closed && reader.hears(writer)).toList();
      }
    }

    @Override
    public void subscribe(String topic, MessageType<?> type, Qos qos, Consumer<byte[]> handler) {
      Endpoint reader = new Endpoint(this, topic, type, qos);
      inboxes.add(reader);
      handlers.add(handler);
      synchronized (MemoryBus.this) {
        readers.add(reader);
        for (Endpoint writer : writers) {
          if (qos.latched() && reader.hears(writer)) {
            writer.queue.forEach(reader::receive);
          }
        }
      }
    }

    @Override
    public void serve(
        String service,
        MessageType<?> request,
        MessageType<?> response,
        UnaryOperator<byte[]> answer) {
      served.add(service);
      synchronized (MemoryBus.this) {
        services.put(service, answer);
      }
    }

    @Override
    public void poll(long timeoutNanos) {
      try {
        if (!signal.tryAcquire(timeoutNanos, TimeUnit.NANOSECONDS)) {
          return;
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("interrupted", e);
      }
      signal.drainPermits();
      for (int k = 0; k < inboxes.size(); k++) {
        List<byte[]> batch;
        synchronized (MemoryBus.this) {
          batch = List.copyOf(inboxes.get(k).queue);
          inboxes.get(k).queue.clear();
        }
        batch.forEach(handlers.get(k));
      }
    }

    @Override
    public void wake() {
      if (signal.availablePermits() == 0) {
        signal.release();
      }
    }

    @Override
    public void close() {
      synchronized (MemoryBus.this) {
        closed = true;
        writers.removeIf(writer -> writer.owner == this);
        readers.removeAll(inboxes);
        served.forEach(services::remove);
      }
    }
  }
}
