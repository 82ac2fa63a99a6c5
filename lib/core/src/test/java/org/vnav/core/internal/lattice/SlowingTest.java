package org.vnav.core.internal.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vnav.core.internal.lattice.Drive.ROBOT;
import static org.vnav.core.internal.lattice.Drive.TYPICAL;
import static org.vnav.core.internal.lattice.Drive.hall;
import static org.vnav.core.internal.lattice.Drive.solve;
import static org.vnav.core.internal.lattice.Drive.velocity;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.Reason;
import org.vnav.core.control.SafetyFilter;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.lattice.Stop.Area;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Assembly;
import org.vnav.core.internal.pipeline.Guard;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.internal.pipeline.Trajectory;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Tracking;

/** A stop begins at once where room is short, among movers and beside other guards. */
class SlowingTest {
  private static final Tracking ACCELERATIONS = new Tracking(50, 0.3, 0.05, 0.02, 0.02, 0.1, 0);
  private static final DoubleIntegrator QUICK = new DoubleIntegrator(0.25, 0.8, 1.3, 0);
  private static final double[] TIMES = {5, 5.08, 5.16};

  /** Corridors along the x axis, with 7 cm beside the tube on either side. */
  private static final Kernel OF_VELOCITIES = solve(hall(9, 0.95, ROBOT, TYPICAL), 0.25);

  private static final Kernel OF_ACCELERATIONS = solve(hall(9, 0.9, QUICK, ACCELERATIONS), 0.25);

  /** The way to a stop, as a share of what delay, lag and braking need. The first command slows. */
  private static double stopping(Drive drive, Vec2 cruise, double at) {
    drive.commander =
        time -> time < at - 1e-9 ? velocity(cruise.x(), cruise.y(), 0) : velocity(0, 0, 0);
    drive.until(at);
    double speed = Math.hypot(drive.truth().vx, drive.truth().vy);
    assertThat(speed).isGreaterThan(0.9 * cruise.length());
    Vec2 start = new Vec2(drive.truth().x, drive.truth().y);
    double[] farthest = {0};
    drive.beforeTick =
        () ->
            farthest[0] =
                Math.max(farthest[0], start.distance(new Vec2(drive.truth().x, drive.truth().y)));
    drive.until(at + 0.04);
    List<Setpoint> sent = drive.decisions.get(drive.decisions.size() - 1).setpoints();
    assertThat(sent.get(sent.size() - 1).values().get(0)).isNegative();
    drive.until(at + 3);
    drive.assertPromiseKept();
    return farthest[0] / (speed * (drive.base.delay + drive.base.lag) + speed * speed / 1.6);
  }

  /** A commander whose heading is a little off keeps the reference moving sideways. */
  @ParameterizedTest
  @CsvSource({"true, 0", "true, 0.008", "true, 0.1", "false, 0", "false, 0.008", "false, 0.1"})
  void inACorridorAlongAnAxis(boolean velocities, double sideways) {
    for (double at : TIMES) {
      Drive drive =
          new Drive(velocities ? OF_VELOCITIES : OF_ACCELERATIONS, 1, 0.46, "mode=filter");
      assertThat(stopping(drive, new Vec2(0.75, sideways), at)).isBetween(0.95, 1.2);
    }
  }

  /** The robot keeps its tube, and so has the lattice's 0.4 m/s² on each axis. */
  @ParameterizedTest
  @CsvSource({"45, 1.35", "25, 1.55"})
  void inATightCorridorAtAnAngle(double degrees, double most) {
    Pose along = new Pose(1, 1, Math.toRadians(degrees));
    var world = hall(6.5, 5.5, ROBOT, TYPICAL);
    for (int side : new int[] {-1, 1}) {
      List<Vec2> corners =
          List.of(
              new Vec2(0, 0.53 * side),
              new Vec2(6, 0.53 * side),
              new Vec2(6, 0.6 * side),
              new Vec2(0, 0.6 * side));
      world.obstacle(
          Obstacle.fixed("wall" + side, Polygon.of(corners.stream().map(along::apply).toList())));
    }
    Kernel kernel = solve(world, 0.25);
    for (double at : TIMES) {
      Vec2 cruise = new Pose(0, 0, along.angle()).apply(new Vec2(0.68, 0));
      assertThat(stopping(new Drive(kernel, 1, 1, "mode=filter"), cruise, at))
          .isBetween(0.95, most);
    }
  }

  @Test
  void besideTheLaneOfAShuttle() {
    Motion shuttles =
        new Motion.Waypoints(
            List.of(
                new Motion.Waypoint(0, Vec2.ZERO),
                new Motion.Waypoint(4, new Vec2(5, 0)),
                new Motion.Waypoint(8, Vec2.ZERO)),
            true);
    Kernel kernel =
        solve(
            hall(7, 1.8, ROBOT, TYPICAL)
                .obstacle(new Obstacle("shuttle", Box.of(1, 1.2, 1.5, 1.7), shuttles)),
            0.4);
    for (double at : TIMES) {
      assertThat(stopping(new Drive(kernel, 0.7, 0.52, "mode=filter"), new Vec2(0.75, 0.005), at))
          .isBetween(0.95, 1.2);
    }
  }

