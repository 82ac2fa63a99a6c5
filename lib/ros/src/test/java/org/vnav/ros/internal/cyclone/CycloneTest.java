package org.vnav.ros.internal.cyclone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.vnav.core.InputException;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.msg.RmwDdsCommon.HumbleParticipantEntitiesInfo;
import org.vnav.ros.internal.msg.RmwDdsCommon.ParticipantEntitiesInfo;
import org.vnav.ros.internal.msg.StdMsgs.Float64;
import org.vnav.ros.internal.node.Middleware;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.NodeContract;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.node.RosArguments;

public class CycloneTest extends NodeContract {
  /** A domain of this process's own, below the ephemeral ports. */
  public static final int DOMAIN = 20 + (int) (ProcessHandle.current().pid() % 80);

  /** Names another version to test. */
  private static final String LIBRARY = "VNAV_CYCLONEDDS_LIBRARY";

  private String distro = "jazzy";

  private Map<String, String> environment() {
    return Map.of(
        "ROS_DOMAIN_ID",
        "" + DOMAIN,
        "ROS_LOCALHOST_ONLY",
        "1",
        "ROS_DISTRO",
        distro,
        LIBRARY,
        System.getenv().getOrDefault(LIBRARY, ""));
  }

  @Override
  protected Middleware middleware() {
    return new Cyclone(environment());
  }

  private Participant peer() {
    return new Cyclone(environment()).join(Discovery.of(environment()), "/");
  }

  private byte[] first(Participant peer, List<byte[]> heard) {
    await(
        () -> {
          peer.poll(0);
          return !heard.isEmpty();
        });
    return heard.get(0);
  }

  /** The client's reader comes after its request, as it may on a network. */
  @Override
  protected byte[] call(
      String service, MessageType<?> request, MessageType<?> response, byte[] cdr) {
    byte[] id = HexFormat.of().parseHex("00010000" + "0102030405060708" + "0900000000000000");
    try (Participant client = peer()) {
      DdsWriter out =
          client.writer("rq" + service + "Request", request, Qos.DEFAULT, "clientid=1;");
      await(() -> out.readers() > 0);
      out.write(Service.withId(cdr, id));
      int[] spins = {0};
      await(() -> spins[0]++ > 3);
      List<byte[]> replies = new ArrayList<>();
      client.reader(
          "rr" + service + "Reply",
          response,
          Qos.DEFAULT,
          "clientid=1;",
          (reply, from) -> replies.add(reply));
      byte[] reply = first(client, replies);
      assertThat(Arrays.copyOfRange(reply, 4, 20)).isEqualTo(Arrays.copyOfRange(id, 4, 20));
      return Service.withoutId(reply);
    }
  }

  private <T> T announcement(Class<T> layout) {
    open("listed", "-r __ns:=/ns").subscribe("x", Float64.class, Qos.DEFAULT, x -> {});
    try (Participant peer = peer()) {
      List<byte[]> heard = new ArrayList<>();
      peer.reader(
          Graph.TOPIC, MessageType.of(layout), Qos.LATCHED, "", (cdr, from) -> heard.add(cdr));
      return MessageType.of(layout).decode(first(peer, heard));
    }
  }

  @Test
  void announcesItselfToJazzy() {
    var node = announcement(ParticipantEntitiesInfo.class).nodeEntitiesInfoSeq().get(0);
    assertThat(node.nodeNamespace() + " " + node.nodeName()).isEqualTo("/ns listed");
    assertThat(node.readerGidSeq()).hasSize(6 + 1);
  }

  @Test
  void announcesItselfToHumble() {
    distro = "humble";
    var node = announcement(HumbleParticipantEntitiesInfo.class).nodeEntitiesInfoSeq().get(0);
    assertThat(node.nodeNamespace() + " " + node.nodeName()).isEqualTo("/ns listed");
    assertThat(node.writerGidSeq()).hasSize(6 + 2);
  }

  @Test
  void endpointsCarryTheirTypeHash() {
    Node node = open("hashed", "");
    node.subscribe("x", Float64.class, Qos.DEFAULT, x -> {});
    MessageType<Float64> type = MessageType.of(Float64.class);
    try (Participant peer = peer()) {
      DdsWriter out = peer.writer("rt/x", type, Qos.DEFAULT, "");
      long[] handle = new long[1];
      await(() -> Ddsc.dds_get_matched_subscriptions(out.entity, handle, 1) == 1);
      long endpoint = Ddsc.dds_get_matched_subscription_data(out.entity, handle[0]);
      assertThat(Service.userData(endpoint)).isEqualTo("typehash=" + type.hash() + ";");
      Ddsc.dds_builtintopic_free_endpoint(endpoint);
    }
  }

