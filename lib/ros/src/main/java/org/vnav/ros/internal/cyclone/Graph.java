package org.vnav.ros.internal.cyclone;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.msg.RmwDdsCommon.Gid;
import org.vnav.ros.internal.msg.RmwDdsCommon.HumbleGid;
import org.vnav.ros.internal.msg.RmwDdsCommon.HumbleNodeEntitiesInfo;
import org.vnav.ros.internal.msg.RmwDdsCommon.HumbleParticipantEntitiesInfo;
import org.vnav.ros.internal.msg.RmwDdsCommon.NodeEntitiesInfo;
import org.vnav.ros.internal.msg.RmwDdsCommon.ParticipantEntitiesInfo;
import org.vnav.ros.internal.node.Qos;

/**
 * Tells ROS which node owns a participant's endpoints, for {@code ros2 node list} and {@code info}.
 */
final class Graph {
  static final String TOPIC = "ros_discovery_info";

  private final String namespace;
  private final String name;
  private final boolean longIds;
  private final byte[] participant;
  private final DdsWriter announcer;

  /** GUIDs by entity. */
  private final Map<Integer, byte[]> readers = new LinkedHashMap<>();

  private final Map<Integer, byte[]> writers = new LinkedHashMap<>();
  private boolean changed = true;

  Graph(Participant owner, String namespace, String name, boolean longIds) {
    this.namespace = namespace;
    this.name = name;
    this.longIds = longIds;
    participant = Participant.guid(owner.entity);
    Class<?> type = longIds ? HumbleParticipantEntitiesInfo.class : ParticipantEntitiesInfo.class;
    announcer = owner.writer(TOPIC, MessageType.of(type), Qos.LATCHED, "");
  }

  void addReader(int entity) {
    readers.put(entity, Participant.guid(entity));
    changed = true;
  }

  void addWriter(int entity) {
    writers.put(entity, Participant.guid(entity));
    changed = true;
  }

  void remove(int entity) {
    readers.remove(entity);
    writers.remove(entity);
    changed = true;
  }

  void announceChanges() {
    if (changed) {
      changed = false;
      announcer.write(longIds ? withLongIds() : withShortIds());
    }
  }

  private byte[] withShortIds() {
    NodeEntitiesInfo node =
        new NodeEntitiesInfo(
            namespace,
            name,
            readers.values().stream().map(Gid::new).toList(),
            writers.values().stream().map(Gid::new).toList());
    return MessageType.of(ParticipantEntitiesInfo.class)
        .encode(new ParticipantEntitiesInfo(new Gid(participant), List.of(node)));
  }

  private byte[] withLongIds() {
    HumbleNodeEntitiesInfo node =
        new HumbleNodeEntitiesInfo(
            namespace,
            name,
            readers.values().stream().map(Graph::pad).toList(),
            writers.values().stream().map(Graph::pad).toList());
    return MessageType.of(HumbleParticipantEntitiesInfo.class)
        .encode(new HumbleParticipantEntitiesInfo(pad(participant), List.of(node)));
  }

  private static HumbleGid pad(byte[] guid) {
    return new HumbleGid(Arrays.copyOf(guid, 24));
  }
}
