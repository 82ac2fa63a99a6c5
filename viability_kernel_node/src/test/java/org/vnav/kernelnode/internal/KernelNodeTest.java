package org.vnav.kernelnode.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.core.InputException;
import org.vnav.core.control.State;
import org.vnav.formats.KernelFile;
import org.vnav.formats.WorldFile;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticArray;
import org.vnav.ros.internal.msg.GeometryMsgs.Point;
import org.vnav.ros.internal.msg.NavMsgs.OccupancyGrid;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.StdMsgs.StringMsg;
import org.vnav.ros.internal.node.MemoryBus;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.node.RosArguments;
import org.vnav.ros.internal.tf.Odometries;

class KernelNodeTest {
  private static final String ROOM =
      """
      version: 1
      bounds: {min: [-1, 0], max: [8, 5]}
      robot: {radius: 0.2, max_acceleration: 1, max_speed: 1.5}
      lattice: {step: 0.25}
      obstacles:
        - box: {min: [4, 0], max: [4.01, 5]}
        - disc: {center: [6, 4], radius: 0.5}
        - polygon: [[6, 0], [8, 0], [8, 2]]
      """;

  @TempDir Path folder;
  private final MemoryBus bus = new MemoryBus();
  private final Node user = Node.open("user", RosArguments.parse(), bus);
  private final List<StringMsg> files = listen("kernel_file", StringMsg.class, Qos.LATCHED);
  private final List<DiagnosticArray> statuses =
      listen("/diagnostics", DiagnosticArray.class, Qos.DEFAULT);
  private Node node;

  private <T> List<T> listen(String topic, Class<T> type, Qos qos) {
    List<T> heard = new ArrayList<>();
    user.subscribe(topic, type, qos, message -> heard.add(0, message));
    return heard;
  }

