package org.vnav.core.internal.car;

import org.vnav.core.internal.judge.Footprinted;
import org.vnav.core.world.Robot;

/** A car whose wheels do not slip. Its frame has the middle of the rear axle at the origin. */
public interface KinematicCar extends Robot, Footprinted, Steerable {

  /** m/s. */
  double maxSpeed();

  /** m/s; 0 if it cannot reverse. */
  double maxReverseSpeed();

  /** m/s², for braking too. */
  @Override
  double maxAcceleration();

  /** Rad/s. */
  double maxSteeringRate();
}
