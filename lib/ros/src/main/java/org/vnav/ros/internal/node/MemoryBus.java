package org.vnav.ros.internal.node;

import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.vnav.ros.internal.cdr.MessageType;

/**
 * A graph within one process, with the matching and queueing rules of DDS. A message is queued
 * before {@code publish} returns, so a test that spins its nodes in turn is deterministic.
 */
public final class MemoryBus implements Middleware {
  private final List<Terminal> writers = new ArrayList<>();
  private final List<Terminal> readers = new ArrayList<>();
  private final Map<String, Transport.Server> services = new HashMap<>();

  private long version;

  private static final class Terminal {
    final String id = UUID.randomUUID().toString();
    final Connection owner;
    final String topic;
    final MessageType<?> type;
    final Qos qos;
    final Deque<byte[]> queue = new ArrayDeque<>();

    Terminal(Connection owner, String topic, MessageType<?> type, Qos qos) {
      this.owner = owner;
      this.topic = topic;
      this.type = type;
      this.qos = qos;
    }

    boolean hears(Terminal writer) {
      return topic.equals(writer.topic)
          && type.name().equals(writer.type.name())
          && qos.hears(writer.qos);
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

  /** Asks a service on this thread. */
  public synchronized void call(String service, byte[] request, Consumer<byte[]> reply) {
    Transport.Server server = services.get(service);
    if (server == null) {
      throw new IllegalArgumentException("nobody serves " + service);
    }
    server.answer(request, reply);
  }

  private record Mailbox(Terminal reader, Consumer<byte[]> handler) {}

  private final class Connection implements Transport {
    private final Semaphore signal = new Semaphore(0);
    private final List<Mailbox> inboxes = new ArrayList<>();
    private final List<String> served = new ArrayList<>();

    @Override
    public Writer advertise(String topic, MessageType<?> type, Qos qos) {
      Terminal writer = new Terminal(this, topic, type, qos);
      synchronized (MemoryBus.this) {
        writers.add(writer);
        version++;
      }
      return new Writer() {
        @Override
        public boolean write(byte[] cdr) {
          synchronized (MemoryBus.this) {
            if (qos.latched()) {
              writer.keep(cdr);
            }
            audience(writer).forEach(reader -> reader.receive(cdr));
          }
          return true;
        }

        @Override
        public int readers() {
          return audience(writer).size();
        }
      };
    }

    private List<Terminal> audience(Terminal writer) {
      synchronized (MemoryBus.this) {
        return writers.contains(writer)
            ? readers.stream().filter(reader -> reader.hears(writer)).toList()
            : List.of();
      }
    }

    @Override
    public void subscribe(String topic, MessageType<?> type, Qos qos, Consumer<byte[]> handler) {
      Terminal reader = new Terminal(this, topic, type, qos);
      inboxes.add(new Mailbox(reader, handler));
      synchronized (MemoryBus.this) {
        readers.add(reader);
        version++;
        for (Terminal writer : writers) {
          if (qos.latched() && reader.hears(writer)) {
            writer.queue.forEach(reader::receive);
          }
        }
      }
    }

    @Override
    public List<Endpoint> peers(String topic) {
      synchronized (MemoryBus.this) {
        return Stream.concat(writers.stream(), readers.stream())
            .filter(each -> each.owner != this && each.topic.equals(topic))
            .map(
                each ->
                    new Endpoint(
                        each.id, writers.contains(each), each.type.name(), each.qos.withDepth(1)))
            .toList();
      }
    }

    @Override
    public long graphVersion() {
      synchronized (MemoryBus.this) {
        return version;
      }
    }

    @Override
    public void serve(
        String service, MessageType<?> request, MessageType<?> response, Server server) {
      served.add(service);
      synchronized (MemoryBus.this) {
        services.put(service, server);
      }
    }

    @Override
    public void withdraw(String name) {
      synchronized (MemoryBus.this) {
        version++;
        writers.removeIf(writer -> writer.owner == this && writer.topic.equals(name));
        readers.removeIf(reader -> reader.owner == this && reader.topic.equals(name));
        if (served.remove(name)) {
          services.remove(name);
        }
      }
      inboxes.removeIf(inbox -> inbox.reader.topic.equals(name));
    }

    @Override
    public void drain(String topic) {
      inboxes.stream()
          .filter(inbox -> inbox.reader.topic.equals(topic))
          .toList()
          .forEach(this::drain);
    }

    private void drain(Mailbox inbox) {
      List<byte[]> batch;
      synchronized (MemoryBus.this) {
        batch = List.copyOf(inbox.reader.queue);
        inbox.reader.queue.clear();
      }
      batch.forEach(inbox.handler);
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
        drain(inboxes.get(k));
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
        version++;
        writers.removeIf(writer -> writer.owner == this);
        readers.removeIf(reader -> reader.owner == this);
        served.forEach(services::remove);
      }
    }
  }
}
