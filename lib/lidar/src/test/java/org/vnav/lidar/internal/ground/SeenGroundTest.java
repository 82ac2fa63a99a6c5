package org.vnav.lidar.internal.ground;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.model.LidarSpec;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Piecewise;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.internal.search.RobotOutline;
import org.vnav.core.internal.view.Sketch;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;
import org.vnav.lidar.internal.guard.Caution;
import org.vnav.lidar.internal.guard.Ruling;
import org.vnav.lidar.internal.guard.Slack;
import org.vnav.lidar.internal.robot.Lidar;
import org.vnav.lidar.internal.scan.Mount;
import org.vnav.lidar.internal.scan.OpenReadings;
import org.vnav.lidar.internal.scan.Readings;
import org.vnav.lidar.internal.scan.ScanReader;
import org.vnav.lidar.internal.sim.SimulatedLidar;

/** The ground that is called free, against obstacles that the test places and measures itself. */
class SeenGroundTest {
  private static final Box ROOM = Box.of(0, 0, 10, 10);
  private static final double RADIUS = 0.2;
  private static final double POSITION_ERROR = 0.08;
  private static final double HEADING_ERROR = 0.04;
  private static final LidarSpec LIDAR =
      new LidarSpec(720, 2 * Math.PI, 0.02, 10, 8, Pose.IDENTITY);
  private static final ScanErrors ERRORS =
      new ScanErrors(
          new Caution(0.06, 0.05, 0, 0.4, 0, 0),
          new Slack(POSITION_ERROR, HEADING_ERROR),
          1,
          2,
          0,
          0.1,
          6,
          10,
          0);

  private final World known = World.builder(ROOM, new DoubleIntegrator(RADIUS, 1, 1, 0)).build();
  private final GroundGuard guard =
      new GroundGuard(
          () -> known,
          new GroundGuard.Schedule(List.of(), mover -> 0),
          ERRORS,
          new ScanReader(Mount.CENTRE, OpenReadings.INFINITE, 0),
          RobotOutline.inSquare(0, 0),
          List.of());

  /** Every range reads long by its whole error. */
  private Input.Ranges scan(double time, Pose truth, List<Shape> things) {
    World.Builder real = known.toBuilder();
    things.forEach(thing -> real.obstacle(Obstacle.fixed(thing.toString(), thing)));
    Lidar exact = new Lidar(LIDAR.beams(), LIDAR.fieldOfView(), 0, 10, 8, Mount.CENTRE);
    Readings read = new SimulatedLidar(real.build(), exact, 0).read(time, truth);
    float[] ranges = read.ranges();
    for (int k = 0; k < ranges.length; k++) {
      ranges[k] += 0.059f;
    }
    double last = read.angleMin() + (ranges.length - 1) * read.angleIncrement();
    return new Input.Ranges(
        time, time, read.angleMin(), last, read.angleIncrement(), 0, 9, 0, ranges, null, false);
  }

  private void measure(double time, Pose pose) {
    State state = new State().set(pose.x(), pose.y(), 0, 0);
    state.heading = pose.angle();
    guard.observe(Input.Odometry.of(time, state, 0));
  }

  private void look(double time, Pose truth, Pose measured, List<Shape> things) {
    guard.observe(scan(time, truth, things));
    measure(time, measured);
  }

  private boolean isFree(Vec2 place) {
    return guard.admits(Segment.standing(0, 1, new Pose(place.x(), place.y(), 0)));
  }

