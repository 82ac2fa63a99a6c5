package org.vnav.lidar.internal.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Vec2;

class ScanTest {
  private static final float INF = Float.POSITIVE_INFINITY;
  private static final LineFinder FINDER = new LineFinder(0.03, 0.5);
  private static final Vec2 ELSEWHERE = new Vec2(-9, 0);

  private static Readings readings(double first, double step, float... ranges) {
    return new Readings(first, step, 0.1, 8, 0, ranges);
  }

  /** A beam for each degree from -30° to 30°. */
  private static Scan scanOf(DoubleUnaryOperator range) {
    float[] ranges = new float[61];
    for (int k = 0; k < ranges.length; k++) {
      ranges[k] = (float) range.applyAsDouble(Math.toRadians(k - 30));
    }
    return new Scan(0, readings(Math.toRadians(-30), Math.toRadians(1), ranges), Mount.CENTRE);
  }

  private static List<Double> ranges(Scan scan) {
    return IntStream.range(0, scan.size()).mapToObj(scan::range).toList();
  }

  @Test
  void onlyValidReadingsAndOpenOnesAreKept() {
    Readings raw = readings(0, 0.1, 2, Float.NaN, 0, -1, 0.05f, 9, INF, -INF);
    double open = Double.POSITIVE_INFINITY;
    assertThat(ranges(new Scan(0, raw, Mount.CENTRE))).containsExactly(2.0, open, 0.1);
    assertThat(ranges(new Scan(0, raw, Mount.CENTRE, OpenReadings.NONE, 0)))
        .containsExactly(2.0, 0.1);
    assertThat(ranges(new Scan(0, raw, Mount.CENTRE, OpenReadings.BEYOND, 0)))
        .containsExactly(2.0, open, open, 0.1);
    assertThat(ranges(new Scan(0, raw, Mount.CENTRE, OpenReadings.ALL, 0.2)))
        .containsExactly(2.0, open, open, open, open);
    assertThat(new Scan(0, raw, Mount.CENTRE).clearFor(2)).isZero();
  }

  @Test
  void reversedAnglesAndAnUpsideDownLidarGiveTheSamePoints() {
    Mount upright = new Mount(0.2, -0.1, Math.PI / 2, false);
    Mount hanging = new Mount(0.2, -0.1, Math.PI / 2, true);
    for (Scan scan :
        List.of(
            new Scan(0, readings(-Math.PI / 2, Math.PI / 2, 1, 2), upright),
            new Scan(0, readings(0, -Math.PI / 2, 2, 1), upright),
            new Scan(0, readings(0, Math.PI / 2, 2, 1), hanging))) {
      assertThat(scan.point(0).distance(new Vec2(1.2, -0.1))).isLessThan(1e-9);
      assertThat(scan.point(1).distance(new Vec2(0.2, 1.9))).isLessThan(1e-9);
    }
  }

  @Test
  void nonsenseIsRefusedByName() {
    assertThatThrownBy(() -> readings(0, 0, 1, 1)).hasMessageContaining("angle_increment");
    assertThatThrownBy(() -> readings(Double.NaN, 1, 1, 1)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> readings(0, 1)).hasMessageContaining("0 beams");
    assertThatThrownBy(() -> new Readings(0, 1, 0, 0, 0, new float[2]))
        .hasMessageContaining("range_max");
    assertThatThrownBy(() -> readings(1, 0.1, new float[21]).endingAt(-1))
        .hasMessageContaining("negative if the angles fall");
    assertThatThrownBy(() -> readings(Math.PI, Math.PI / 180, new float[361]).endingAt(-Math.PI))
        .hasMessageContaining("negative if the angles fall");
  }

  @Test
  void theBreakpointThresholdGrowsWithRange() {
    // D = ρ (sin 10° / sin 9° - 1) + 0.127 m: 0.237 m at 1 m, and 0.677 m at 5 m.
    Scan scan =
        new Scan(0, readings(0, Math.toRadians(1), 1.23f, 1, 1.25f, 5.67f, 5, 5.69f), Mount.CENTRE);
    assertThat(IntStream.range(1, 6).mapToObj(beam -> FINDER.breaksBefore(scan, beam)))
        .containsExactly(false, true, true, false, true);
  }

  @Test
  void aConvexCornerIsSplitAtItsTip() {
    Scan scan = scanOf(a -> 2 / (Math.cos(a) - 0.8 * Math.abs(Math.sin(a))));
    List<Line> lines = FINDER.find(scan, ELSEWHERE);
    assertThat(lines).hasSize(2);
    assertThat(lines.get(0).to().distance(new Vec2(2, 0))).isLessThan(1e-6);
  }

  @Test
  void aConcaveCornerIsClosedUnlessTheGoalIsInIt() {
    Scan scan = scanOf(a -> 4 / (Math.cos(a) + Math.abs(Math.sin(a))));
    assertThat(FINDER.find(scan, ELSEWHERE))
        .containsExactly(new Line(scan.point(0), scan.point(60)));
    assertThat(FINDER.find(scan, new Vec2(5, 0))).hasSize(1);
    assertThat(FINDER.find(scan, new Vec2(3.2, 0.1))).hasSize(2);
  }

  @Test
  void aPostThatOneBeamMeetsIsKept() {
    assertThat(FINDER.find(scanOf(a -> a == 0 ? 2 : INF), ELSEWHERE)).hasSize(1);
  }

  @Test
  void theSecurityRotationBringsTheFarEndNearer() {
    Line right = new Line(new Vec2(2, -4), new Vec2(2, 1)).secured(0.1);
    assertThat(right.to()).isEqualTo(new Vec2(2, 1));
    assertThat(right.from().x()).isCloseTo(2 - 5 * Math.sin(0.1), within(1e-9));
    Line left = new Line(new Vec2(2, -1), new Vec2(2, 4)).secured(0.1);
    assertThat(left.from()).isEqualTo(new Vec2(2, -1));
    assertThat(left.to().x()).isCloseTo(2 - 5 * Math.sin(0.1), within(1e-9));
  }
}