  private void await(BooleanSupplier condition) {
    long deadline = System.nanoTime() + 60_000_000_000L;
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline).as("time to wait").isNegative();
      node.spinOnce(5_000_000);
      user.spinOnce(0);
    }
  }

  /** Runs a new node until it announces a kernel, and returns its status. */
  private String start(String yaml, String more) throws IOException {
    close();
    files.clear();
    Path world = Files.writeString(folder.resolve("w.yaml"), yaml);
    String line =
        "--ros-args --disable-stdout-logs -p world:="
            + world
            + " -p cache_dir:="
            + folder.resolve("cache")
            + more;
    node = Node.open(KernelNode.NAME, RosArguments.parse(line.split(" ")), bus);
    KernelNode.attach(node);
    await(() -> !files.isEmpty());
    return statuses.get(0).status().get(0).message();
  }

  @AfterEach
  void close() {
    if (node != null) {
      node.close();
    }
  }

  private static int cell(OccupancyGrid grid, double x, double y) {
    Point origin = grid.info().origin().position();
    int column = (int) ((x - origin.x()) / grid.info().resolution());
    int row = (int) ((y - origin.y()) / grid.info().resolution());
    return grid.data()[row * grid.info().width() + column];
  }

  @Test
  void warnsOfWhatTheWorldLeavesOutUntilItIsAccepted() throws IOException {
    String world = ROOM + "left_out: [{what: a shelf, accepted: %s}]";
    assertThat(start(world.formatted(false), "")).contains("left out: a shelf");
    assertThat(start(world.formatted(true), "")).doesNotContain("a shelf");
  }

  @Test
  void reusesACachedKernelOnlyForTheSameContent() throws IOException {
    assertThat(start(ROOM, "")).startsWith("wrote");
    Path first = Path.of(files.get(0).data());
    assertThat(start(ROOM, "")).isEqualTo("reusing the kernel in " + first);
    assertThat(start(ROOM.replace("0.2,", "0.3,"), ""))
        .startsWith("wrote")
        .doesNotContain(first.toString());
    Files.write(first, new byte[] {1, 2, 3});
    assertThat(start(ROOM, "")).isEqualTo("wrote the kernel to " + first);
  }

  @Test
  void refusesANamedCacheThatCannotBeWrittenBeforeItComputes() throws IOException {
    Files.createFile(folder.resolve("cache"));
    assertThatThrownBy(() -> start(ROOM, ""))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cannot be written", "cache_dir", "XDG_CACHE_HOME");
  }

  @Test
  void keepsANamedFileUpToDateButSparesOtherFiles() throws IOException {
    Path file = folder.resolve("named.vk");
    assertThat(start(ROOM, " -p kernel:=" + file)).startsWith("wrote");
    assertThat(start(ROOM + "mission: {start: {position: [1, 1]}}", " -p kernel:=" + file))
        .startsWith("reusing");
    assertThat(KernelFile.read(file).worldFile().world().mission()).isPresent();
    assertThat(start(ROOM.replace("0.2,", "0.3,"), " -p kernel:=" + file)).startsWith("wrote");
    assertThatThrownBy(() -> start(ROOM, " -p kernel:=" + folder.resolve("w.yaml")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("not overwritten");
  }

  @Test
  void saysWhenItsWorldFileHasChanged() throws IOException {
    start(ROOM, "");
    Files.writeString(folder.resolve("w.yaml"), ROOM.replace("0.2,", "0.3,"));
    await(() -> statuses.get(0).status().get(0).level() == 2);
    assertThat(statuses.get(0).status().get(0).message()).contains("differs in 'robot'");
    Files.writeString(folder.resolve("w.yaml"), ROOM);
    await(() -> statuses.get(0).status().get(0).level() == 0);
  }

  @Test
  void announcesAnotherKernelAndMapAfterAnEditOfTheObstacles() throws IOException {
    List<OccupancyGrid> maps = listen("map", OccupancyGrid.class, Qos.LATCHED);
    start(ROOM, "");
    Path world = Files.writeString(folder.resolve("w.yaml"), ROOM.replace("[6, 4]", "[6, 3]"));
    await(() -> files.size() == 2);
    assertThat(KernelFile.read(Path.of(files.get(0).data())).worldFile().world().obstacles())
        .isEqualTo(WorldFile.read(world).world().obstacles());
    assertThat(List.of(cell(maps.get(0), 6, 3), cell(maps.get(0), 6, 4))).containsExactly(100, 0);
  }

  @Test
  void outlivesAnEditWhoseKernelCannotBeWritten() throws IOException {
    Path kernel = folder.resolve("named.kernel");
    start(ROOM, " -p kernel:=" + kernel);
    Files.delete(kernel);
    Files.createDirectory(kernel);
    Files.writeString(folder.resolve("w.yaml"), ROOM.replace("[6, 4]", "[6, 3]"));
    await(
        () -> statuses.get(0).status().get(0).message().contains("the edited world has no kernel"));
    Files.delete(kernel);
    Files.writeString(folder.resolve("w.yaml"), ROOM);
    await(() -> files.size() == 2);
  }

  @Test
  void namesWhatItsWorldLeavesOut() throws IOException {
    assertThat(start(ROOM + "left_out: [{what: a shelf, why: it is a mesh}]", ""))
        .contains("a shelf");
  }

  @Test
  void showsTheMapAndTheSliceForTheRobotsVelocity() throws IOException {
    List<OccupancyGrid> maps = listen("map", OccupancyGrid.class, Qos.LATCHED);
    List<OccupancyGrid> slices = listen("kernel_slice", OccupancyGrid.class, Qos.LATCHED);
    start(ROOM, "");
    OccupancyGrid map = maps.get(0);
    assertThat(List.of(cell(map, 4.02, 2), cell(map, 6, 4.4), cell(map, 7.5, 0.5)))
        .containsOnly(100);
    assertThat(List.of(cell(map, 3.98, 2), cell(map, 6.46, 4.46), cell(map, 6.5, 1.5)))
        .containsOnly(0);

    await(() -> slices.size() == 1);
    assertThat(cell(slices.get(0), 3.2, 2.5)).isZero();
    State towardsTheWall = new State().set(1, 2.5, 1.5, 0);
    towardsTheWall.heading = 2;
    user.publisher("odom", Odometry.class, Qos.DEFAULT)
        .publish(Odometries.of(Header.of(0, "map"), "base_link", towardsTheWall, 0));
    await(() -> slices.size() == 2);
    // Stopping from 1.5 m/s takes 1.125 m, and the robot touches the wall at x = 3.8.
    assertThat(cell(slices.get(0), 2.8, 2.5)).isEqualTo(100);
    assertThat(cell(slices.get(0), 2.5, 2.5)).isZero();
  }
}
