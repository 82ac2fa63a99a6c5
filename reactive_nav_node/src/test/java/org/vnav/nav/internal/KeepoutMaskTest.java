package org.vnav.nav.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.KeepOut;

class KeepoutMaskTest {
  private static final Vec2 POST = new Vec2(2, 1);

  private final KeepoutMask mask = new KeepoutMask();

  private static KeepOut.Around sight(double time, boolean seesThrough, Vec2... points) {
    return new KeepOut.Around(time, List.of(points), 0.3, place -> seesThrough);
  }

  private int cost(Vec2 place, Vec2 robot) {
    KeepoutMask.Costs costs = mask.paint(List.of(), robot);
    return costs.at(costs.column(place.x()), costs.row(place.y()));
  }

  @Test
  void aReturnIsPlacedByThePoseAndHasAFallingCostAroundIt() {
    mask.see(sight(0, false, new Vec2(1, 0)), new Pose(2, 0, Math.PI / 2));
    assertThat(
            Stream.of(0.27, 0.33, 0.43, 0.53)
                .map(off -> cost(POST.plus(new Vec2(off, 0.01)), Vec2.ZERO)))
        .satisfiesExactly(
            inside -> assertThat(inside).isEqualTo(100),
            beside -> assertThat(beside).isBetween(50, 60),
            further -> assertThat(further).isBetween(1, 30),
            clear -> assertThat(clear).isZero());
  }

  @ParameterizedTest
  @CsvSource({"59, false, 100", "61, false, 0", "1, true, 0"})
  void itIsRememberedUntilItIsOldOrSeenToHaveGone(double time, boolean seesThrough, int cost) {
    mask.see(sight(0, false, POST), Pose.IDENTITY);
    mask.see(sight(time, seesThrough), Pose.IDENTITY);
    assertThat(cost(POST, Vec2.ZERO)).isEqualTo(cost);
  }

  @Test
  void aRobotOnALethalCellGetsTheShortestWayOutAndNoOther() {
    mask.see(sight(0, false, POST), Pose.IDENTITY);
    Vec2 robot = new Vec2(1.77, 1.02);
    assertThat(Stream.of(1.72, 1.77, 1.82).map(x -> cost(new Vec2(x, 1.02), robot)))
        .containsExactly(98, 98, 100);
    assertThat(cost(new Vec2(1.67, 1.02), robot)).isLessThan(98);
    assertThat(cost(new Vec2(1.77, 0.97), robot)).isEqualTo(100);
  }

  @Test
  void aWildJumpOfOdometryMakesTheCellsCoarseAndNotMany() {
    mask.see(sight(0, false, POST), Pose.IDENTITY);
    mask.see(sight(1, false, POST), new Pose(1e13, 0, 0));
    assertThat(mask.paint(List.of(), Vec2.ZERO).values().length).isLessThan(10_000_000);
  }
}
