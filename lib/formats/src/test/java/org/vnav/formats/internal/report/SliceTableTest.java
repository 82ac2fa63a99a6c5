package org.vnav.formats.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vnav.core.control.State;

class SliceTableTest {
  private static final double NO_VIOLATION = Double.NEGATIVE_INFINITY;

  private final List<ReplayFrames.Frame> frames =
      IntStream.range(0, 500)
          .mapToObj(k -> new ReplayFrames.Frame(0.04 * k, new State(0), new double[0]))
          .toList();

  @Test
  void framesShareADearSliceThatIsNearInTime() {
    List<ReplayFrames.Frame> shown = SliceTable.shown(frames, 0.25, NO_VIOLATION);
    assertThat(shown.stream().distinct().count()).isBetween(70L, 80L);
    for (int k = 0; k < frames.size(); k++) {
      assertThat(Math.abs(shown.get(k).time - frames.get(k).time)).isLessThanOrEqualTo(0.125);
    }
  }

  @Test
  void eachFrameBeforeAViolationHasItsOwn() {
    assertThat(SliceTable.shown(frames, 0.25, 10).subList(175, 251))
        .isEqualTo(frames.subList(175, 251));
  }

  @Test
  void cheapSlicesAreNotShared() {
    assertThat(SliceTable.shown(frames, 0, NO_VIOLATION)).isEqualTo(frames);
  }
}