  /** Keeps the robot's centre from the places and times that are forbidden, with its tube. */
  private record Forbidding(BiPredicate<Double, Box> forbids) implements Guard<Trajectory> {
    @Override
    public Promise promise() {
      return new Promise("test guard", "the robot keeps out");
    }

    @Override
    public boolean certifies(Trajectory path) {
      double reach = path.deviation() + 0.05 * path.topSpeed();
      for (double time = path.start(); time < path.end() + 30; time += 0.1) {
        Vec2 at = path.positionAt(Math.min(time, path.end()));
        if (forbids.test(
            time, Box.of(at.x() - reach, at.y() - reach, at.x() + reach, at.y() + reach))) {
          return false;
        }
      }
      return path.endsAtRest();
    }
  }

  private static Drive guardedBy(
      Guard<? super LatticePath> other, Kernel kernel, double x, double y) {
    Setup setup = Drive.setup(kernel, kernel.world(), "mode=filter");
    Pipeline pipeline =
        new Pipeline(
            () -> {
              LatticePlatform platform = KernelMethod.platform(setup, kernel);
              return Assembly.of(
                  platform,
                  KernelMethod.filter(setup, platform),
                  List.of(new KernelGuard(platform), other));
            });
    return new Drive(kernel.world(), pipeline, x, y);
  }

  @Test
  void besideAnotherGuard() {
    Forbidding farOff = new Forbidding((time, robot) -> robot.max().x() > 8);
    for (double at : TIMES) {
      assertThat(stopping(guardedBy(farOff, OF_VELOCITIES, 1, 0.46), new Vec2(0.75, 0), at))
          .isBetween(0.95, 1.2);
    }
  }

  @Test
  void aStopThatAnotherGuardRefusesIsMadeInTheTube() {
    Guard<LatticePath> fussy = new Judging(path -> !path.standsIn || path.start() < 3);
    assertThat(stopping(guardedBy(fussy, OF_VELOCITIES, 1, 0.46), new Vec2(0.75, 0), 5.08))
        .isBetween(1.4, 1.8);
  }

  private record Judging(Predicate<LatticePath> passes) implements Guard<LatticePath> {
    @Override
    public Promise promise() {
      return new Promise("test guard", "it is asked");
    }

    @Override
    public boolean certifies(LatticePath path) {
      return passes.test(path);
    }
  }

  @Test
  void theTubesThatOtherGuardsSeeCoverAllOfAnArea() {
    List<Vec2> asked = new ArrayList<>();
    Judging notes =
        new Judging(
            path -> asked.add(path.positionAt(2)) && path.start() <= 1.1 && path.end() >= 2.6);
    Setup setup = Drive.setup(OF_VELOCITIES, OF_VELOCITIES.world(), "mode=filter");
    LatticePlatform platform = KernelMethod.platform(setup, OF_VELOCITIES);
    OtherGuards others = new OtherGuards(OF_VELOCITIES);
    others.under(
        new Shield<>(
            platform,
            KernelMethod.filter(setup, platform),
            List.of(new KernelGuard(platform), notes)));
    double tube = OF_VELOCITIES.margins().position() + 1e-9;
    Random random = new Random(1);
    for (int k = 0; k < 200; k++) {
      Area area =
          new Area(
              random.nextGaussian(),
              random.nextGaussian(),
              random.nextDouble(),
              0.3 * random.nextDouble());
      asked.clear();
      assertThat(others.clear(area, 1.1, 2.6)).isTrue();
      for (int n = 0; n <= 100; n++) {
        double x = area.least(0) + n * area.halfWidth() / 50;
        double y = area.least(1) + n % 11 * area.halfHeight() / 5;
        assertThat(
                asked.stream()
                    .anyMatch(at -> Math.abs(at.x() - x) <= tube && Math.abs(at.y() - y) <= tube))
            .isTrue();
      }
    }
  }

  @Test
  void aPinnedAxisSweepsAllOfItsBrakingWithItsTube() {
    Reference old = new Reference(2);
    old.add(new Arc().at(0, 1, 0.5, 0.7, 0.1).until(0.25, 0, 0.4), Status.TRACKING);
    Pins pins = new Pins(OF_VELOCITIES, new VelocityLaw(OF_VELOCITIES).loop());
    pins.plan(old, 0, 0.25);
    pins.on[1] = true;
    // It gains 0.0375 m up to the cut, and 0.05 m while it brakes from 0.2 m/s.
    Area swept = pins.sweeping(new Area(0, 0, 0, 0), 0);
    assertThat(swept.least(1)).isCloseTo(0.5 - 0.15424, within(1e-5));
    assertThat(swept.most(1)).isCloseTo(0.5875 + 0.15424, within(1e-5));
    assertThat(pins.speed(0)).isCloseTo(0.2, within(1e-9));
    assertThat(pins.standFrom(0.74)).isFalse();
    assertThat(pins.standFrom(0.76)).isTrue();
  }

