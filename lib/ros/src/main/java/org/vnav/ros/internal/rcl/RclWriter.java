package org.vnav.ros.internal.rcl;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.node.Transport;

/** An rcl publisher of serialized messages. Thread-safe. */
final class RclWriter implements Transport.Writer {
  final String topic;

  private final Pointer node;
  private final Memory handle = Librcl.struct();
  private final SerializedMessage message;
  private boolean open = true;

  RclWriter(Pointer node, Pointer type, String topic, Qos qos) {
    this.node = node;
    this.topic = topic;
    Memory options = Librcl.options(Librcl.rcl_publisher_get_default_options(), qos);
    Librcl.check(
        Librcl.rcl_publisher_init(handle, node, type, topic, options), "write to " + topic);
    message = new SerializedMessage();
  }

  @Override
  public synchronized boolean write(byte[] cdr) {
    if (!open) {
      return true;
    }
    message.set(cdr);
    return Librcl.succeeded(Librcl.rcl_publish_serialized_message(handle, message.struct, 0));
  }

  @Override
  public synchronized int readers() {
    long[] count = {0};
    return open && Librcl.succeeded(Librcl.rcl_publisher_get_subscription_count(handle, count))
        ? (int) count[0]
        : 0;
  }

  /** Takes no more messages, and gives those that were sent some time to arrive. */
  synchronized void finish(long nanos) {
    open = false;
    Librcl.succeeded(Librcl.rcl_publisher_wait_for_all_acked(handle, Math.max(0, nanos)));
  }

  synchronized void close() {
    open = false;
    message.close();
    Librcl.succeeded(Librcl.rcl_publisher_fini(handle, node));
  }
}
