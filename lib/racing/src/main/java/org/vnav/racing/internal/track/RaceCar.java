package org.vnav.racing.internal.track;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.internal.Require;
import org.vnav.core.internal.car.Steerable;
import org.vnav.core.internal.judge.Footprinted;
import org.vnav.core.internal.judge.Limit;
import org.vnav.core.world.Robot;
import org.vnav.core.world.World;
import org.vnav.racing.internal.car.Car;

/**
 * The robot of a racing world, with its track and the grid that its kernel is to have.
 *
 * @param radius metres about the centre of gravity, which hold any footprint
 * @param maxSteeringRate rad/s; empty for wheels that turn at once
 */
public record RaceCar(
    Car car,
    double radius,
    Optional<Polygon> footprint,
    OptionalDouble maxSteeringRate,
    Track track,
    Gridding grid)
    implements Robot, Footprinted, Steerable, Limit.Listed {
  public static final String MODEL = "race_car";

  public RaceCar {
    Require.notNegative("radius", radius);
    if (2 * radius >= track.width()) {
      throw new InputException(
          "the car is wider than the track at its narrowest",
          "use a car of the track's scale, or check radius");
    }
  }

  public static RaceCar of(World world) {
    return (RaceCar) world.robot();
  }

  @Override
  public List<Limit> limits() {
    double curvature = Math.tan(car.maxSteering()) / (car.lf() + car.lr());
    return List.of(
        Limit.ability("max_speed", Limit.Quantity.SPEED, car.maxSpeed()),
        Limit.ability("max_steering", Limit.Quantity.CURVATURE, curvature));
  }

  @Override
  public String model() {
    return MODEL;
  }

  @Override
  public double wheelbase() {
    return car.lf() + car.lr();
  }

  @Override
  public double rearAxle() {
    return car.lr();
  }

  @Override
  public double maxSteering() {
    return car.maxSteering();
  }
}
