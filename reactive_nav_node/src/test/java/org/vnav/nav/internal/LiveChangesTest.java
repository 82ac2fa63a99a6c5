package org.vnav.nav.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.journal.Playback;
import org.vnav.core.internal.judge.Judge;
import org.vnav.core.internal.lattice.KernelMethod;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.world.Obstacle;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticStatus;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Transform;
import org.vnav.ros.internal.msg.GeometryMsgs.TransformStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;
import org.vnav.ros.internal.msg.NavMsgs.MapMetaData;
import org.vnav.ros.internal.msg.NavMsgs.OccupancyGrid;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.StdMsgs.StringMsg;
import org.vnav.ros.internal.msg.Tf2Msgs.TFMessage;
import org.vnav.ros.internal.msg.VisualizationMsgs.Marker;
import org.vnav.ros.internal.msg.VisualizationMsgs.MarkerArray;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.Markers;

/** The node computes a changed world's kernel in the background, and goes on with no restart. */
class LiveChangesTest {
  private static final String HALL =
      """
      bounds: {min: [0, 0], max: [8, 5]}
      robot: {radius: 0.2, max_acceleration: 1.6, max_speed: 1.5}
      lattice: {step: 0.25}
      """
          + Rig.TRACKING;

  /** It closes the straight way from the start to the goal. */
  private static final Box ZONE = Box.of(4, 2, 4.5, 5);

  private static final String WALLED = HALL + "obstacles: [{box: {min: [4, 2], max: [4.5, 5]}}]\n";

  @TempDir Path folder;

  /** The hall in cells of half a metre, with a value in the zone. */
  private static OccupancyGrid grid(String frame, int value) {
    byte[] data = new byte[16 * 10];
    for (int row = 4; row < 10; row++) {
      data[row * 16 + 8] = (byte) value;
    }
    MapMetaData info = new MapMetaData(Time.ZERO, 0.5f, 16, 10, GeometryMsgs.Pose.planar(0, 0, 0));
    return new OccupancyGrid(Header.of(0, frame), info, data);
  }

  private static <T extends Record> void publish(
      Node from, String topic, Class<T> type, T message) {
    from.publisher(topic, type, Qos.LATCHED).publish(message);
  }

  private void change(String way, Rig rig) throws IOException {
    switch (way) {
      case "live_map" -> publish(rig.robot, way, OccupancyGrid.class, grid("map", -1));
      case "keepout_filter_mask" -> publish(rig.robot, way, OccupancyGrid.class, grid("map", 100));
      case "lasting_obstacles" -> {
        GeometryMsgs.Pose turned = GeometryMsgs.Pose.planar(4.25, 3.5, Math.PI / 2);
        Marker cube =
            Marker.of(
                Header.of(0, "map"),
                "rack",
                7,
                Marker.CUBE,
                turned,
                new Vector3(3, 0.5, 1),
                Markers.color(0, 1),
                List.of(),
                "");
        publish(rig.robot, way, MarkerArray.class, new MarkerArray(List.of(cube)));
      }
      case "world file" -> Files.writeString(folder.resolve("w.yaml"), WALLED);
      default ->
          Files.move(
              Rig.write(WALLED, folder.resolve("other.vk")),
              folder.resolve("k.vk"),
              StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private static boolean hasSwapped(Rig rig) {
    return Rig.last(rig.statuses).values().stream()
        .anyMatch(each -> each.key().equals("kernel_swaps") && each.value().equals("1"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "live_map",
        "keepout_filter_mask",
        "lasting_obstacles",
        "world file",
        "kernel file"
      })
  void theRobotKeepsOutOfWhatItIsToldOfAndItsJournalReplays(String way) throws IOException {
    Path file = Files.writeString(folder.resolve("w.yaml"), HALL);
    try (Rig rig = Rig.ready(HALL, folder, way.equals("world file") ? "-p world:=" + file : "")) {
      List<StringMsg> pages =
          rig.listen(NavNode.NAME + "/inputs", StringMsg.class, Qos.LATCHED.withDepth(1000));
      rig.judge = new Judge(rig.world.toBuilder().obstacle(Obstacle.fixed("zone", ZONE)).build());
      rig.run(1);
      change(way, rig);
      rig.runAtLeisure(() -> hasSwapped(rig));
      rig.robot
          .publisher("goal_pose", PoseStamped.class, Qos.DEFAULT)
          .publish(new PoseStamped(Header.of(0, "map"), GeometryMsgs.Pose.planar(7, 3.5, 0)));
      rig.runAtLeisure(() -> rig.position().distance(new Vec2(7, 3.5)) < 0.3);
      assertThat(rig.judge.verdict().episodes()).isEmpty();
      assertThat(rig.statuses).noneMatch(status -> status.level() == DiagnosticStatus.ERROR);

      Playback playback =
          new Playback(
              Planning.NODE_LEAD,
              planning -> new KernelMethod().pipeline(Setup.of(rig.world).inNode(planning)));
      assertThat(pages).anyMatch(page -> page.data().contains("\nkernel "));
      for (StringMsg page : pages) {
        playback
            .play(page.data())
            .ifPresent(
                sent -> assertThat(sent.replayed().setpoints()).containsExactly(sent.noted()));
      }
      assertThat(pages.stream().flatMap(page -> Playback.changesOn(page.data()).stream()))
          .hasSize(1);
    }
  }

  @Test
  void aMaskThatCannotBePlacedIsAnErrorUntilItsFrameIsKnown() {
    try (Stand stand = new Stand(folder, 2, 2.5)) {
      stand.wired().navigator("-p kernel:=" + Rig.write(HALL, folder.resolve("k.vk")));
      publish(stand.robot, "keepout_filter_mask", OccupancyGrid.class, grid("site", 100));
      assertThat(stand.run(1)).startsWith("ERROR").contains("keepout_filter_mask", "'site'");
      TransformStamped link =
          new TransformStamped(Header.of(0, "map"), "site", Transform.planar(-2.25, 0, 0));
      publish(stand.robot, "/tf_static", TFMessage.class, new TFMessage(List.of(link)));
      // The transform puts the zone on the robot.
      stand.runUntil(() -> stand.status.matches("ERROR .*the robot is not viable in it.*"));
      assertThat(stand.toldToMove).isFalse();
    }
  }
}
