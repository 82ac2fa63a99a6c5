package org.vnav.recording.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.recording.internal.Bags.at;
import static org.vnav.recording.internal.Bags.drive;
import static org.vnav.recording.internal.Bags.validate;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.world.World;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.recording.internal.input.Samples;
import org.vnav.recording.internal.input.Topics;
import org.vnav.recording.internal.validate.Validation;
import org.vnav.recording.internal.validate.Validator;

/** Faults that no two samples in a row give away. */
class HiddenFaultTest {
  private static final String ROOM =
      """
      bounds: {min: [-6, -6], max: [12, 7]}
      robot: {radius: 0.2, max_acceleration: 1.6, max_speed: 1.5}
      """;
  private static final World EMPTY = Bags.world(ROOM);

  @TempDir Path dir;

  @Test
  void aTwistThatIsAFifthTooLowHidesNoSpeeding() {
    World world =
        Bags.world(
            ROOM
                + "tracking: {rate: 50, reserve: 0.6, disturbance: 0.1, position_error: 0.01,"
                + " velocity_error: 0.02, latency: 0.04, clock_error: 0.05}");
    for (double speed : new double[] {1.4, 1.8}) {
      Path path =
          Bags.record(dir, bag -> drive(bag, 0, 5, 50, t -> at(speed * t, 1, 0.8 * speed, 0)));
      assertThat(validate(world, path).word()).isEqualTo(speed < 1.5 ? "safe" : "unsafe");
    }
  }

  @Test
  void aRobotThatDrivesOnUnderOneStampIsNotCalledSafe() {
    Path path =
        Bags.record(
            dir,
            bag -> {
              drive(bag, 0, 1, 50, t -> at(t, 1, 1, 0));
              for (int k = 1; k <= 200; k++) {
                double x = 1 + k / 50.0;
                drive(bag, 1, 1, 50, t -> at(x, 1, 1, 0));
              }
            });
    Validation found = validate(EMPTY, path);
    assertThat(found.word()).isEqualTo("inconclusive");
    assertThat(found.missing()).anyMatch(line -> line.contains("two places"));
  }

  @Test
  void speedingFailsWhereThereIsNothingToTouch() {
    try (Bag bag = Bag.open(Bags.record(dir, b -> drive(b, 0, 2, 50, t -> at(2 * t, 1, 2, 0))))) {
      var source = new Samples.Source(bag, Topics.motion(bag, null), "map", 0);
      Validation found = new Validator(Scene.of(EMPTY).withoutWalls(), source).run();
      assertThat(found.word()).isEqualTo("unsafe");
      assertThat(found.good(false)).isFalse();
    }
  }
}
