package org.vnav.scenario.internal.plant;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.SensorMessages;

/**
 * Publishes what a simulation's sources say, each on a topic that is opened at its first message.
 */
public final class SensorTopics {
  private final Node node;
  private final SensorMessages messages;
  private final Map<String, Consumer<Record>> publishers = new HashMap<>();

  public SensorTopics(Node node, Setup setup) {
    this.node = node;
    messages =
        new SensorMessages(
            setup.get(CommonOptions.BASE_FRAME), setup.get(CommonOptions.INPUT), this::put);
  }

  /** Sends an input, stamped in nanoseconds of ROS time, for a robot with a heading in radians. */
  public void send(Input sensed, long stamp, double heading) {
    messages.send(sensed, stamp, heading);
  }

  private void put(String topic, Record message, boolean latched) {
    publishers
        .computeIfAbsent(topic, name -> advertise(name, message.getClass(), latched))
        .accept(message);
  }

  private <T> Consumer<Record> advertise(String topic, Class<T> type, boolean latched) {
    Publisher<T> publisher = node.publisher(topic, type, latched ? Qos.LATCHED : Qos.DEFAULT);
    return message -> publisher.publish(type.cast(message));
  }
}
