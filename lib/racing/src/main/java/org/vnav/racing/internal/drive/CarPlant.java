package org.vnav.racing.internal.drive;

import java.util.List;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.sim.Plant;
import org.vnav.racing.internal.car.Car;

/** What the simulated cars share. */
abstract class CarPlant implements Plant {
  /** Indexed as a {@link Car}'s state is. */
  final double[] car = new double[Car.STATES];

  private final State state = new State(1);
  private final double period;

  CarPlant(double period, State start) {
    this.period = period;
    Vec2 body = CarStates.bodyVelocity(start);
    double[] first = {start.x, start.y, start.heading, body.x(), body.y(), start.extra[0]};
    System.arraycopy(first, 0, car, 0, Car.STATES);
  }

  @Override
  public double period() {
    return period;
  }

  @Override
  public State state() {
    double cos = Math.cos(car[Car.HEADING]);
    double sin = Math.sin(car[Car.HEADING]);
    state.heading = Planar.wrap(car[Car.HEADING]);
    state.extra[0] = car[Car.OMEGA];
    return state.set(
        car[Car.X],
        car[Car.Y],
        car[Car.VX] * cos - car[Car.VY] * sin,
        car[Car.VX] * sin + car[Car.VY] * cos);
  }

  @Override
  public List<String> inputColumns() {
    return CarStates.INPUTS;
  }

  @Override
  public List<String> extraColumns() {
    return CarStates.EXTRAS;
  }

  @Override
  public boolean hasHeading() {
    return true;
  }
}
