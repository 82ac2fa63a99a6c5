package org.vnav.scenario.internal;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.vnav.core.internal.door.Doors;
import org.vnav.core.world.World;
import org.vnav.ros.internal.msg.RmfDoorMsgs.DoorMode;
import org.vnav.ros.internal.msg.RmfDoorMsgs.DoorRequest;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.DoorMessages;

/** Keeps a simulated door open for as long as anyone wants that, as Open-RMF's supervisor does. */
final class DoorSupervisor {
  private record Session(String requester, String door) {}

  private final Set<Session> sessions = ConcurrentHashMap.newKeySet();

  DoorSupervisor(Node node, World world) {
    if (!Doors.of(world).isEmpty()) {
      node.subscribe(
          DoorMessages.REQUESTS, DoorRequest.class, Qos.DEFAULT.withDepth(100), this::take);
    }
  }

  private void take(DoorRequest request) {
    Session session = new Session(request.requesterId(), request.doorName());
    if (request.requestedMode().value() == DoorMode.OPEN) {
      sessions.add(session);
    } else {
      sessions.remove(session);
    }
  }

  /** The doors that are wanted open. Any thread may ask. */
  Set<String> asked() {
    return sessions.stream().map(Session::door).collect(Collectors.toSet());
  }
}
