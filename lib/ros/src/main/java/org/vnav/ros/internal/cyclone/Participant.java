package org.vnav.ros.internal.cyclone;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjLongConsumer;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.node.Qos;

/** A DDS participant with its writers, its readers and the one wait set over them. */
final class Participant implements AutoCloseable {
  private static final int BATCH = 32;
  private static final int INFO_BYTES = 64;
  private static final int INFO_VALID = 12;
  private static final int INFO_WRITER = 32;
  private static final int MAX_READERS = 1024;
  private static final long MAX_BLOCKING_NANOS = 5_000_000;
  private static final long FAREWELL_NANOS = 200_000_000;

  /** The handler gets the CDR and the handle of its writer. */
  private record Reader(int entity, int depth, ObjLongConsumer<byte[]> handler) {}

  final int entity;
  private final int waitset;
  private final int alarm;
  private final Runnable leaveDomain;
  private final List<DdsWriter> writers = new ArrayList<>();

  /** By their tokens in the wait set, which rise in the order of subscription. */
  private final Map<Long, Reader> readers = new HashMap<>();

  private final Memory tokens = new Memory(8L * (MAX_READERS + 1));
  private final Memory samples = new Memory(8L * BATCH);
  private final Memory infos = new Memory((long) INFO_BYTES * BATCH);
  private long nextToken;
  private boolean closed;

  Participant(int domain, String enclave, Runnable leaveDomain) {
    this.leaveDomain = leaveDomain;
    long qos = Ddsc.dds_create_qos();
    // Peers count a participant as ROS only if it has this key.
    setUserData(qos, "enclave=" + enclave + ";");
    entity = Ddsc.dds_create_participant(domain, qos, 0);
    Ddsc.dds_delete_qos(qos);
    Ddsc.check(entity, "create a participant");
    waitset = Ddsc.check(Ddsc.dds_create_waitset(entity), "create a wait set");
    alarm = Ddsc.check(Ddsc.dds_create_guardcondition(entity), "create a condition");
    Ddsc.check(Ddsc.dds_waitset_attach(waitset, alarm, -1), "attach a condition");
  }

  /** A {@code role} such as {@code serviceid=...;} marks an endpoint of a service. */
  DdsWriter writer(String ddsTopic, MessageType<?> type, Qos qos, String role) {
    Layout layout = new Layout(type, !role.isEmpty());
    int topic = topic(ddsTopic, type, layout);
    long policy = policy(qos, role + "typehash=" + type.hash() + ";");
    int writer = Ddsc.dds_create_writer(entity, topic, policy, 0);
    Ddsc.dds_delete_qos(policy);
    writers.add(new DdsWriter(Ddsc.check(writer, "write to " + ddsTopic), layout));
    return writers.get(writers.size() - 1);
  }

  int reader(
      String ddsTopic, MessageType<?> type, Qos qos, String role, ObjLongConsumer<byte[]> handler) {
    if (readers.size() == MAX_READERS) {
      throw new IllegalStateException("a node has at most " + MAX_READERS + " subscriptions");
    }
    int topic = topic(ddsTopic, type, new Layout(type, !role.isEmpty()));
    long policy = policy(qos, role + "typehash=" + type.hash() + ";");
    int reader = Ddsc.dds_create_reader(entity, topic, policy, 0);
    Ddsc.dds_delete_qos(policy);
    Ddsc.check(reader, "read " + ddsTopic);
    int condition = Ddsc.dds_create_readcondition(reader, Ddsc.ANY_STATE);
    Ddsc.check(Ddsc.dds_waitset_attach(waitset, condition, nextToken), "wait for " + ddsTopic);
    readers.put(nextToken++, new Reader(reader, qos.depth(), handler));
    return reader;
  }

  private int topic(String name, MessageType<?> type, Layout layout) {
    try (Memory descriptor = layout.descriptor(type.ddsName())) {
      int topic = Ddsc.dds_create_topic(entity, Pointer.nativeValue(descriptor), name, 0, 0);
      return Ddsc.check(topic, "create the topic " + name);
    }
  }

