package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.ros.internal.cyclone.Cyclone;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.RosgraphMsgs.Clock;
import org.vnav.ros.internal.msg.StdMsgs.Float64;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.node.RosArguments;
import org.vnav.system.Children.Child;

/** Ctrl-C reaches the bridge and the nodes at once, and the bridge's goodbye may be lost. */
class DeadBridgeTest {
  /** Stands in for ros_gz_bridge, and ends with no goodbye once it has heard every command. */
  public static final class Bridge {
    private Bridge() {}

    public static void main(String[] args) {
      Node node = Node.open("bridge", RosArguments.parse(List.of()), new Cyclone());
      Set<String> topics = new HashSet<>(Set.of("robot/force_x", "robot/force_y"));
      for (String joint : List.of("cart_x", "cart_y", "target_x", "target_y")) {
        topics.add("movers/" + joint + "/cmd_vel");
      }
      for (String topic : topics) {
        node.subscribe("gazebo/" + topic, Float64.class, Qos.DEFAULT, x -> topics.remove(topic));
      }
      Publisher<Clock> clock = node.publisher("/clock", Clock.class, Qos.CLOCK);
      node.everyWall(0.02, () -> clock.publish(new Clock(Time.ofNanos(node.now()))));
      while (!topics.isEmpty()) {
        node.spinOnce(100_000_000);
      }
      Runtime.getRuntime().halt(0);
    }
  }

  @Test
  void aNodeEndsCleanlyThoughItsReadersHaveDied(@TempDir Path folder) throws Exception {
    Children children = new Children(folder);
    try {
      Child plant =
          children.node(
              "scenario_publisher", "plant:=gazebo", "world:=" + Project.scenario("pursuit"));
      Child bridge =
          children.start(
              Path.of(System.getProperty("java.home"), "bin", "java"),
              "-XX:TieredStopAtLevel=1",
              "-cp",
              System.getProperty("java.class.path"),
              Bridge.class.getName());
      assertThat(bridge.exit()).as(bridge.log()).isZero();
      plant.process().destroy();
      assertThat(plant.exit()).as(plant.log()).isZero();
    } finally {
      children.close();
    }
  }
}
