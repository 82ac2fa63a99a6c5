package org.vnav.racing.internal.drive;

import java.util.List;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.internal.car.DriveLink;
import org.vnav.core.internal.plane.Planar;
import org.vnav.racing.internal.car.Car;
import org.vnav.racing.internal.car.Integrator;
import org.vnav.racing.internal.track.Actuators;

/**
 * The full bicycle model behind a base that reads only a speed and a steering angle. Commands come
 * late, the wheels turn at a limited rate, and the speed follows with a first-order lag, within
 * what the motor can do.
 */
public final class ActuatedPlant extends CarPlant {
  /** Seconds of a step. */
  private static final double STEP = 0.002;

  private final Actuators actuators;
  private final Car model;
  private final DriveLink link;
  private final Integrator integrator;
  private final double[] coasting = new double[Car.STATES];
  private double steering;

  /** {@code errors} is a value of {@link PointMasses#ERRORS}. */
  public ActuatedPlant(Actuators actuators, State start, String errors, long seed) {
    super(actuators.period(), start);
    this.actuators = actuators;
    model = actuators.car();
    link = new DriveLink(actuators.bounds(), errors, seed, car[Car.VX]);
    integrator = new Integrator(model, STEP);
  }

  @Override
  public double measure(double now, State out) {
    link.measure(now, state(), out);
    out.extra[0] += link.yawRateError(model.lf() + model.lr());
    return now;
  }

  @Override
  public void command(Command command) {
    link.send(command);
  }

  @Override
  public double advance(double now, double until) {
    for (double time = now; time < until; ) {
      double end = Math.min(Math.min(until, time + STEP), link.deliver(time));
      step(end - time);
      time = end;
    }
    return until;
  }

  private void step(double h) {
    double wanted = Planar.clamp(link.steering(), model.maxSteering());
    double turn = Planar.clamp(wanted - steering, actuators.steeringRate() * h);
    // The speed loop finds the duty cycle for v' = (u − v) / T.
    Car.Motor motor = model.motor();
    double speed = car[Car.VX];
    double gain = (Math.max(0, link.speed()) - speed) / Math.max(link.speedLag(), STEP);
    model.rates(car, steering, 0, coasting);
    double duty =
        motor.duty(speed, motor.force(speed, 0) + model.mass() * (gain - coasting[Car.VX]));
    integrator.advance(
        car, steering + turn / 2, Math.max(motor.minDuty(), Math.min(motor.maxDuty(), duty)), h);
    steering += turn;
  }

  @Override
  public List<String> inputColumns() {
    return DriveLink.INPUTS;
  }
}