  private static long policy(Qos qos, String userData) {
    int keepLast = 0;
    int unlimited = -1;
    long policy = Ddsc.dds_create_qos();
    Ddsc.dds_qset_reliability(policy, qos.reliable() ? 1 : 0, MAX_BLOCKING_NANOS);
    Ddsc.dds_qset_history(policy, keepLast, qos.depth());
    Ddsc.dds_qset_durability(policy, qos.latched() ? 1 : 0);
    if (qos.latched()) {
      // This, and not the history, is what Cyclone keeps for late readers.
      Ddsc.dds_qset_durability_service(
          policy, 0, keepLast, qos.depth(), unlimited, unlimited, unlimited);
    }
    Ddsc.dds_qset_writer_data_lifecycle(policy, (byte) 0);
    Ddsc.dds_qset_data_representation(policy, 1, new short[] {0}); // XCDR1 alone
    setUserData(policy, userData);
    return policy;
  }

  private static void setUserData(long qos, String text) {
    byte[] data = text.getBytes(StandardCharsets.UTF_8);
    Ddsc.dds_qset_userdata(qos, data, data.length);
  }

  static byte[] guid(int entity) {
    byte[] guid = new byte[16];
    Ddsc.check(Ddsc.dds_get_guid(entity, guid), "name an entity");
    return guid;
  }

  void poll(long timeoutNanos) {
    int count =
        Ddsc.dds_waitset_wait(waitset, Pointer.nativeValue(tokens), MAX_READERS + 1, timeoutNanos);
    long[] ready = tokens.getLongArray(0, Ddsc.check(count, "wait"));
    Arrays.sort(ready);
    for (long token : ready) {
      if (token < 0) {
        Ddsc.dds_set_guardcondition(alarm, (byte) 0);
      } else {
        drain(Objects.requireNonNull(readers.get(token)));
      }
    }
  }

  /** Deletes a reader or a writer, and its topic. */
  void delete(int endpoint) {
    readers.values().removeIf(reader -> reader.entity() == endpoint);
    writers.stream().filter(writer -> writer.entity == endpoint).forEach(DdsWriter::close);
    writers.removeIf(writer -> writer.entity == endpoint);
    int topic = Ddsc.dds_get_topic(endpoint);
    Ddsc.dds_delete(endpoint);
    Ddsc.dds_delete(topic);
  }

  /** Hands over what has come for an endpoint, if that is a reader. */
  void drain(int endpoint) {
    readers.values().stream()
        .filter(reader -> reader.entity() == endpoint)
        .findFirst()
        .ifPresent(this::drain);
  }

  /** Takes about one queue's worth at most, so that a flood on one topic starves no other. */
  private void drain(Reader reader) {
    int count = BATCH;
    for (int taken = 0; count == BATCH && taken < reader.depth(); taken += count) {
      count =
          Ddsc.dds_takecdr(
              reader.entity(),
              Pointer.nativeValue(samples),
              BATCH,
              Pointer.nativeValue(infos),
              Ddsc.ANY_STATE);
      byte[][] batch = new byte[Math.max(0, count)][];
      for (int k = 0; k < count; k++) {
        long serdata = samples.getLong(8L * k);
        // A sample without data tells of a writer that has gone.
        if (infos.getByte((long) INFO_BYTES * k + INFO_VALID) != 0) {
          batch[k] = new byte[Ddsc.ddsi_serdata_size(serdata)];
          Ddsc.ddsi_serdata_to_ser(serdata, 0, batch[k].length, batch[k]);
        }
        Ddsc.ddsi_serdata_unref(serdata);
      }
      for (int k = 0; k < count; k++) {
        if (batch[k] != null) {
          reader.handler().accept(batch[k], infos.getLong((long) INFO_BYTES * k + INFO_WRITER));
        }
      }
    }
  }

  synchronized void wake() {
    if (!closed) {
      Ddsc.dds_set_guardcondition(alarm, (byte) 1);
    }
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    long deadline = System.nanoTime() + FAREWELL_NANOS;
    for (DdsWriter writer : writers) {
      writer.close();
      Ddsc.dds_wait_for_acks(writer.entity, Math.max(0, deadline - System.nanoTime()));
    }
    Ddsc.dds_delete(entity);
    leaveDomain.run();
  }
}
