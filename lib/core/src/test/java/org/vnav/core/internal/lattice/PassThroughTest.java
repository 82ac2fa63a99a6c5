package org.vnav.core.internal.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.core.internal.lattice.Drive.TYPICAL;
import static org.vnav.core.internal.lattice.Drive.hall;
import static org.vnav.core.internal.lattice.Drive.solve;
import static org.vnav.core.internal.lattice.Drive.velocity;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.lattice.Stop.Area;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/** Requests that slow the robot take effect at once, and under the promise. */
class PassThroughTest {
  private static final DoubleIntegrator QUICK = new DoubleIntegrator(0.25, 0.8, 1.6, 0);
  private static final Tracking SLOW_LOOP = new Tracking(50, 0.26, 0.1, 0.05, 0.02, 0.2, 0);
  private static final Map<String, Kernel> HALLS =
      Map.of(
          "velocity", solve(hall(18, 6, QUICK, TYPICAL), 0.4),
          "acceleration", solve(hall(18, 6, QUICK, SLOW_LOOP), 0.4),
          "ideal", solve(hall(18, 6, QUICK, SLOW_LOOP).tracking(null), 0.4));

  private static Kernel kernel(String name) {
    return HALLS.getOrDefault(name, HALLS.values().iterator().next());
  }

  /**
   * Metres covered beyond those at the new speed, as a share of what delay, lag and braking need.
   */
  private static double slowing(Drive drive, Vec2 from, double share, double at) {
    drive.commander =
        time ->
            time < at
                ? velocity(from.x(), from.y(), 0)
                : velocity(share * from.x(), share * from.y(), 0);
    drive.until(at);
    assertThat(drive.truth().vx).isBetween(0.97 * from.x(), 1.03 * from.x());
    double start = drive.truth().x;
    double[] farthest = {0};
    drive.beforeTick =
        () ->
            farthest[0] =
                Math.max(
                    farthest[0],
                    drive.truth().x - start - share * from.x() * (drive.base.time() - at));
    drive.until(at + 5);
    drive.assertPromiseKept();
    double lost = (1 - share) * from.x();
    return farthest[0] / (lost * (drive.base.delay + drive.base.lag) + lost * lost / (2 * 0.8));
  }

  @ParameterizedTest
  @CsvSource({
    "velocity, 3, 0, 0",
    "velocity, 3, 0, 0.4",
    "velocity, 2, 0.2, 0",
    "velocity, 0.6, 0, 0",
    "velocity, 0.7, 0.002, 0",
    "acceleration, 3, 0, 0",
    "acceleration, 1.1, 0, 0",
    "acceleration, 3, 0, 0.3",
    "ideal, 3, 0, 0",
    "ideal, 2, 0.2, 0.4"
  })
  void slowingTakesLittleMoreThanItMust(String base, double y, double sideways, double share) {
    for (double at : new double[] {6, 6.14, 6.3}) {
      Drive drive = new Drive(kernel(base), 1.5, y, "mode=filter");
      assertThat(slowing(drive, new Vec2(1, sideways), share, at)).isBetween(0.95, 1.2);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"velocity", "acceleration"})
  void aReferenceAloneTakesFarMore(String base) {
    Drive drive = new Drive(kernel(base), 1.5, 3, "mode=filter", "slowing=next_step");
    assertThat(slowing(drive, new Vec2(1, 0), 0, 6.14)).isGreaterThan(1.6);
  }

  @Test
  void anAccelerationThatBrakesIsPassedOnAtOnce() {
    Drive drive = new Drive(kernel("acceleration"), 1.5, 3, "mode=filter");
    drive.commander = time -> time < 6 ? velocity(1, 0, 0) : new Setpoint.Acceleration(-0.4, 0);
    drive.until(6.02);
    assertThat(drive.command().get(0)).isEqualTo(-0.4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"velocity", "acceleration"})
  void aStopInFrontOfACartIsLeftToTheKernel(String base) {
    // The cart comes up the lane behind the robot, and passes where it would stand.
    Motion follows =
        new Motion.Waypoints(
            List.of(
                new Motion.Waypoint(0, Vec2.ZERO),
                new Motion.Waypoint(4, Vec2.ZERO),
                new Motion.Waypoint(12, new Vec2(8, 0))),
            false);
    World.Builder world =
        hall(14, 5, QUICK, kernel(base).world().tracking().orElseThrow())
            .obstacle(new Obstacle("cart", new Box(new Vec2(0, 2), new Vec2(1, 3)), follows));
    Drive drive = new Drive(solve(world, 0.5), 2.2, 2.5, "mode=filter");
    drive.commander = time -> velocity(time < 5 ? 1 : 0, 0, 0);
    drive.until(16);
    drive.assertPromiseKept();
  }

