package org.vnav.recording.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.recording.internal.Bags.assertDoubt;
import static org.vnav.recording.internal.Bags.assertSafe;
import static org.vnav.recording.internal.Bags.at;
import static org.vnav.recording.internal.Bags.nanos;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.recording.internal.input.MotionSources;
import org.vnav.recording.internal.input.Samples;
import org.vnav.recording.internal.input.WorldFrame;
import org.vnav.recording.internal.validate.Doubt;
import org.vnav.recording.internal.validate.Rephased;
import org.vnav.recording.internal.validate.Validation;
import org.vnav.recording.internal.validate.Validator;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.StdMsgs.Header;

/** Bags whose movers have phases of their own. The robot passes x = 8.6 at t = 7.6 s. */
class RephasedTest {
  @TempDir Path dir;

  /** Blocks that come down on the robot's way at half their periods. b1 and b2 touch. */
  private static World gates(double periodOfA) {
    return Bags.world(
        "bounds: {min: [0, 0], max: [12, 6]}\nrobot: {radius: 0.2, max_acceleration: 1, max_speed: 2}\nobstacles:\n"
            + gate("a", 0.1, periodOfA, -0.5)
            + gate("b1", 8.1, 20, -0.5)
            + gate("b2", 8.5, 20, -2));
  }

  private static String gate(String name, double x, double period, double drop) {
    return ("  - {name: " + name + ", box: {min: [" + x + ", 3], max: [" + (x + 0.2) + ", 4]}, ")
        + ("motion: {waypoints: [[0, 0, 0], [" + period / 2 + ", 0, " + drop + "], ")
        + ("[" + period + ", 0, 0]], loop: true}}\n");
  }

  /** Validates a drive past gates of which some are seen, each so many seconds ahead. */
  private Validation validate(World world, Map<String, Double> ahead) {
    Path path =
        Bags.record(
            dir,
            bag -> {
              Bags.drive(bag, 0, 10, 20, time -> at(1 + time, 1, 1, 0));
              for (Obstacle gate : world.movers()) {
                for (int k = 0; ahead.containsKey(gate.name()) && k <= 100; k++) {
                  Vec2 place = gate.centerAt(k / 10.0 + ahead.getOrDefault(gate.name(), 0.0));
                  bag.write(
                      "/movers/" + gate.name() + "/pose",
                      nanos(k / 10.0),
                      new PoseStamped(
                          Header.of(nanos(k / 10.0), "map"),
                          GeometryMsgs.Pose.planar(place.x(), place.y(), 0)));
                }
              }
            });
    try (Bag bag = Bag.open(path)) {
      Samples.Source source = MotionSources.judged(bag, null, null, "map");
      return new Validator(Rephased.in(Scene.of(world), source), WorldFrame.of(source, false))
          .run();
    }
  }

  @Test
  void aLeafThatIsNeverSeenKeepsStepWithTheOneThatItMeets() {
    assertSafe(validate(gates(20), Map.of("a", 2.4, "b1", 12.4)));
    Validation hit = validate(gates(20), Map.of("a", 12.4, "b1", 2.4));
    assertThat(hit.verdict().first().orElseThrow().rule()).isEqualTo("collision(b2)");
  }

  @Test
  void aMoverWhosePhaseNothingSettlesLeavesTheVerdictInDoubt() {
    assertDoubt(validate(gates(17), Map.of("b1", 12.4)), Doubt.Cause.MOVERS, "phase of 'a'");
  }
}
