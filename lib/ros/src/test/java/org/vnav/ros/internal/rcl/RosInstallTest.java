package org.vnav.ros.internal.rcl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.core.InputException;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.msg.AckermannMsgs.AckermannDriveStamped;

/** What can be shown of the back end with no ROS 2. */
class RosInstallTest {
  @Test
  void rosIsSourcedWhereSomePrefixHasLibrcl(@TempDir Path folder) throws IOException {
    Map<String, String> environment =
        Map.of("AMENT_PREFIX_PATH", folder.resolve("overlay") + "::" + folder);
    assertThat(Rmw.isSourced(Map.of())).isFalse();
    assertThat(Rmw.isSourced(environment)).isFalse();
    Files.createFile(Files.createDirectory(folder.resolve("lib")).resolve("librcl.so"));
    assertThat(Rmw.isSourced(environment)).isTrue();
  }

  @Test
  void saysWhatTheEnvironmentLacks() {
    RosInstall none = new RosInstall(Map.of());
    assertThatThrownBy(none::bind)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("no ROS 2 is sourced", "--middleware cyclone");
    assertThatThrownBy(() -> none.messageSupport(MessageType.of(AckermannDriveStamped.class)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("ros-$ROS_DISTRO-ackermann-msgs");
  }
}
