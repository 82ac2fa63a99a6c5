package org.vnav.ros.internal.node;

import java.util.ArrayList;
import java.util.List;
import org.vnav.ros.internal.cdr.MessageType;

class MemoryBusTest extends NodeContract {
  private final MemoryBus bus = new MemoryBus();

  @Override
  protected Middleware middleware() {
    return bus;
  }

  @Override
  protected byte[] call(
      String service, MessageType<?> request, MessageType<?> response, byte[] cdr) {
    List<byte[]> replies = new ArrayList<>();
    bus.call(service, cdr, replies::add);
    await(() -> !replies.isEmpty());
    return replies.get(0);
  }
}
