package org.vnav.racing.internal.drive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.racing.internal.car.Car;
import org.vnav.racing.internal.track.Actuators;
import org.vnav.racing.internal.track.Gridding;
import org.vnav.racing.internal.track.RaceCar;
import org.vnav.racing.internal.track.Track;
import org.vnav.racing.internal.track.Unmapped;

/** The bound behind "an ERROR before it leaves the track", against figures worked out apart. */
class EdgeWatchTest {
  private static final double RADIUS = 0.25;
  private static final Vec2 INSIDE = new Vec2(5, 0);

  /** A car of 4 kg, whose axles give 20 N and 30 N and whose drive 40 N: (20 + 50) / 4 m/s². */
  private static final Car CAR =
      new Car(
          4,
          0.05,
          0.16,
          0.17,
          new Car.Tyre(4, 1.5, 20),
          new Car.Tyre(5, 1.5, 30),
          new Car.Motor(39, 2, 1, 0, -0.5, 1),
          0.4,
          1,
          7);

  /** A square ring 2 m wide, whose first side lies along y = 0, with a post on it. */
  private static EdgeWatch watch() {
    Track track =
        Track.between(
            Box.of(0, 0, 20, 20).corners(),
            Box.of(1, 1, 19, 19).corners(),
            Box.of(-1, -1, 21, 21).corners());
    RaceCar racer =
        new RaceCar(CAR, RADIUS, Optional.empty(), OptionalDouble.of(3), track, Gridding.USUAL);
    World world =
        World.builder(Box.of(-2, -2, 22, 22), racer)
            .obstacle(Obstacle.fixed("post", new Disc(new Vec2(12, 0), 0.2)))
            .extension(new Unmapped(2, 1.6, 5, List.of()))
            .tracking(
                new Tracking(
                    25, 0, 0, 0.03, 0.1, 0.06, 0, Tracking.Commanded.VELOCITY, 0.1, 0, 0.02, 0))
            .build();
    return new EdgeWatch(world, Actuators.of(world).orElseThrow());
  }

  private static State at(double x, double y, double vx, double vy) {
    return new State(1).set(x, y, vx, vy);
  }

  @Test
  void aMeasurementMustLeaveRoomForAllThatCanHappenBeforeTheNextCommandActs() {
    // In 0.1 s at 5 m/s: 0.0424 of position, 0.0141 of velocity, 0.01 of heading, 0.0875 of push.
    double needed = RADIUS + 0.1541;
    EdgeWatch watch = watch();
    assertThat(watch.staysClear(at(5, 1 - needed - 0.001, 5, 0), INSIDE)).isTrue();
    assertThat(watch.staysClear(at(5, 1 - needed + 0.001, 5, 0), INSIDE)).isFalse();
    assertThat(watch.staysClear(at(5, 0.7 - needed - 0.001, 4, 3), INSIDE)).isTrue();
    assertThat(watch.staysClear(at(5, 0.7 - needed + 0.001, 4, 3), INSIDE)).isFalse();
    assertThat(watch.staysClear(at(11.3 - needed - 0.001, 0, 5, 0), INSIDE)).isTrue();
    assertThat(watch.staysClear(at(11.3 - needed + 0.001, 0, 5, 0), INSIDE)).isFalse();
  }

  @Test
  void aCarBeyondAnEdgeOrWithinABoxIsNotClear() {
    EdgeWatch watch = watch();
    assertThat(watch.staysClear(at(5, 4, 0, 0), INSIDE)).isFalse();
    assertThat(watch.staysClear(at(5, 0, 0, 0), INSIDE)).isTrue();
    watch.see(List.of(new Pose(5, 0, 0)));
    assertThat(watch.staysClear(at(5, 0, 0, 0), INSIDE)).isFalse();
  }

  @Test
  void noStateOrInputAcceleratesTheCarBeyondItsBound() {
    SplittableRandom random = new SplittableRandom(1);
    double[] rates = new double[Car.STATES];
    double most = 0;
    for (int k = 0; k < 20_000; k++) {
      double[] s = {
        0, 0, 0, random.nextDouble(7), random.nextDouble(-4, 4), random.nextDouble(-9, 9)
      };
      CAR.rates(s, random.nextDouble(-0.4, 0.4), random.nextDouble(-0.5, 1), rates);
      most =
          Math.max(
              most,
              Math.hypot(
                  rates[Car.VX] - s[Car.VY] * s[Car.OMEGA],
                  rates[Car.VY] + s[Car.VX] * s[Car.OMEGA]));
    }
    assertThat(most).isBetween(0.75 * CAR.greatestAcceleration(), CAR.greatestAcceleration());
  }
}
