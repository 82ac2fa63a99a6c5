package org.vnav.ros.internal.rcl;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.node.Daemons;
import org.vnav.ros.internal.node.Endpoint;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.node.Transport;

/** Topics and services on one rcl node. */
final class RclTransport implements Transport {
  private static final long FAREWELL_NANOS = 200_000_000;

  /** An RMW may hold each publisher for a second if its reader has died. */
  private static final long LEAVING_SECONDS = 2;

  /** An RMW can lose the signal that the graph has changed, so it is also read at intervals. */
  private static final long GRAPH_NANOS = 1_000_000_000;

  /** Offsets of the arrays in an rcl_wait_set_t. After a wait they hold only what is ready. */
  private static final int SUBSCRIPTIONS = 0;

  private static final int CONDITIONS = 16;
  private static final int SERVICES = 64;

  private record Inbox(String topic, Memory handle, int depth, Consumer<byte[]> handler) {}

  private final RosInstall install;
  private final Pointer context;
  private final Pointer node;
  private final Runnable dispose;
  private final RclGraph graph;
  private final Pointer graphChanged;
  private final Memory alarm = Librcl.struct();
  private final Memory waitSet = Librcl.struct();
  private final SerializedMessage taken = new SerializedMessage();
  private final List<RclWriter> writers = new ArrayList<>();
  private final List<Inbox> inboxes = new ArrayList<>();
  private final List<RclService> services = new ArrayList<>();

  /** Does all that may wait for a peer. */
  private final ExecutorService background = Daemons.executor("rcl replies");

  private boolean resized = true;
  private long changes;
  private volatile boolean closed;

  RclTransport(RosInstall install, Pointer context, Pointer node, Runnable dispose) {
    this.install = install;
    this.context = context;
    this.node = node;
    this.dispose = dispose;
    graph = new RclGraph(node);
    graphChanged = Librcl.rcl_node_get_graph_guard_condition(node);
    Librcl.check(
        Librcl.rcl_guard_condition_init(alarm, context, Librcl.rcutils_get_default_allocator()),
        "create a condition");
  }

  @Override
  public Writer advertise(String topic, MessageType<?> type, Qos qos) {
    RclWriter writer = new RclWriter(node, install.messageSupport(type), topic, qos);
    writers.add(writer);
    graph.opened(topic, true, type.name());
    return writer;
  }

  @Override
  public void subscribe(String topic, MessageType<?> type, Qos qos, Consumer<byte[]> handler) {
    Memory handle = Librcl.struct();
    Memory options = Librcl.options(Librcl.rcl_subscription_get_default_options(), qos);
    Librcl.check(
        Librcl.rcl_subscription_init(handle, node, install.messageSupport(type), topic, options),
        "read " + topic);
    inboxes.add(new Inbox(topic, handle, qos.depth(), handler));
    graph.opened(topic, false, type.name());
    resized = true;
  }

  @Override
  public void serve(String name, MessageType<?> request, MessageType<?> response, Server server) {
    services.add(new RclService(install, node, name, request, response, server, this::reply));
    resized = true;
  }

  private void reply(Runnable sending) {
    if (!closed) {
      background.execute(sending);
    }
  }

  @Override
  public void withdraw(String name) {
    graph.closing(name);
    release(name::equals);
  }

  private void release(Predicate<String> named) {
    remove(writers, writer -> named.test(writer.topic), RclWriter::close);
    remove(services, service -> named.test(service.name), RclService::close);
    remove(
        inboxes,
        inbox -> named.test(inbox.topic),
        inbox -> Librcl.succeeded(Librcl.rcl_subscription_fini(inbox.handle, node)));
  }

  private <T> void remove(List<T> all, Predicate<T> chosen, Consumer<T> close) {
    // An RMW keeps the endpoints of its last wait attached.
    Librcl.succeeded(Librcl.rcl_wait_set_fini(waitSet));
    resized = true;
    all.stream().filter(chosen).forEach(close);
    all.removeIf(chosen);
  }

  @Override
  public List<Endpoint> peers(String topic) {
    return closed ? List.of() : graph.peers(topic);
  }

  @Override
  public long graphVersion() {
    return changes + System.nanoTime() / GRAPH_NANOS;
  }

  @Override
  public void poll(long timeoutNanos) {
    if (closed) {
      return;
    }
    fillWaitSet();
    int result = Librcl.rcl_wait(waitSet, timeoutNanos);
    if (result == Librcl.TIMEOUT) {
      return;
    }
    Librcl.check(result, "wait");
    changes += waitSet.getPointer(CONDITIONS).getLong(0) == 0 ? 0 : 1;
    // A handler may open more.
    List<RclService> asked = ready(services, SERVICES);
    ready(inboxes, SUBSCRIPTIONS).forEach(this::drain);
    asked.forEach(RclService::drain);
  }

  private void fillWaitSet() {
    if (resized) {
      resized = false;
      Librcl.succeeded(Librcl.rcl_wait_set_fini(waitSet));
      Librcl.Allocator allocator = Librcl.rcutils_get_default_allocator();
      Librcl.check(
          Librcl.rcl_wait_set_init(
              waitSet, inboxes.size(), 2, 0, 0, services.size(), 0, context, allocator),
          "create a wait set");
    }
    int failed = Librcl.rcl_wait_set_clear(waitSet);
    failed |= Librcl.rcl_wait_set_add_guard_condition(waitSet, graphChanged, 0);
    failed |= Librcl.rcl_wait_set_add_guard_condition(waitSet, alarm, 0);
    for (Inbox inbox : inboxes) {
      failed |= Librcl.rcl_wait_set_add_subscription(waitSet, inbox.handle, 0);
    }
    for (RclService service : services) {
      failed |= Librcl.rcl_wait_set_add_service(waitSet, service.handle, 0);
    }
    Librcl.check(failed, "fill a wait set");
  }

  private <T> List<T> ready(List<T> all, int array) {
    List<T> ready = new ArrayList<>();
    Pointer entries = waitSet.getPointer(array);
    for (int k = 0; k < all.size(); k++) {
      if (entries.getLong(8L * k) != 0) {
        ready.add(all.get(k));
      }
    }
    return ready;
  }

  @Override
  public void drain(String topic) {
    inboxes.stream().filter(inbox -> inbox.topic.equals(topic)).toList().forEach(this::drain);
  }

  /** Takes one queue's worth at most, so that a flood on one topic starves no other. */
  private void drain(Inbox inbox) {
    for (int count = 0; count < inbox.depth && take(inbox); count++) {
      inbox.handler.accept(taken.get());
    }
  }

  private boolean take(Inbox inbox) {
    return !closed
        && Librcl.succeeded(Librcl.rcl_take_serialized_message(inbox.handle, taken.struct, 0, 0));
  }

  @Override
  public synchronized void wake() {
    if (!closed) {
      Librcl.succeeded(Librcl.rcl_trigger_guard_condition(alarm));
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
    }
    long deadline = System.nanoTime() + FAREWELL_NANOS;
    writers.forEach(writer -> writer.finish(deadline - System.nanoTime()));
    background.execute(this::leave);
    background.shutdown();
    try {
      background.awaitTermination(LEAVING_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void leave() {
    release(name -> true);
    Librcl.succeeded(Librcl.rcl_guard_condition_fini(alarm));
    taken.close();
    dispose.run();
  }
}
