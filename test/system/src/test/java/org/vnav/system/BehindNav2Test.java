package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.system.Project.vnav;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.lidar.internal.ScanGuardPreset;
import org.vnav.nav.internal.NavNode;
import org.vnav.nav.internal.PresetNode;
import org.vnav.ros.internal.msg.GeometryMsgs.Twist;
import org.vnav.system.PlannerInFront.Wall;

/** A planner that wants less room than the guard, in a room with a narrow and a wide door. */
class BehindNav2Test {
  private static final Vec2 GOAL = new Vec2(4.5, 1.5);

  @TempDir Path folder;

  private static List<Wall> walls(double door) {
    return List.of(
        new Wall(-1, -1, 0.1, 7),
        new Wall(5.9, -1, 7, 7),
        new Wall(-1, -1, 7, 0.1),
        new Wall(-1, 5.9, 7, 7),
        new Wall(2.9, 0, 3.1, 1.5 - door / 2),
        new Wall(2.9, 1.5 + door / 2, 3.1, 4),
        new Wall(2.9, 5.3, 3.1, 6));
  }

  private PlannerInFront behind(String guard, double door) throws IOException {
    PlannerInFront bench = new PlannerInFront(walls(door), 1.5, 1.5);
    if (guard.equals("scan")) {
      bench.guard(
          "-p use_tf:=false -p radius:=0.25",
          node -> PresetNode.attach(node, new ScanGuardPreset()));
      return bench;
    }
    if (guard.equals("footprint")) {
      bench.guard(
          "-p use_tf:=false -p footprint:='[[0.08,0.155],[-0.2,0.155],[-0.2,-0.155],[0.08,-0.155]]'",
          node -> PresetNode.attach(node, new ScanGuardPreset()));
      return bench;
    }
    boolean mapped = guard.equals("kernel");
    String world =
        """
        bounds: {min: [0.1, 0.1], max: [5.9, 5.9]}
        robot: {model: differential_drive, radius: 0.25, max_speed: 0.4, max_reverse_speed: 0.2,
          max_acceleration: 1, max_turn_rate: 1.5, max_turn_acceleration: 3%s}
        tracking: {command: velocity, rate: 50, latency: 0.04, lag: 0.05, command_error: 0.02,
          turn_error: 0.03, position_error: 0.03, heading_error: 0.02, velocity_error: 0.02}
        obstacles:
        """
                .formatted(
                    mapped
                        ? ""
                        : ", lidar: {beams: 360, field_of_view_deg: 360, rate: 10, range: 8}")
            + walls(door).stream()
                .skip(mapped ? 4 : 6)
                .map(
                    w ->
                        "- box: {min: [%s, %s], max: [%s, %s]}\n"
                            .formatted(w.left(), w.bottom(), w.right(), w.top()))
                .collect(Collectors.joining());
    Path kernel = folder.resolve("k.vk");
    if (!Files.exists(kernel)) {
      Project.Result computed =
          vnav("compute", Files.writeString(folder.resolve("w.yaml"), world), "-o", kernel);
      assertThat(computed.exit()).as(computed.toString()).isZero();
    }
    bench.guard(
        "-p mode:=filter -p lockstep:=true -p kernel:="
            + kernel
            + (mapped ? "" : " -p use_tf:=false"),
        NavNode::attach);
    return bench;
  }

  @ParameterizedTest
  @ValueSource(strings = {"scan", "kernel", "combined"})
  void aPlannerThatInsistsIsWarnedOfAndWithTheMaskGoesRound(String guard) throws IOException {
    try (PlannerInFront bench = behind(guard, 0.54)) {
      assertThat(bench.drive(GOAL, 15)).isFalse();
      assertThat(bench.status)
          .containsPattern("blocked for 3 s at \\(2\\.\\d+, 1\\.\\d+\\) in map")
          .contains("keep-out filter on /guard/keepout_filter_info");

      bench.heedMask();
      assertThat(bench.status).doesNotContain("blocked");
      assertThat(bench.mask.header().frameId()).isEqualTo("map");
      assertThat(bench.masked(new Vec2(3, 1.5))).isEqualTo(100);
      bench.warnings.clear();
      assertThat(bench.drive(GOAL, 50)).as(bench.status).isTrue();
      assertThat(bench.warnings).noneMatch(text -> text.contains("blocked"));
      assertThat(bench.clearance).isGreaterThan(0.25);
    }
  }

