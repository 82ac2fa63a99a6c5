package org.vnav.ros.internal.cyclone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
  private final List<byte[]> readers = new ArrayList<>();
  private final List<byte[]> writers = new ArrayList<>();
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
    readers.add(Participant.guid(entity));
    changed = true;
  }

  void addWriter(int entity) {
    writers.add(Participant.guid(entity));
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
            readers.stream().map(Gid::new).toList(),
            writers.stream().map(Gid::new).toList());
    return MessageType.of(ParticipantEntitiesInfo.class)
        .encode(new ParticipantEntitiesInfo(new Gid(participant), List.of(node)));
  }

  private byte[] withLongIds() {
    HumbleNodeEntitiesInfo node =
        new HumbleNodeEntitiesInfo(
            namespace,
            name,
            readers.stream().map(Graph::pad).toList(),
            writers.stream().map(Graph::pad).toList());
    return MessageType.of(HumbleParticipantEntitiesInfo.class)
        .encode(new HumbleParticipantEntitiesInfo(pad(participant), List.of(node)));
  }

  private static HumbleGid pad(byte[] guid) {
    return new HumbleGid(Arrays.copyOf(guid, 24));
  }
}
