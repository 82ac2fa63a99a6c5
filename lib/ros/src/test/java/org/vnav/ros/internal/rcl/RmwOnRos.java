package org.vnav.ros.internal.rcl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.vnav.core.InputException;
import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.node.Middleware;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.node.SourcedContract;

/** Run by {@code test/real-stack contract}, once for each RMW. It needs a sourced ROS 2. */
class RmwOnRos extends SourcedContract {
  @RosPackage("made_up/msg")
  static final class MadeUp {
    private MadeUp() {}

    record Leaf(String frameId) {}
  }

  @Override
  protected Middleware middleware() {
    return new Rmw();
  }

  @Test
  void runsOnTheRmwThatIsNamed() {
    open("any", "-e /some/enclave");
    assertThat(Librcl.rmw_get_implementation_identifier())
        .isEqualTo(System.getenv("RMW_IMPLEMENTATION"));
  }

  @Test
  void namesAMissingPackageAndGoesOn() {
    Node node = open("any", "");
    assertThatThrownBy(() -> node.publisher("leaf", MadeUp.Leaf.class, Qos.DEFAULT))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("no package made_up", "ros-$ROS_DISTRO-made-up");
    assertThat(node.publications()).doesNotContainKey("/leaf");
    node.spinOnce(0);
  }
}