  @ParameterizedTest
  @ValueSource(strings = {"velocity", "acceleration"})
  void aShoveWhileStoppingIsAnError(String base) {
    Drive drive = new Drive(kernel(base), 1.5, 3, "mode=filter");
    drive.commander = time -> velocity(time < 6 ? 1 : 0, 0, 0);
    drive.until(6.4);
    drive.assertPromiseKept();
    drive.base.misread[0] = 40;
    drive.until(6.42);
    assertThat(drive.errors).containsExactly(Status.LEFT_TUBE.text());
  }

  @ParameterizedTest
  @ValueSource(strings = {"velocity", "acceleration"})
  void aJoystickThatNeverRestsBreaksNoRule(String base) {
    Drive drive = new Drive(kernel(base), 4, 3, "mode=filter");
    Random random = new Random(1);
    Setpoint[] wanted = {velocity(0, 0, 0)};
    drive.commander =
        time -> {
          if (random.nextInt(60) == 0) {
            drive.base.shuffle(random);
            wanted[0] =
                velocity(
                    random.nextInt(3) == 0 ? 0 : 3 * random.nextDouble() - 1.5,
                    random.nextBoolean() ? 0 : 3 * random.nextDouble() - 1.5,
                    random.nextBoolean() ? 0 : 6 * random.nextDouble() - 3);
          }
          return wanted[0];
        };
    drive.until(400);
    drive.assertPromiseKept();
  }

  /** Carries out stops from any motion, against a base that does its worst. */
  @ParameterizedTest
  @ValueSource(strings = {"velocity", "acceleration"})
  void everyStopStaysWithinItsBounds(String name) {
    Kernel kernel = kernel(name);
    Tracking bounds = kernel.world().tracking().orElseThrow();
    boolean[] free = new boolean[2];
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      FeedbackLaw law =
          bounds.takesVelocities() ? new VelocityLaw(kernel) : new AccelerationLaw(kernel);
      OpenLoop model = law.openLoop();
      LaggingBase base = new LaggingBase(bounds, bounds.takesVelocities(), 0, 0);
      base.lag *= seed % 3 == 0 ? 0 : 1;
      base.shuffle(random);
      Demand demand = Demand.SILENCE;
      double turn = 0;
      double[] push = new double[2];
      int stopsAt = 20 + random.nextInt(150);
      Stop stop = null;
      for (int tick = 0; stop == null || base.time() <= stop.restartBy(); tick++) {
        double time = base.time();
        State seen = base.measure();
        law.observe(time, seen, true);
        if (stop != null) {
          model.carryOut(stop, time, free, push);
          if (time >= stop.restartFrom()) {
            double np = bounds.positionError();
            double x = stop.ends().anchor(0, seen.x, np);
            double y = stop.ends().anchor(1, seen.y, np);
            assertThat(stop.restarts().grown(1e-9, 1e-9).contains(x, y)).isTrue();
            assertThat(Math.max(Math.abs(x - base.truth.x), Math.abs(y - base.truth.y)))
                .isLessThan(np + 1e-9);
            assertThat(
                    Math.max(Math.abs(model.velocity(0, seen)), Math.abs(model.velocity(1, seen))))
                .isLessThanOrEqualTo(stop.restartSpeed());
            assertThat(!bounds.takesVelocities() || law.canStart(time, seen)).isTrue();
          }
        } else {
          if (tick % 60 == 0) {
            demand =
                new Demand(
                    2 * random.nextDouble() - 1,
                    seed % 2 * random.nextDouble(),
                    true,
                    demand.reason());
            turn = random.nextInt(3) * 2 - 2;
          }
          model.approach(demand, seen, free, push);
          law.turnAt(turn);
          if (tick == stopsAt) {
            stop = model.stopAfter(time, seen, push, turn, free, 0);
            base.lateness = seed % 5 == 0 ? 1 - base.lateness : base.lateness;
          }
        }
        law.issued(time, push[0], push[1]);
        if (law instanceof VelocityLaw told) {
          Vec2 body =
              new Setpoint.WorldVelocity(told.command[0], told.command[1], 0).inBody(seen.heading);
          base.send(body.x(), body.y(), told.turn());
        } else {
          base.send(push[0], push[1], 0);
        }
        for (int k = 0; k < 20; k++) {
          base.step();
        }
        if (stop != null && base.time() <= stop.restartBy()) {
          assertWithin(stop, base.truth);
        }
      }
    }
  }

  private static void assertWithin(Stop stop, State truth) {
    boolean inside = false;
    for (Area area : stop.swept()) {
      inside |= area.contains(truth.x, truth.y);
    }
    assertThat(inside).as("inside %s", stop).isTrue();
    assertThat(Math.max(Math.abs(truth.vx), Math.abs(truth.vy)))
        .isLessThanOrEqualTo(stop.axisSpeed() + 1e-9);
    assertThat(Math.hypot(truth.vx, truth.vy)).isLessThanOrEqualTo(stop.speed() + 1e-9);
  }
}
