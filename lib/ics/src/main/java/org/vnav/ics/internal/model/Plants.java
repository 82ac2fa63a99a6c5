package org.vnav.ics.internal.model;

import java.util.List;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.RungeKutta;
import org.vnav.core.internal.car.DriveLink;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Tracking;

/**
 * The simulated car and spaceship. They share no arithmetic with the manoeuvres, so a run also
 * tests the integration on which the check rests.
 */
final class Plants {
  private Plants() {}

  /** The classical Runge-Kutta method on s' = f(s, u), with inputs that saturate. */
  private abstract static class Integrated implements Plant, RungeKutta.Equation {
    /** Seconds of one step of the method, at most. */
    private static final double FINE = 0.02;

    final State state = new State(1);
    final double[] inputs = new double[2];
    final double[] values;
    private final RungeKutta rule;

    Integrated(double... start) {
      values = start;
      rule = new RungeKutta(start.length);
    }

    /** Holds {@link #values} to their limits, and copies them to the state. */
    abstract void publish();

    @Override
    public double advance(double now, double until) {
      int parts = (int) Math.max(1, Math.ceil((until - now) / FINE - 1e-6));
      double h = (until - now) / parts;
      for (int part = 0; part < parts; part++) {
        rule.step(this, values, h);
        publish();
      }
      return until;
    }

    @Override
    public double period() {
      return Vehicle.STEP;
    }

    @Override
    public State state() {
      return state;
    }

    @Override
    public boolean hasHeading() {
      return true;
    }
  }

  /** The state is x, y, θ, v, ξ (eq. 8). */
  static class Car extends Integrated {
    final CarLike car;

    Car(CarLike car, Mission start) {
      super(start.position().x(), start.position().y(), start.heading(), speedOf(start), 0);
      this.car = car;
      publish();
    }

    @Override
    public void command(Command command) {
      inputs[0] = Planar.clamp(command.values[0], car.maxAcceleration());
      inputs[1] = Planar.clamp(command.values[1], car.maxSteeringRate());
    }

    @Override
    public void rates(double[] at, double[] out) {
      double speed = car.feasible(at[3]);
      out[0] = speed * Math.cos(at[2]);
      out[1] = speed * Math.sin(at[2]);
      out[2] = speed * Math.tan(Planar.clamp(at[4], car.maxSteering())) / car.wheelbase();
      out[3] = inputs[0];
      out[4] = inputs[1];
    }

    @Override
    void publish() {
      values[3] = car.feasible(values[3]);
      values[4] = Planar.clamp(values[4], car.maxSteering());
      state.set(
          values[0], values[1], values[3] * Math.cos(values[2]), values[3] * Math.sin(values[2]));
      state.heading = Planar.wrap(values[2]);
      state.extra[0] = values[4];
    }

    @Override
    public double yawRate(State of) {
      return (of.vx * Math.cos(of.heading) + of.vy * Math.sin(of.heading))
          * Math.tan(of.extra[0])
          / car.wheelbase();
    }

    @Override
    public List<String> inputColumns() {
      return List.of("acceleration", "steering_rate");
    }

    @Override
    public List<String> extraColumns() {
      return List.of("steering");
    }
  }

  private static double speedOf(Mission start) {
    boolean backs =
        start.velocity().dot(new Vec2(Math.cos(start.heading()), Math.sin(start.heading()))) < 0;
    return backs ? -start.velocity().length() : start.velocity().length();
  }

  /**
   * A car whose base reads only a speed and a steering angle. It gets them late, follows each with
   * a first-order lag within its limits, and settles at a speed that is off by the velocity's
   * error.
   */
  static final class ActuatedCar extends Car {
    /** Seconds for which its inputs are held. */
    private static final double HELD = 0.005;

    private final Tracking bounds;
    private final DriveLink link;

    ActuatedCar(CarLike car, Mission start, Tracking bounds, String errors, long seed) {
      super(car, start);
      this.bounds = bounds;
      link = new DriveLink(bounds, errors, seed, speedOf(start));
    }

    @Override
    public double period() {
      return 1 / bounds.rate();
    }

    @Override
    public double measure(double now, State out) {
      link.measure(now, state, out);
      return now;
    }

    @Override
    public void command(Command command) {
      link.send(command);
    }

    @Override
    public double advance(double now, double until) {
      for (double time = now; time < until; ) {
        double end = Math.min(Math.min(until, time + HELD), link.deliver(time));
        double speed = link.speed() == 0 ? 0 : car.feasible(link.speed() + link.speedBias());
        inputs[0] = pull(speed - values[3], link.speedLag(), car.maxAcceleration(), end - time);
        inputs[1] =
            pull(
                link.steering() - values[4], link.steeringLag(), car.maxSteeringRate(), end - time);
        time = super.advance(time, end);
      }
      return until;
    }

    /** The mean rate over h seconds at which a first-order loop closes a gap, within a limit. */
    private static double pull(double gap, double lag, double limit, double h) {
      return Planar.clamp(gap * -Math.expm1(-h / lag) / h, limit);
    }

    @Override
    public List<String> inputColumns() {
      return DriveLink.INPUTS;
    }
  }

  /** The state is x, y, θ and their rates (eq. 17). */
  static final class Ship extends Integrated {
    private final Spaceship ship;

    Ship(Spaceship ship, Mission start) {
      super(
          start.position().x(),
          start.position().y(),
          start.heading(),
          start.velocity().x(),
          start.velocity().y(),
          0);
      this.ship = ship;
      publish();
    }

    @Override
    public void command(Command command) {
      inputs[0] = Math.max(0, Math.min(ship.maxThrust(), command.values[0]));
      inputs[1] = Planar.clamp(command.values[1], ship.maxTorque());
    }

    @Override
    public void rates(double[] at, double[] out) {
      System.arraycopy(at, 3, out, 0, 3);
      out[3] = inputs[0] == 0 ? 0 : inputs[0] * Math.cos(at[2]);
      out[4] = inputs[0] == 0 ? 0 : inputs[0] * Math.sin(at[2]);
      out[5] = inputs[1];
    }

    @Override
    void publish() {
      state.set(values[0], values[1], values[3], values[4]);
      state.heading = Planar.wrap(values[2]);
      state.extra[0] = values[5];
    }

    @Override
    public List<String> inputColumns() {
      return List.of("thrust", "torque");
    }

    @Override
    public List<String> extraColumns() {
      return List.of("turn_rate");
    }
  }
}
