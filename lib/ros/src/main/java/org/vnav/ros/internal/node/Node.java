package org.vnav.ros.internal.node;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vnav.ros.internal.cdr.MalformedMessageException;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.msg.RclInterfaces.Log;
import org.vnav.ros.internal.msg.RosgraphMsgs.Clock;

/**
 * A ROS 2 node. Set it up, then {@link #spin} it: all callbacks run on that one thread. Other
 * threads may publish, log, read the clock, {@link #execute} and {@link #stop}.
 *
 * <p>A subscription or timer that throws is logged, and the node goes on. A task that throws ends
 * {@link #spin} with its exception.
 */
public final class Node implements Executor, AutoCloseable {
  private static final long LONGEST_WAIT_NANOS = 1_000_000_000L;

  /** One of this node's publishers or subscriptions, on an absolute topic. */
  public record Port(String topic, String type, Qos qos) {
    /** Whether messages pass between this and a peer at the other end. */
    public boolean matches(Endpoint peer) {
      return type.equals(peer.type())
          && (peer.writes() ? qos.hears(peer.qos()) : peer.qos().hears(qos));
    }
  }

  private final String name;
  private final String namespace;
  private final Map<String, String> remapping;
  private final Parameters parameters;
  private final boolean simTime;
  private final long epochNanos;
  private final Transport transport;
  private final Logger log;
  private final Timers timers = new Timers();
  private final List<Runnable> lastWords = new ArrayList<>();
  private final List<Thread> workers = new ArrayList<>();
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final Map<String, Port> publications = new ConcurrentSkipListMap<>();
  private final Map<String, Port> subscriptions = new ConcurrentSkipListMap<>();
  private final List<Runnable> graphWatchers = new ArrayList<>();
  private long graphVersion;
  private @Nullable OrderedDelivery deliveries;
  private int subscribed;
  private volatile long simNanos;
  private volatile boolean clockHeard;
  private volatile boolean stopped;
  private boolean started;
  private @Nullable RuntimeException firstFailure;
  private boolean closed;

  private Node(String givenName, RosArguments arguments, Middleware middleware) {
    name = arguments.nodeName(givenName);
    namespace = arguments.namespace(name);
    remapping = arguments.remapping(namespace, name);
    parameters = new Parameters(arguments.settings(fullName()));
    simTime =
        parameters.flag(
            "use_sim_time", false, "take the time from /clock instead of the system clock");
    epochNanos =
        parameters.nanos(
            "epoch", "the clock's reading, in seconds, when the world's schedules begin");
    String logName = fullName().substring(1).replace('/', '.');
    // The longest of the node's own names is checked before there is anything to undo.
    resolve("~/set_parameters_atomically");
    transport = middleware.connect(namespace, name, arguments.enclave());
    log =
        new Logger(
            logName,
            arguments.level(logName),
            arguments.console(),
            arguments.rosout()
                ? publisher("/rosout", Log.class, Qos.LATCHED.withDepth(1000))
                : null);
    arguments.warnings(fullName()).forEach(log::warn);
  }

  /** Joins the graph, under {@code name} unless the arguments remap it. */
  public static Node open(String name, RosArguments arguments, Middleware middleware) {
    Node node = new Node(name, arguments, middleware);
    if (node.simTime) {
      node.subscribe("/clock", Clock.class, Qos.CLOCK, node::setClock);
    }
    new ParameterServices(node).serve();
    return node;
  }

  public String name() {
    return name;
  }

  /** With the namespace. */
  public String fullName() {
    return Names.join(namespace, name);
  }

  /** The absolute name of a topic or service, after remapping. */
  public String resolve(String topic) {
    String absolute = Names.expand(topic, namespace, name);
    return remapping.getOrDefault(absolute, absolute);
  }

  public Parameters parameters() {
    return parameters;
  }

  public Logger log() {
    return log;
  }

  public boolean usesSimTime() {
    return simTime;
  }

  /** False with {@code use_sim_time} until {@code /clock} has been heard. */
  public boolean hasTime() {
    return !simTime || clockHeard;
  }

