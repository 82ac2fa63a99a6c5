package org.vnav.recording.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.recording.internal.Bags.assertSafe;
import static org.vnav.recording.internal.Bags.assertUnsafe;
import static org.vnav.recording.internal.Bags.at;
import static org.vnav.recording.internal.Bags.nanos;
import static org.vnav.ros.internal.msg.RmfDoorMsgs.DoorMode.CLOSED;
import static org.vnav.ros.internal.msg.RmfDoorMsgs.DoorMode.OPEN;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.world.World;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.recording.internal.input.MotionSources;
import org.vnav.recording.internal.input.Samples;
import org.vnav.recording.internal.input.WorldFrame;
import org.vnav.recording.internal.validate.RecordedDoors;
import org.vnav.recording.internal.validate.Validation;
import org.vnav.recording.internal.validate.Validator;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.RmfDoorMsgs.DoorMode;
import org.vnav.ros.internal.msg.RmfDoorMsgs.DoorState;

/** Bags with reports on a door. The robot is in its doorway from 4.8 to 5.3 s. */
class RecordedDoorsTest {
  @TempDir Path dir;

  private record Report(double arrival, double stamp, int mode) {}

  private static Report report(double time, int mode) {
    return new Report(time, time, mode);
  }

  private Validation validate(double staysOpen, double clockError, Report... reports) {
    World world =
        Bags.world(
            """
            bounds: {min: [0, 0], max: [12, 2]}
            robot: {radius: 0.2, max_acceleration: 1, max_speed: 2}
            tracking: {rate: 20, clock_error: %s}
            doors: [{name: lab, box: {min: [6, 0], max: [6.1, 2]}, stays_open: %s}]
            """
                .formatted(clockError, staysOpen));
    Path path =
        Bags.record(
            dir,
            bag -> {
              Bags.drive(bag, 0, 10, 20, time -> at(1 + time, 1, 1, 0));
              for (Report each : reports) {
                Time stamp = Time.ofNanos(nanos(each.stamp));
                bag.write(
                    "/door_states",
                    nanos(each.arrival),
                    new DoorState(stamp, "lab", new DoorMode(each.mode)));
              }
            });
    try (Bag bag = Bag.open(path)) {
      Samples.Source source = MotionSources.judged(bag, null, null, "map");
      RecordedDoors doors = RecordedDoors.of(world, source);
      return new Validator(doors.judged(Scene.of(world)), WorldFrame.of(source, false))
          .gaps((from, to) -> doors.faults())
          .run();
    }
  }

  @Test
  void aDoorwayIsClearForAsLongAsItsBoundsProveOnEitherClock() {
    assertSafe(validate(5, 0.1, report(0.5, CLOSED), report(1, OPEN)));
    assertUnsafe(validate(5, 0.4, report(0.5, CLOSED), report(1, OPEN)), "collision", 5.1, 0.06);
  }

  @Test
  void aDoorThatBrokeItsBoundsLeavesTheVerdictInDoubt() {
    Validation found = validate(10, 0, report(0, CLOSED), report(1, OPEN), report(8, CLOSED));
    assertThat(found.word()).isEqualTo("inconclusive");
    assertThat(found.doubts().toString()).contains("closed 2 s sooner");
  }

  @Test
  void aReportFromTheFutureProvesNothing() {
    Validation found =
        validate(3, 0, report(0, CLOSED), new Report(1, 4, CLOSED), new Report(1.5, 4.5, OPEN));
    assertUnsafe(found, "collision", 4.8, 0.06);
    assertThat(found.doubts().toString()).contains("stamped ahead");
  }
}
