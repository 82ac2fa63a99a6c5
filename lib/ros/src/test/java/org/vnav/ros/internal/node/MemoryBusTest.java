package org.vnav.ros.internal.node;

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
    return bus.call(service, cdr);
  }
}
