package org.vnav.ics.internal.model;

import java.util.List;
import org.vnav.core.control.State;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.plane.Planar;
import org.vnav.ics.internal.check.Knot;

/**
 * A car's two inputs as the speed and the steering angle at the end of a step, with the rates at
 * which to get there. Not thread-safe.
 */
final class CarDrive implements Vehicle.Drive {
  /** m/s above which the rate of turn tells the steering angle. Below, it is reckoned. */
  private static final double ROLLING = 0.3;

  /** What a message's floats may be off by, in m/s or radians. */
  private static final double ROUNDING = 1e-6;

  private final CarLike car;
  private double speed;
  private double steering;
  private double acceleration;
  private double steeringRate;
  private double reckonedAt;

  CarDrive(CarLike car) {
    this.car = car;
  }

  @Override
  public List<String> extras() {
    return List.of("steering");
  }

  @Override
  public Setpoint.Kind requests() {
    return Setpoint.Kind.ACKERMANN;
  }

  @Override
  public void complete(Input.Odometry odometry, Knot state) {
    reckon(odometry.time());
    if (Double.isNaN(state.turn)) {
      // θ' = v tan ξ / L
      state.turn =
          (car.reverses() ? Math.abs(state.speed) : state.speed) > ROLLING
              ? Math.atan(odometry.yawRate() * car.wheelbase() / state.speed)
              : steering;
    }
    speed = Double.isFinite(state.speed) ? state.speed : speed;
    steering = Double.isFinite(state.turn) ? state.turn : steering;
  }

  private void reckon(double time) {
    double seconds = time > reckonedAt ? Math.min(Vehicle.STEP, time - reckonedAt) : 0;
    reckonedAt = time;
    speed = speedAfter(seconds);
    steering = steeringAfter(seconds);
  }

  private double speedAfter(double seconds) {
    return car.feasible(speed + acceleration * seconds);
  }

  private double steeringAfter(double seconds) {
    return Planar.clamp(steering + steeringRate * seconds, car.maxSteering());
  }

  @Override
  public Setpoint setpoint(double time, double longitudinal, double lateral) {
    reckon(time);
    acceleration = longitudinal;
    steeringRate = lateral;
    return new Setpoint.Ackermann(
        steeringAfter(Vehicle.STEP),
        Math.abs(steeringRate),
        speedAfter(Vehicle.STEP),
        Math.abs(acceleration));
  }

  @Override
  public Setpoint release() {
    return new Setpoint.Ackermann(steering, 0, 0, car.maxAcceleration());
  }

  /** The simulated car's controller: it moves towards each value at the rate that it was given. */
  static void obey(Setpoint setpoint, State measured, double[] inputs) {
    Setpoint.Ackermann order = (Setpoint.Ackermann) setpoint;
    double speed =
        measured.vx * Math.cos(measured.heading) + measured.vy * Math.sin(measured.heading);
    // A value that is asked to stay while its rate is not 0 is being pushed against its limit.
    inputs[0] =
        rate(order.speed() - speed, order.acceleration(), order.speed() > ROUNDING ? 1 : -1);
    inputs[1] = rate(order.steering() - measured.extra[0], order.steeringRate(), order.steering());
  }

  private static double rate(double gap, double size, double sideOfLimit) {
    if (size == 0) {
      return Math.abs(gap) < ROUNDING ? 0 : gap / Vehicle.STEP;
    }
    boolean blocked = Math.abs(gap) < Math.min(ROUNDING, size * Vehicle.STEP / 2);
    return Math.copySign(size, blocked ? sideOfLimit : gap);
  }
}
