package org.vnav.ros.internal.cyclone;

import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.node.Endpoint;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.node.Transport;

/** ROS topics and services on one DDS participant. */
final class CycloneTransport implements Transport {
  private static final long RETRY_NANOS = 10_000_000;

  /** The vendor's number with which the GUIDs of Fast DDS begin. */
  private static final String FAST_DDS = "010f";

  private final Participant participant;
  private final Graph graph;
  private final boolean offersServices;
  private final Consumer<String> warn;
  private final Map<String, Service> services = new LinkedHashMap<>();

  /** The readers and writers of each topic and service. */
  private final Map<String, List<Integer>> endpoints = new HashMap<>();

  private @Nullable Directory directory;
  private long version;
  private boolean warned;

  CycloneTransport(
      Participant participant, Graph graph, boolean offersServices, Consumer<String> warn) {
    this.participant = participant;
    this.graph = graph;
    this.offersServices = offersServices;
    this.warn = warn;
  }

  @Override
  public Writer advertise(String topic, MessageType<?> type, Qos qos) {
    DdsWriter writer = participant.writer("rt" + topic, type, qos, "");
    graph.addWriter(note(topic, writer.entity));
    return writer;
  }

  @Override
  public void subscribe(String topic, MessageType<?> type, Qos qos, Consumer<byte[]> handler) {
    int reader =
        participant.reader("rt" + topic, type, qos, "", (cdr, writer) -> handler.accept(cdr));
    graph.addReader(note(topic, reader));
  }

  private int note(String name, int endpoint) {
    endpoints.computeIfAbsent(name, each -> new ArrayList<>()).add(endpoint);
    return endpoint;
  }

  @Override
  public List<Endpoint> peers(String topic) {
    return directory().on("rt" + topic);
  }

  @Override
  public long graphVersion() {
    long before = version;
    version = directory().update();
    if (version != before && !warned && services.keySet().stream().anyMatch(this::hasFastClient)) {
      warned = true;
      warn.accept(
          "a client on Fast DDS will get no reply from this node's services and actions: run it on"
              + " rmw_cyclonedds_cpp, or for this node "
              + Unsupported.SOURCE);
    }
    return version;
  }

  private boolean hasFastClient(String service) {
    return directory().on("rq" + service + "Request").stream()
        .anyMatch(peer -> peer.writes() && peer.id().startsWith(FAST_DDS));
  }

  private Directory directory() {
    if (directory == null) {
      directory = new Directory(participant.entity);
    }
    return directory;
  }

  @Override
  public void serve(String name, MessageType<?> request, MessageType<?> response, Server server) {
    if (offersServices) {
      Service service = new Service(participant, name, request, response, server);
      graph.addReader(note(name, service.requests));
      graph.addWriter(note(name, service.replies.entity));
      services.put(name, service);
    }
  }

  @Override
  public void withdraw(String name) {
    services.remove(name);
    for (int endpoint : endpoints.getOrDefault(name, List.of())) {
      graph.remove(endpoint);
      participant.delete(endpoint);
    }
    endpoints.remove(name);
  }

  @Override
  public void drain(String topic) {
    endpoints.getOrDefault(topic, List.of()).forEach(participant::drain);
  }

  @Override
  public void poll(long timeoutNanos) {
    graph.announceChanges();
    boolean repliesWait = false;
    for (Service service : services.values()) {
      repliesWait |= service.flush();
    }
    participant.poll(repliesWait ? Math.min(timeoutNanos, RETRY_NANOS) : timeoutNanos);
  }

  @Override
  public void wake() {
    participant.wake();
  }

  @Override
  public void close() {
    participant.close();
  }
}
