package org.vnav.recording.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vnav.recording.internal.Bags.at;
import static org.vnav.recording.internal.Bags.drive;
import static org.vnav.recording.internal.Bags.finding;
import static org.vnav.recording.internal.Bags.nanos;
import static org.vnav.recording.internal.Bags.validate;

import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Solver;
import org.vnav.recording.internal.replay.Recorder;
import org.vnav.recording.internal.validate.Finding.Result;
import org.vnav.recording.internal.validate.Validation;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.StdMsgs.Header;

/** A robot at 1 m/s, which needs 0.5 m to stop, and meets a wall at t = 5.1 if it does not. */
class KernelChecksTest {
  private static final String ROOM =
      """
      bounds: {min: [0, 0], max: [6.3, 2]}
      lattice: {step: 0.25}
      """;
  private static final Kernel IDEAL =
      Solver.solve(Bags.world(ROOM + "robot: {radius: 0.2, max_acceleration: 1, max_speed: 1.5}"));
  private static final Kernel REAL =
      Solver.solve(
          Bags.world(
              ROOM
                  + """
                  robot: {radius: 0.2, max_acceleration: 1.6, max_speed: 1.5}
                  tracking: {rate: 50, reserve: 0.6, disturbance: 0.1, position_error: 0.01,
                             velocity_error: 0.02, latency: 0.04, clock_error: 0.05}
                  """));

  @TempDir Path dir;

  private static void command(Recorder bag, double until, DoubleUnaryOperator ax) {
    for (int k = 0; k <= until * 40; k++) {
      Header header = Header.of(nanos(k / 40.0), "map");
      bag.write(
          "/cmd_accel",
          nanos(k / 40.0),
          AccelStamped.planar(header, ax.applyAsDouble(k / 40.0), 0));
    }
  }

  private Path braking(double from, double until) {
    return Bags.record(
        dir,
        bag -> {
          drive(
              bag,
              0,
              until,
              50,
              t -> {
                double s = Math.max(0, Math.min(1, t - from));
                return at(1 + Math.min(t, from) + s - s * s / 2, 1, 1 - s, 0);
              });
          command(bag, until, t -> t >= from && t < from + 1 ? -1 : 0);
        });
  }

  @Test
  void brakingAtTheLastStepIsViable() {
    Validation found = validate(IDEAL, braking(4.5, 7));
    assertThat(found.good(true)).isTrue();
    assertThat(finding(found, "kernel").result()).isEqualTo(Result.PASSED);
    assertThat(finding(found, "commands").result()).isEqualTo(Result.PASSED);
  }

  @Test
  void findsThePointOfNoReturnAndTheCommandThatPassedIt() {
    Validation found = validate(IDEAL, braking(4.75, 7));
    assertThat(found.verdict().first().orElseThrow().time()).isGreaterThan(5.1);
    assertThat(found.figures()).containsEntry("point_of_no_return", 4.5);
    assertThat(finding(found, "kernel").spans().get(0).from()).isEqualTo(4.75);
    assertThat(finding(found, "commands").spans()).singleElement().matches(s -> s.from() == 4.5);
  }

  @Test
  void warnsOfARecordingThatEndsBeforeACertainCrash() {
    Validation found = validate(IDEAL, braking(9, 5));
    assertThat(found.verdict().safe()).isTrue();
    assertThat(found.good(true)).isFalse();
    assertThat(found.figures()).containsEntry("point_of_no_return", 4.5);
  }

  @Test
  void findsACommandBeyondTheRobotsLimit() {
    Path path =
        Bags.record(
            dir,
            bag -> {
              drive(bag, 0, 3, 50, t -> at(1, 1, 0, 0));
              command(bag, 3, t -> t == 2.1 ? 1.5 : 0);
            });
    assertThat(finding(validate(IDEAL, path), "commands").lines().get(0))
        .contains("from t = 2 to 2.25 s", "beyond max_acceleration");
  }

  @Test
  void measuresTheErrorAgainstTheTube() {
    Path path = Bags.record(dir, bag -> drive(bag, 0, 3, 50, t -> at(1.02 + t, 1, 1, 0)));
    Validation found = validate(REAL, path);
    assertThat(finding(found, "tube").result()).isEqualTo(Result.PASSED);
    assertThat((double) found.figures().get("tracking_error")).isCloseTo(0.02, within(1e-6));
  }

  @Test
  void findsAShoveOutOfTheTube() {
    Path path =
        Bags.record(
            dir, bag -> drive(bag, 0, 4, 50, t -> t < 2.1 ? at(1, 1, 0, 0) : at(t - 1.1, 1, 1, 0)));
    Validation found = validate(REAL, path);
    assertThat(found.verdict().safe()).isTrue();
    assertThat(finding(found, "tube").spans()).singleElement().matches(s -> s.from() == 2.1);
  }
}