  @Test
  void withItsFootprintAWafflePassesTheDoorThatItsDiscCannot() throws IOException {
    try (PlannerInFront bench = behind("footprint", 0.54)) {
      assertThat(bench.drive(GOAL, 20)).as(bench.status).isTrue();
      assertThat(bench.clearance).isGreaterThan(0.155);
    }
  }

  @Test
  void withItsFootprintAWaffleStopsShortOfAWallAtEitherEnd() throws IOException {
    try (PlannerInFront bench = behind("footprint", 0.2)) {
      for (int k = 0; k < 600; k++) {
        bench.tick(Twist.planar(0.25, 0, 0));
      }
      assertThat(2.9 - bench.robot.x - 0.08).isBetween(0.0, 0.15);
      for (int k = 0; k < 900; k++) {
        bench.tick(Twist.planar(-0.25, 0, 0));
      }
      assertThat(bench.robot.x - 0.2 - 0.1).isBetween(0.0, 0.15);
    }
  }

  @Test
  void theMaskHoldsWhatTheLidarFindsBesideAKernel() throws IOException {
    try (PlannerInFront bench = behind("combined", 0.54)) {
      bench.heedMask();
      assertThat(bench.drive(GOAL, 50)).as(bench.status).isTrue();
      assertThat(bench.masked(new Vec2(3, 1.5))).isEqualTo(100);
      assertThat(bench.warnings).noneMatch(text -> text.contains("blocked"));
    }
  }

  /** The mask must close every door that the guard does, or the planner would insist again. */
  @ParameterizedTest
  @ValueSource(doubles = {0.66, 0.72, 0.8})
  void aDoorThatTheMaskLeavesOpenIsOneThatTheScanGuardPasses(double door) throws IOException {
    try (PlannerInFront bench = behind("scan", door)) {
      bench.heedMask();
      assertThat(bench.drive(GOAL, door < 0.8 ? 50 : 15)).as(bench.status).isTrue();
      assertThat(bench.warnings).noneMatch(text -> text.contains("blocked"));
    }
  }

  @Test
  void aRequestBeyondTheTopSpeedIsNotBlocked() throws IOException {
    try (PlannerInFront bench = behind("scan", 0.54)) {
      for (int k = 0; k < 400; k++) {
        bench.tick(Twist.planar(5, 0, 6));
      }
      assertThat(bench.warnings).noneMatch(text -> text.contains("blocked"));
    }
  }

  @Test
  void theMaskLeavesOpenWhatMoversCloseOnlyAtTimes() {
    String name = "revolving_door";
    Path kernel = folder.resolve("k.vk");
    assertThat(vnav("compute", Project.scenario(name), "-o", kernel).exit()).isZero();
    World world = WorldFile.read(Project.scenario(name)).world();
    Mission mission = world.mission().orElseThrow();
    try (PlannerInFront bench =
        new PlannerInFront(walls(1), mission.position().x(), mission.position().y())) {
      bench.guard("-p mode:=filter -p kernel:=" + kernel, NavNode::attach);
      bench.heedMask();
      Set<Vec2> reached = new HashSet<>(Set.of(Vec2.ZERO));
      Deque<Vec2> open = new ArrayDeque<>(reached);
      while (!open.isEmpty()) {
        Vec2 from = open.remove();
        for (Vec2 step :
            List.of(new Vec2(1, 0), new Vec2(-1, 0), new Vec2(0, 1), new Vec2(0, -1))) {
          Vec2 place = mission.position().plus(from.plus(step).times(0.05));
          if (bench.masked(place) < 100 && reached.add(from.plus(step))) {
            assertThat(place.x()).isBetween(world.bounds().min().x(), world.bounds().max().x());
            open.add(from.plus(step));
          }
        }
      }
      for (Vec2 goal : mission.goals()) {
        assertThat(reached)
            .anyMatch(cell -> mission.position().plus(cell.times(0.05)).distance(goal) < 0.1);
      }
    }
  }
}