  @Test
  void saysWhatToInstall() {
    String other = System.getProperty("java.home") + "/lib/libzip.so";
    assertThatThrownBy(() -> CycloneLibrary.find(Map.of("VNAV_CYCLONEDDS_LIBRARY", other)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("is not version 0.10", "apt install");
    assertThatThrownBy(() -> CycloneLibrary.find(Map.of("VNAV_CYCLONEDDS_LIBRARY", "/no/such.so")))
        .hasMessageContainingAll("cannot be loaded", "apt install");
  }

  @Test
  void cycloneAcceptsEachLocalDiscoveryRange() {
    for (String range : List.of("LOCALHOST", "OFF")) {
      Map<String, String> variables = new HashMap<>(environment());
      variables.remove("ROS_LOCALHOST_ONLY");
      variables.put("ROS_AUTOMATIC_DISCOVERY_RANGE", range);
      assertThat(Discovery.of(variables).config())
          .contains("NetworkInterface address=\"127.0.0.1\"");
      new Cyclone(variables).connect("/", "n", "/").close();
    }
  }

  @Test
  void namesWhatItDoesNotSupportAndRefusesToRunUnsecured() {
    Map.of(
            "ROS_DISCOVERY_SERVER", "127.0.0.1:11811",
            "RMW_IMPLEMENTATION", "rmw_zenoh_cpp",
            "ROS_SECURITY_ENABLE", "true",
            "FASTDDS_DEFAULT_PROFILES_FILE", "a.xml")
        .forEach(
            (name, value) ->
                assertThat(Discovery.of(Map.of(name, value)).warnings())
                    .singleElement()
                    .asString()
                    .contains(name, "is not supported"));
    assertThat(Discovery.of(Map.of("RMW_IMPLEMENTATION", "rmw_cyclonedds_cpp")).warnings())
        .isEmpty();
    assertThat(Discovery.of(Map.of("RMW_IMPLEMENTATION", "rmw_fastrtps_cpp")).warnings())
        .singleElement()
        .asString()
        .contains("no parameter services and no actions", "--middleware rmw");
    assertThatThrownBy(() -> Discovery.of(Map.of("ROS_SECURITY_STRATEGY", "Enforce")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("unsecured");
  }

  @Test
  void offersNoServiceThatTheNamedRmwCouldNotCall() {
    Map<String, String> variables = new HashMap<>(environment());
    variables.put("RMW_IMPLEMENTATION", "rmw_fastrtps_cpp");
    try (Node mute = Node.open("mute", RosArguments.parse(), new Cyclone(variables));
        Participant peer = peer()) {
      open("vocal", "");
      Directory directory = new Directory(peer.entity);
      await(
          () ->
              directory.update() >= 0 && !directory.on("rq/vocal/get_parametersRequest").isEmpty());
      assertThat(directory.on("rq" + mute.fullName() + "/get_parametersRequest")).isEmpty();
    }
  }

  @Test
  void joinsADomainInWhichFortyIndicesAreTaken() throws IOException {
    List<DatagramSocket> taken = new ArrayList<>();
    try {
      for (int index = 0; index < 40; index++) {
        try {
          int port = 7400 + 250 * DOMAIN + 10 + 2 * index;
          taken.add(new DatagramSocket(port, InetAddress.getLoopbackAddress()));
        } catch (BindException takenAlready) {
          // Taken by another program, which serves as well.
        }
      }
      assertThat(open("late", "").fullName()).isEqualTo("/late");
    } finally {
      taken.forEach(DatagramSocket::close);
    }
  }

  @Test
  void followsTheDiscoveryVariables() {
    assertThat(Discovery.of(Map.of("ROS_DOMAIN_ID", "")).domain()).isZero();
    assertThatThrownBy(() -> Discovery.of(Map.of("ROS_DOMAIN_ID", "one")))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Discovery.of(Map.of("ROS_STATIC_PEERS", "a\"/>")))
        .isInstanceOf(InputException.class);
    assertThat(Discovery.of(Map.of("ROS_LOCALHOST_ONLY", "true")).config()).doesNotContain("127");
    assertThat(Discovery.of(Map.of("ROS_LOCALHOST_ONLY", "1", "ROS_STATIC_PEERS", "far")).config())
        .doesNotContain("far");
    assertThat(
            Discovery.of(Map.of("ROS_STATIC_PEERS", "a;b", "CYCLONEDDS_URI", "file://x")).config())
        .contains("<Peer address=\"a\"/><Peer address=\"b\"/>")
        .endsWith(",file://x");
    assertThat(Discovery.of(Map.of("ROS_AUTOMATIC_DISCOVERY_RANGE", "near")).warnings()).hasSize(1);
  }
}