  @Test
  void aJoiningManoeuvreThatAnotherGuardRefusesIsAnError() {
    Drive drive = guardedBy(new Forbidding((time, robot) -> time < 0.3), OF_VELOCITIES, 1, 0.46);
    drive.until(0.1);
    assertThat(drive.errors).singleElement().asString().contains("unchecked");
  }

  @Test
  void anObstacleThatTurnsUpDuringAStopIsAnError() {
    boolean[] seen = {false};
    Drive drive = guardedBy(new Forbidding((time, robot) -> seen[0]), OF_VELOCITIES, 1, 0.46);
    drive.commander = time -> velocity(time < 4 ? 0.75 : 0, 0, 0);
    drive.until(4.3);
    drive.assertPromiseKept();
    seen[0] = true;
    drive.until(4.32);
    assertThat(drive.errors).singleElement().asString().contains("not foreseen");
  }

  @Test
  void soIsOneThatWillComeJustAfterTheStop() {
    boolean[] seen = {false};
    Guard<LatticePath> late = new Judging(path -> !seen[0] || path.end() < 6.8);
    Drive drive = guardedBy(late, OF_VELOCITIES, 1, 0.46);
    drive.commander = time -> velocity(time < 4 ? 0.75 : 0, 0, 0);
    drive.until(4.3);
    seen[0] = true;
    drive.until(4.32);
    assertThat(drive.errors).singleElement().asString().contains("not foreseen");
  }

  /** Like a guard whose lidar has died, it passes only paths that stand. */
  @Test
  void aGuardWithASilentSensorLetsNothingPassThrough() {
    boolean[] silent = {false};
    Guard<LatticePath> lidar =
        new Guard<>() {
          @Override
          public Promise promise() {
            return new Promise("test guard", "it stands when blind");
          }

          @Override
          public boolean certifies(LatticePath path) {
            return !silent[0] || path.positionAt(path.start()).equals(path.positionAt(path.end()));
          }

          @Override
          public @Nullable Reason concern() {
            return silent[0] ? new Notice(Reason.Level.WARN, "no scan") : null;
          }
        };
    Drive drive = guardedBy(lidar, solve(hall(9, 3, ROBOT, TYPICAL), 0.4), 1, 1.5);
    drive.commander = time -> velocity(0.3, 0, 1.9);
    drive.until(5);
    assertThat(drive.command().get(2)).isGreaterThan(1.5);
    silent[0] = true;
    double x = drive.truth().x;
    drive.until(15);
    assertThat(drive.truth().x - x).isLessThan(0.3);
    drive.assertPromiseKept();
  }

  @ParameterizedTest
  @ValueSource(strings = {"velocities", "accelerations", "guarded"})
  void aJoystickInACorridorBreaksNoRule(String kind) {
    Drive drive =
        switch (kind) {
          case "guarded" ->
              guardedBy(
                  new Forbidding((time, robot) -> robot.max().x() > 6), OF_VELOCITIES, 3, 0.46);
          case "velocities" -> new Drive(OF_VELOCITIES, 3, 0.46, "mode=filter");
          default -> new Drive(OF_ACCELERATIONS, 3, 0.46, "mode=filter");
        };
    Random random = new Random(3);
    Setpoint[] wanted = {velocity(0, 0, 0)};
    drive.commander =
        time -> {
          assertThat(!kind.equals("guarded") || drive.truth().x < 6).isTrue();
          if (random.nextInt(50) == 0) {
            drive.base.shuffle(random);
            double pace = random.nextInt(3) == 0 ? 0 : 1;
            wanted[0] =
                velocity(
                    pace * (2 * random.nextDouble() - 0.9), pace * 0.1 * random.nextGaussian(), 0);
          }
          return wanted[0];
        };
    drive.until(200);
    drive.assertPromiseKept();
  }

  /** With no tracking block it is called only once a step, besides the moment of the request. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void throughThePublicClass(boolean tracked) {
    Kernel kernel =
        tracked ? OF_ACCELERATIONS : solve(hall(9, 0.6, QUICK, ACCELERATIONS).tracking(null), 0.25);
    SafetyFilter filter = new SafetyFilter(kernel);
    LaggingBase base =
        new LaggingBase(
            tracked ? ACCELERATIONS : new Tracking(50, 1, 0, 0, 0, 0, 0),
            false,
            1,
            tracked ? 0.46 : 0.3);
    Command command = new Command(2);
    double start = 0;
    double farthest = 0;
    for (int tick = 0; tick < 8000; tick++) {
      if (tracked ? tick % 20 == 0 : tick % 250 == 0 || tick == 4020) {
        filter.requestVelocity(base.time(), tick < 4020 ? 1 : 0, 0);
        filter.decide(base.time(), base.measure(), command);
        assertThat(command.reason.level()).isNotEqualTo(Reason.Level.ERROR);
        base.send(command.values[0], command.values[1], 0);
      }
      start = tick == 4020 ? base.truth.x : start;
      farthest = Math.max(farthest, base.truth.x);
      base.step();
    }
    assertThat((farthest - start) / (base.delay + 1 / 1.6)).isBetween(0.95, 1.2);
  }
}
