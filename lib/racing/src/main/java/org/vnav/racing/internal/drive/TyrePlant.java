package org.vnav.racing.internal.drive;

import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.internal.plane.Planar;
import org.vnav.racing.internal.car.Car;
import org.vnav.racing.internal.car.Integrator;
import org.vnav.racing.internal.car.Trims;

/** The full bicycle model (equation 1), driven by steering and duty cycle. */
public final class TyrePlant extends CarPlant {
  /** Seconds of a step: a tenth of the tracker's own. */
  private static final double STEP = 0.002;

  private final Car model;
  private final Integrator integrator;
  private double steering;
  private double duty;

  public TyrePlant(Car model, Trims trims, State start) {
    super(CarStates.period(trims), start);
    this.model = model;
    integrator = new Integrator(model, STEP);
  }

  @Override
  public void command(Command command) {
    steering = Planar.clamp(command.values[0], model.maxSteering());
    duty = Math.max(model.motor().minDuty(), Math.min(model.motor().maxDuty(), command.values[1]));
  }

  @Override
  public double advance(double now, double until) {
    integrator.advance(car, steering, duty, until - now);
    return until;
  }
}
