package org.vnav.ros.internal.cdr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnav.ros.internal.msg.Messages;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.StdMsgs.Header;

class MessageTypeTest {
  private static final MessageType<JointState> JOINTS = MessageType.of(JointState.class);
  private static final JointState SAMPLE =
      new JointState(
          Header.of(1_000_000_002L, "é"),
          List.of("a"),
          new double[] {1},
          new double[0],
          new double[0]);

  /** The hashes that ROS 2 Jazzy gives these types. */
  @ParameterizedTest
  @CsvSource({
    "nav_msgs/msg/Odometry,3cc97dc7fb7502f8714462c526d369e35b603cfc34d946e3f2eda2766dfec6e0",
    "nav_msgs/msg/Path,1957a5bb3cee5da65c4e52e52b65a93df227efce4c20f8458b36e73066ca334b",
    "nav2_msgs/action/NavigateToPose_SendGoal_Request,e9381f2acfe9fa8c4838a277d0cde28a93c483564827b9f13496b9c2092e4f09",
    "nav2_msgs/action/NavigateToPose_GetResult_Response,c59f178c377de5318919c00bdbf7884cb3b185acfdffceba6c9f161e0aa3cc81",
    "nav2_msgs/action/NavigateThroughPoses_SendGoal_Request,3cfab113ccc3be41f05c8fc99f57df5d0e20b8350621d0bc843062f25e50f21b",
    "nav2_msgs/action/NavigateThroughPoses_FeedbackMessage,073962415ad2a226b3de7245b142aeb414268a4d35ef1321ff2a484e2130e2b1",
    "nav2_msgs/action/NavigateToPose_FeedbackMessage,9d1f6fa2eb975ce733b419ac2e97b134d8ff92b6478b6559feed9a50bdfd82b3",
    "nav2_msgs/msg/CostmapFilterInfo,61ce391bf7690f76a331c01c9d5ce8ca71e6c99273b9fb75e48380f05c6dfdc8",
    "action_msgs/msg/GoalStatusArray,6c1684b00f177d37438febe6e709fc4e2b0d4248dca4854946f9ed8b30cda83e",
    "action_msgs/srv/CancelGoal_Response,35e682cf3f510e83c70a82a4aac888496dedee56773bf9d8e5e0aa81f9e1c960",
    "lifecycle_msgs/srv/GetState_Request,77a9c844e7975f15bc2221e8bbebafc4d118afb78c7f7071eef91f83f940f2f6",
    "nav_msgs/msg/OccupancyGrid,8d348150c12913a31ee0ec170fbf25089e4745d17035792a1ba94d6f0bc0cfc7",
    "geometry_msgs/msg/AccelStamped,ef1df9eabae0a708cc049a061ebcddc4e2a5f745730100ba680e086a9698b165",
    "visualization_msgs/msg/MarkerArray,86cb8800b6fb05b5eff1abd7a56f62a5641d3ae9a1c29e78e67e704f1d067dcf",
    "rcl_interfaces/msg/ParameterDescriptor,52175dbfda6c51153101d33d2a9da05743f66f02d5ab2ca9ec4709b46b73d704",
    "std_msgs/msg/String,df668c740482bbd48fb39d76a70dfd4bd59db1288021743503259e948f6b1a18",
    "geometry_msgs/msg/Twist,9c45bf16fe0983d80e3cfe750d6835843d265a9a6c46bd2e609fcddde6fb8d2a",
    "sensor_msgs/msg/LaserScan,64c191398013af96509d518dac71d5164f9382553fce5c1f8cca5be7924bd828",
    "sensor_msgs/msg/JointState,a13ee3a330e346c9d87b5aa18d24e11690752bd33a0350f11c5882bc9179260e",
    "rcl_interfaces/msg/Log,e28ce254ca8abc06abf92773b74602cdbf116ed34fbaf294fb9f81da9f318eac",
    "diagnostic_msgs/msg/DiagnosticArray,5a8a36efb05fb25070fa0fb3810290c0e6cd4862b54a8fb975a1ee8dc55a333e"
  })
  void hashesAsRosDoes(String name, String hash) {
    assertThat(Messages.named(name).orElseThrow().hash()).isEqualTo("RIHS01_" + hash);
  }

  @Test
  void alignsFromTheEndOfTheHeaderAndNotForEmptySequences() {
    assertThat(HexFormat.of().formatHex(JOINTS.encode(SAMPLE)))
        .isEqualTo(
            "00010000 01000000 02000000 03000000 c3a90000 01000000 02000000 61000000 01000000"
                    .replace(" ", "")
                + "000000000000f03f0000000000000000");
    assertThat(JOINTS.decode(JOINTS.encode(SAMPLE))).usingRecursiveComparison().isEqualTo(SAMPLE);
  }

  @Test
  void readsBigEndian() {
    byte[] cdr = HexFormat.of().parseHex("000000000000000100000002000000026100");
    assertThat(MessageType.of(Header.class).decode(cdr)).isEqualTo(Header.of(1_000_000_002L, "a"));
  }

  @Test
  void describesATypeWithAllThatItUses() {
    assertThat(JOINTS.ddsName()).isEqualTo("sensor_msgs::msg::dds_::JointState_");
    assertThat(JOINTS.definition())
        .startsWith("std_msgs/Header header\nstring[] name\nfloat64[] position\n")
        .endsWith("=\nMSG: builtin_interfaces/Time\nint32 sec\nuint32 nanosec\n");
  }

  @Test
  void refusesEveryCutMessage() {
    byte[] whole = JOINTS.encode(SAMPLE);
    for (int length = 0; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> JOINTS.decode(cut)).isInstanceOf(MalformedMessageException.class);
    }
  }

  @Test
  void noiseIsRefusedOrSurvivesARoundTrip() {
    Random random = new Random(1);
    for (MessageType<?> type : Messages.all()) {
      int accepted = 0;
      for (int trial = 0; trial < 300; trial++) {
        byte[] noise = new byte[1200];
        for (int k = 0; k < trial; k++) {
          noise[4 + random.nextInt(noise.length - 4)] = (byte) (random.nextInt(5) - 1);
        }
        noise[1] = (byte) (trial & 1);
        accepted += survives(type, noise) ? 1 : 0;
      }
      assertThat(accepted).as(type.name()).isPositive();
    }
  }

  private static <T> boolean survives(MessageType<T> type, byte[] noise) {
    try {
      byte[] once = type.encode(type.decode(noise));
      assertThat(type.encode(type.decode(once))).isEqualTo(once);
      return true;
    } catch (MalformedMessageException refused) {
      return false;
    }
  }
}
