package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.formats.internal.bag.Topic;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.msg.Messages;

/** Messages that real ROS nodes wrote are decoded, and encoded back. */
class RealPayloadsTest {
  @ParameterizedTest
  @CsvSource({
    "webots_epuck,/odom:780 /scan:3120 /tf:1028 /tf_static:9 /clock:804 /cmd_vel:3120",
    "robot_kf_odom,/odom:1288 /odom_noisy:1289 /rosout:17",
    "scan_cmd_vel,/scan:177 /cmd_vel:578",
    "jazzy_joint_states,/joint_states:1866"
  })
  void everyMessageOfAKnownTypeComesBackEqual(String name, String counts) {
    Map<String, Integer> checked = new TreeMap<>();
    try (Bag bag = Bag.open(Project.shared("data/bags/" + name))) {
      for (Topic topic : bag.topics().keySet()) {
        MessageType<?> type = Messages.named(topic.type()).orElse(null);
        for (Bag.Cursor cursor = bag.read(topic::equals); type != null && cursor.next(); ) {
          roundTrip(type, cursor.message().bytes());
          checked.merge(topic.name(), 1, Integer::sum);
        }
      }
    }
    assertThat(checked.entrySet())
        .map(each -> each.getKey() + ":" + each.getValue())
        .contains(counts.split(" "));
  }

  private static <T> void roundTrip(MessageType<T> type, byte[] real) {
    byte[] ours = type.encode(type.decode(real));
    assertThat(type.encode(type.decode(ours))).isEqualTo(ours);
    // Writers pad the end to four bytes, and may leave anything in the gaps that we fill with
    // zeros.
    assertThat(real.length - ours.length).as(type.name()).isBetween(0, 3);
    for (int k = 4; k < ours.length; k++) {
      if (ours[k] != real[k]) {
        assertThat(ours[k]).as("byte %d of a %s", k, type).isZero();
      }
    }
  }
}