  /** Nanoseconds of ROS time: the last {@code /clock} (at first 0), or else since 1970. */
  public long now() {
    return simTime ? simNanos : wallNanos();
  }

  /**
   * Like {@link #now}, after taking in any {@code /clock} that came during the present callback.
   */
  public long freshNow() {
    if (simTime) {
      drain("/clock");
    }
    return now();
  }

  /** The parameter {@code epoch}: ROS time at scenario time 0. */
  public long epochNanos() {
    return epochNanos;
  }

  /** The scenario seconds of a ROS time. */
  public double scenarioTime(long nanos) {
    return (nanos - epochNanos) / 1e9;
  }

  static long wallNanos() {
    Instant now = Instant.now();
    return now.getEpochSecond() * 1_000_000_000L + now.getNano();
  }

  private void setClock(Clock message) {
    simNanos = message.clock().nanos();
    clockHeard = true;
  }

  public <T> Publisher<T> publisher(String topic, Class<T> type, Qos qos) {
    MessageType<T> codec = MessageType.of(type);
    Transport.Writer writer = transport.advertise(resolve(topic), codec, qos);
    publications.put(resolve(topic), new Port(resolve(topic), codec.name(), qos));
    return new Publisher<>(codec, writer);
  }

  /** Malformed messages are dropped with a warning. */
  public <T> void subscribe(String topic, Class<T> type, Qos qos, Consumer<T> handler) {
    MessageType<T> codec = MessageType.of(type);
    subscribeRaw(topic, codec, qos, cdr -> handler.accept(codec.decode(cdr)));
  }

  /** Hands over each message as CDR, in an array that the handler may keep. */
  public void subscribeRaw(String topic, MessageType<?> type, Qos qos, Consumer<byte[]> handler) {
    String absolute = resolve(topic);
    int order = subscribed++;
    transport.subscribe(
        absolute,
        type,
        qos,
        cdr -> {
          if (deliveries == null) {
            handle(absolute, handler, cdr);
          } else {
            deliveries.add(order, () -> handle(absolute, handler, cdr));
          }
        });
    subscriptions.put(absolute, new Port(absolute, type.name(), qos));
  }

  private void handle(String topic, Consumer<byte[]> handler, byte[] cdr) {
    try {
      handler.accept(cdr);
    } catch (MalformedMessageException e) {
      log.throttled(
          topic, Logger.Level.WARN, "dropped a message on " + topic + ": " + e.getMessage());
    } catch (RuntimeException e) {
      log.throttled(topic, Logger.Level.ERROR, "failed on a message on " + topic + ": " + e);
    }
  }

  /**
   * From now on, no message is handled before all that were written ahead of it in this process and
   * have an earlier subscription. One poll can take a message and miss another that was sent just
   * before.
   */
  public void keepOrder() {
    deliveries = new OrderedDelivery();
  }

  /** Handles what has come on one topic, without waiting. */
  public void drain(String topic) {
    transport.drain(resolve(topic));
  }

  /** By absolute topic. */
  public Map<String, Port> publications() {
    return Collections.unmodifiableMap(publications);
  }

  /** By absolute topic. */
  public Map<String, Port> subscriptions() {
    return Collections.unmodifiableMap(subscriptions);
  }

  /** The other nodes' ends of an absolute topic. It is kept current while the graph is watched. */
  public List<Endpoint> peers(String absolute) {
    return transport.peers(absolute);
  }

  /** Runs a task now, and again whenever {@link #peers} may have changed. */
  public void watchGraph(Runnable task) {
    noticeGraph();
    graphWatchers.add(task);
    task.run();
  }

  private void noticeGraph() {
    long version = transport.graphVersion();
    if (version != graphVersion) {
      graphVersion = version;
      graphWatchers.forEach(Runnable::run);
    }
  }

  /** Answers a service. */
  public <Q, R> void serve(
      String service, Class<Q> request, Class<R> response, Function<Q, R> answer) {
    serveLater(service, request, response, (asked, reply) -> reply.accept(answer.apply(asked)));
  }