  private static List<Vec2> rim(Shape shape) {
    List<Vec2> corners = Sketch.outline(shape);
    List<Vec2> rim = new ArrayList<>();
    for (int k = 0; k < corners.size(); k++) {
      Vec2 side = corners.get((k + 1) % corners.size()).minus(corners.get(k));
      for (double share = 0; share < 1; share += 0.1) {
        rim.add(corners.get(k).plus(side.times(share)));
      }
    }
    return rim;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void noPointOfAnObstacleIsFreeWhateverTheErrors(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Pose truth = new Pose(5, 5, random.nextDouble(6));
    List<Shape> things = new ArrayList<>();
    for (int k = 0; k < 12; k++) {
      Pose at =
          new Pose(5, 5, k * Math.PI / 6)
              .compose(new Pose(random.nextDouble(0.7, 4), 0, random.nextDouble(6)));
      things.add(
          k % 2 == 0 ? Box.of(0, 0, 0.3, 0.2).moved(at) : new Disc(at.apply(Vec2.ZERO), 0.026));
    }
    for (int k = 0; k < 16; k++) {
      Vec2 off = new Pose(0, 0, (k >> 1) * Math.PI / 4).apply(new Vec2(POSITION_ERROR, 0));
      double turn = k % 2 == 0 ? HEADING_ERROR : -HEADING_ERROR;
      look(0.1 * k, truth, new Pose(5 + off.x(), 5 + off.y(), truth.angle() + turn), things);
    }
    assertThat(things.stream().flatMap(thing -> rim(thing).stream()).filter(this::isFree))
        .isEmpty();
    long free =
        IntStream.range(0, 1600)
            .filter(k -> isFree(new Vec2(3 + 0.1 * (k % 40), 3 + 0.1 * Math.floorDiv(k, 40))))
            .count();
    assertThat(free).isGreaterThan(800);
  }

  @Test
  void aScanBetweenTwoMeasurementsAllowsForTheWayBetweenThem() {
    Box wall = Box.of(6, 3, 6.5, 7);
    measure(0, new Pose(5.08, 5, 0));
    // The robot backs away at full speed, and comes forward again.
    guard.observe(scan(0.15, new Pose(4.85, 5, 0), List.of(wall)));
    measure(0.3, new Pose(5.08, 5, 0));
    assertThat(isFree(new Vec2(5.5, 5))).isTrue();
    assertThat(isFree(new Vec2(6, 5))).isFalse();
  }

  @Test
  void aMotionIsCheckedBetweenItsEnds() {
    Pose here = new Pose(5, 5, 0);
    look(0, here, here, List.of());
    look(0.1, here, here, List.of(new Disc(new Vec2(6.3, 5), 0.03)));
    assertThat(isFree(new Vec2(6.3, 4))).isTrue();
    assertThat(isFree(new Vec2(6.3, 5.5))).isTrue();
    assertThat(isFree(new Vec2(6.3, 7))).isTrue();
    assertThat(guard.admits(straight(6.3))).isFalse();
    assertThat(guard.admits(straight(5.8))).isTrue();
  }

  private static Segment straight(double x) {
    record Line(double x, double start, double end, double speed, double turnRate)
        implements Segment {
      @Override
      public Pose poseAt(double time) {
        return new Pose(x, 4 + time, 0);
      }
    }
    return new Line(x, 0, 3, 1, 0);
  }

  @Test
  void whatIsPutOnSeenGroundTakesItUntilItHasGone() {
    Pose here = new Pose(5, 5, 0);
    Vec2 face = new Vec2(7, 5);
    look(0, here, here, List.of());
    assertThat(isFree(face)).isTrue();
    look(0.1, here, here, List.of(Box.of(7, 4.5, 7.5, 5.5)));
    assertThat(isFree(face)).isFalse();
    assertThat(guard.obstacles()).isNotEmpty();
    look(0.2, here, here, List.of());
    assertThat(isFree(face)).isTrue();
    assertThat(guard.obstacles()).isEmpty();
  }

  @Test
  void aRobotThatIsOvertakenMayLeaveUnderAnErrorButComeNoNearer() {
    Pose here = new Pose(5, 5, 0);
    look(0, here, here, List.of());
    Pose near = new Pose(5.8, 4, 0);
    Piecewise standing = path(Segment.standing(0, 0, near));
    guard.committed(standing);
    look(0.1, here, here, List.of(Box.of(5.7, 3.8, 6, 3.98)));
    assertThat(guard.holds(standing, true)).isFalse();
    assertThat(guard.certifies(standing)).isTrue();
    assertThat(isFree(new Vec2(5.8, 3.9))).isFalse();
    guard.committed(standing);
    assertThat(guard.concern().level()).isEqualTo(Reason.Level.ERROR);
    guard.committed(path(Segment.standing(0, 0, here)));
    assertThat(guard.concern()).isNull();
    assertThat(guard.certifies(standing)).isFalse();
  }

  private static Piecewise path(Segment only) {
    record Path(List<Segment> pieces, boolean endsAtRest) implements Piecewise {}
    return new Path(List.of(only), true);
  }

  @Test
  void groundThatIsHiddenIsForgottenWithinTheMemory() {
    Pose here = new Pose(5, 5, 0);
    Vec2 behind = new Vec2(8, 5);
    List<Shape> screen = List.of(Box.of(6, 4, 6.1, 6));
    look(0, here, here, List.of());
    for (int k = 1; k <= 50; k++) {
      look(0.2 * k, here, here, screen);
      if (k == 20) {
        assertThat(isFree(behind)).isTrue();
      }
    }
    assertThat(isFree(behind)).isFalse();
  }

  @Test
  void aJumpOfThePoseWipesTheMemory() {
    Pose here = new Pose(5, 5, 0);
    List<Shape> screen = List.of(Box.of(6, 4, 6.1, 6));
    look(0, here, here, List.of());
    look(0.1, here, new Pose(5, 5.5, 0), screen);
    assertThat(isFree(new Vec2(8, 5.5))).isFalse();
    assertThat(isFree(new Vec2(4, 5.5))).isTrue();
  }

  @Test
  void aStaleScanAdmitsNothingAndSaysSo() {
    Pose here = new Pose(5, 5, 0);
    look(0, here, here, List.of());
    assertThat(guard.concern()).isNull();
    measure(0.5, here);
    assertThat(isFree(new Vec2(5, 5))).isFalse();
    assertThat(guard.concern()).isEqualTo(Ruling.STALE_SCAN);
  }
}
