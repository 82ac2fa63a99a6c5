package org.vnav.planning.internal.agent;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.internal.RungeKutta;
import org.vnav.core.internal.car.KinematicCar;
import org.vnav.core.internal.judge.Footprinted;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.plane.Planar;
import org.vnav.planning.Agent;

/**
 * A {@code car_like} robot for the planners, with the state (x, y, heading, speed, steering). Its
 * controls change the speed and the steering by whole notches, so that from rest it can stop
 * exactly, and straighten its wheels.
 */
public record CarAgent(KinematicCar car) implements Agent, Footprinted {
  static final int SPEED = 3;
  private static final int STEERING = 4;

  /** m/s or radians of rounding, so that a value exactly at its limit is allowed. */
  private static final double ROUNDING = 1e-9;

  /** Seconds of a step: at least, and at most. */
  private static final double SHORTEST = 0.25;

  private static final double LONGEST = 1;

  /** The most radians that the heading or the wheels turn in one step of integration. */
  private static final double FINEST = 0.2;

  @Override
  public String model() {
    return car.model();
  }

  @Override
  public double radius() {
    return car.radius();
  }

  @Override
  public Optional<Polygon> footprint() {
    return car.footprint();
  }

  /** Radians per metre, at most. */
  public double curvature() {
    return Math.tan(car.maxSteering() + ROUNDING) / car.wheelbase();
  }

  /** Long enough to turn the wheels from straight to the lock, where it can be. */
  @Override
  public double step() {
    return Math.max(
        SHORTEST,
        Math.min(LONGEST, Math.ceil(20 * car.maxSteering() / car.maxSteeringRate()) / 20));
  }

  @Override
  public List<Coordinate> coordinates() {
    return List.of(
        Coordinate.X,
        Coordinate.Y,
        Coordinate.heading(1 / curvature()),
        new Coordinate("speed", -car.maxReverseSpeed(), car.maxSpeed(), step(), false),
        Coordinate.within(
            "steering", car.maxSteering(), speedNotch() * step() / car.maxSteering()));
  }

  @Override
  public List<Input> inputs() {
    return List.of(
        new Input("acceleration", -car.maxAcceleration(), car.maxAcceleration()),
        new Input("steering_rate", -car.maxSteeringRate(), car.maxSteeringRate()));
  }

  private double speedNotch() {
    double notch =
        Math.min(
            car.maxAcceleration() * step(),
            Math.min(car.maxSpeed() / 2, 0.3 / curvature() / step()));
    return car.maxReverseSpeed() > 0 ? Math.min(notch, car.maxReverseSpeed()) : notch;
  }

  @Override
  public List<double[]> controls() {
    double steeringNotch =
        car.maxSteering()
            / Math.ceil(car.maxSteering() / (car.maxSteeringRate() * step()) - ROUNDING);
    List<double[]> all = new ArrayList<>();
    for (int faster : new int[] {0, -1, 1}) {
      for (int left : new int[] {0, -1, 1}) {
        all.add(new double[] {faster * speedNotch() / step(), left * steeringNotch / step()});
      }
    }
    return all;
  }

  @Override
  public double topSpeed() {
    return car.maxSpeed() + ROUNDING;
  }

  @Override
  public void advance(double[] from, double[] control, double seconds, double[] to) {
    RungeKutta.Equation equation =
        (state, rates) -> {
          rates[0] = state[SPEED] * Math.cos(state[2]);
          rates[1] = state[SPEED] * Math.sin(state[2]);
          // θ' = v tan ξ / L. A step that would pass the lock is refused afterwards.
          rates[2] =
              state[SPEED]
                  * Math.tan(Planar.clamp(state[STEERING], car.maxSteering()))
                  / car.wheelbase();
          rates[SPEED] = control[0];
          rates[STEERING] = control[1];
        };
    double turning =
        Math.max(
            Math.abs(control[1]),
            (Math.abs(from[SPEED]) + Math.abs(control[0] * seconds)) * curvature());
    int parts = 1 + (int) (turning * Math.abs(seconds) / FINEST);
    System.arraycopy(from, 0, to, 0, from.length);
    RungeKutta rule = new RungeKutta(from.length);
    for (int part = 0; part < parts; part++) {
      rule.step(equation, to, seconds / parts);
    }
    to[2] = Planar.wrap(to[2]);
  }

  @Override
  public boolean admits(double[] from, double[] to, double seconds) {
    return isFeasible(from) && isFeasible(to);
  }

  private boolean isFeasible(double[] state) {
    return state[SPEED] <= topSpeed()
        && state[SPEED] >= -car.maxReverseSpeed() - ROUNDING
        && Math.abs(state[STEERING]) <= car.maxSteering() + ROUNDING;
  }
}