  /** The same for answers that may have to wait. A malformed request gets none. */
  public <Q, R> void serveLater(
      String service, Class<Q> request, Class<R> response, BiConsumer<Q, Consumer<R>> server) {
    MessageType<Q> in = MessageType.of(request);
    MessageType<R> out = MessageType.of(response);
    String absolute = resolve(service);
    transport.serve(
        absolute,
        in,
        out,
        (cdr, reply) ->
            handle(
                absolute,
                bytes ->
                    server.accept(in.decode(bytes), answer -> reply.accept(out.encode(answer))),
                cdr));
  }

  /** Closes this node's ends of a topic, or its service. Not for a message's handler to call. */
  public void withdraw(String name) {
    String absolute = resolve(name);
    transport.withdraw(absolute);
    publications.remove(absolute);
    subscriptions.remove(absolute);
  }

  /** A timer on ROS time. It skips periods that were missed, and follows jumps of the clock. */
  public void every(double seconds, Runnable action) {
    timers.add(seconds, this::now, !simTime, action);
  }

  /** A timer on the steady clock, which runs while a simulation is paused. */
  public void everyWall(double seconds, Runnable action) {
    timers.add(seconds, System::nanoTime, true, action);
  }

  /** Runs a task on the node's thread. */
  @Override
  public void execute(Runnable task) {
    tasks.add(task);
    transport.wake();
  }

  /**
   * Does long work on a thread of its own, and hands the result over on the node's thread. A
   * failure ends {@link #spin}; closing the node interrupts the work.
   */
  public <T> void inBackground(Supplier<T> work, Consumer<T> then) {
    Thread thread =
        new Thread(
            () -> {
              T result = work.get();
              execute(() -> then.accept(result));
            },
            name + " worker");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((failed, cause) -> execute(() -> rethrow(cause)));
    workers.removeIf(each -> !each.isAlive());
    workers.add(thread);
    thread.start();
  }

  private static void rethrow(Throwable cause) {
    if (cause instanceof Error error) {
      throw error;
    }
    throw cause instanceof RuntimeException unchecked
        ? unchecked
        : new IllegalStateException(cause);
  }

  /** Adds something to do in {@link #close}, while the node can still publish. */
  public void onShutdown(Runnable action) {
    lastWords.add(action);
  }

  /** Runs callbacks until {@link #stop}. */
  public void spin() {
    while (!stopped) {
      spinOnce(LONGEST_WAIT_NANOS);
    }
  }

  /** Waits at most this long for something to do, and does it. */
  public void spinOnce(long timeoutNanos) {
    if (!started) {
      started = true;
      parameters.checkUnused(log);
    }
    transport.poll(timers.waitAtMost(tasks.isEmpty() ? timeoutNanos : 0));
    if (deliveries != null) {
      deliveries.deliver(transport);
    }
    if (!graphWatchers.isEmpty()) {
      noticeGraph();
    }
    for (int left = tasks.size(); left > 0; left--) {
      tasks.remove().run();
    }
    timers.fire(
        failure -> {
          survived(failure);
          log.throttled("timer", Logger.Level.ERROR, "a timer failed: " + failure);
        });
  }

  /** Notes a failure after which the node goes on. */
  public void survived(RuntimeException failure) {
    firstFailure = firstFailure == null ? failure : firstFailure;
  }

  /**
   * Throws the first failure of a callback, if there was one. The node goes on after such a
   * failure, since it may be driving, but its run does not count as a good one.
   */
  public void requireNoFailure() {
    if (firstFailure != null) {
      throw firstFailure;
    }
  }

  /** Makes {@link #spin} return. */
  public void stop() {
    stopped = true;
    transport.wake();
  }

  /** Leaves the graph. Call it on the node's thread, or once {@link #spin} has returned. */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      try {
        workers.forEach(Thread::interrupt);
        lastWords.forEach(Runnable::run);
      } finally {
        transport.close();
        Console.ERR.flush();
      }
    }
  }
}
