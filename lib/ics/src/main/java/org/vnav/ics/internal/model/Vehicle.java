package org.vnav.ics.internal.model;

import java.util.List;
import java.util.Optional;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Robot;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.ics.internal.check.Dynamics;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Manoeuvre;

/** A model that can also travel: the ways of driving among which a navigator chooses. */
public interface Vehicle extends Dynamics {
  /** Seconds of a step, for every model. */
  double STEP = 0.1;

  /** The model of a world's robot, on actuators if the world bounds a car's. */
  static Vehicle of(World world) {
    return world.robot() instanceof CarLike car && world.tracking().isPresent()
        ? new LaggingCar(car, world.tracking().get())
        : of(world.robot());
  }

  /** The model of an ideal robot, which is one of the three that the check knows. */
  static Vehicle of(Robot robot) {
    if (robot instanceof CarLike car) {
      return new CarDynamics(car);
    }
    return robot instanceof Spaceship ship
        ? new ShipDynamics(ship)
        : new PointDynamics((DoubleIntegrator) robot, STEP);
  }

  @Override
  default double step() {
    return STEP;
  }

  /** How many ways of driving there are. The last one stops. */
  int aims();

  /**
   * Adds some steps of one way of driving.
   *
   * @param bearing radians towards the goal
   */
  void drive(Manoeuvre manoeuvre, int aim, int steps, double bearing);

  /** Adds one step of slowing down, from a state that no checked manoeuvre fits. */
  default void pullUp(Manoeuvre manoeuvre) {
    drive(manoeuvre, aims() - 1, 1, 0);
    manoeuvre.abandon("slow down");
  }

  /** Seconds that it takes to change course thoroughly. */
  double lookAhead();

  /** The m/s at which it travels. */
  double cruise();

  /** About the m/s² at which it stops. */
  double braking();

  /**
   * As {@link #drive}, but as fast as the limits allow in that direction, to get out of the way.
   */
  default void dodge(Manoeuvre manoeuvre, int aim, int steps, double bearing) {
    drive(manoeuvre, aim, steps, bearing);
  }

  /** Metres of the tightest turn; 0 for a robot that can leave a place in any direction. */
  default double turningRadius() {
    return 0;
  }

  /** Whether it can back up. */
  default boolean reverses() {
    return false;
  }

  /** The m/s up to which it counts as being at rest. */
  default double restingSpeed() {
    return 0;
  }

  /** Adds some steps of doing as a commander asks, within the limits. */
  void obey(Manoeuvre manoeuvre, Setpoint request, int steps);

  /** A new drive, for one robot. */
  Drive drive();

  /**
   * A simulated robot at the start of a setup's mission. It integrates the equations in its own
   * way.
   */
  Environment environment(Setup setup);

  /** Between a vehicle's two inputs and the setpoints of its base. */
  interface Drive {
    /** The name of the state's further coordinate, if it has one. */
    List<String> extras();

    Setpoint.Kind requests();

    /**
     * The bounds of a real base, which is told each step's inputs by the clock; empty for an ideal
     * one.
     */
    default Optional<Tracking> bounds() {
      return Optional.empty();
    }

    /** Whether the base has done what its bounds allow, since this was last asked. */
    default boolean keptBounds() {
      return true;
    }

    /** Fills in what was not measured. */
    default void complete(Input.Odometry odometry, Knot state) {}

    Setpoint setpoint(double time, double longitudinal, double lateral);

    Setpoint release();
  }
}
