package org.vnav.ics;

import java.util.List;
import java.util.Optional;
import org.vnav.core.geometry.Vec2;

/**
 * A vehicle with any dynamics, whose body is a disc. Its state is a position p and an array z of
 * everything else, which moves by z' = f(z, u) and p' = g(z, u) under inputs u. Neither depends on
 * the position, which is what lets one manoeuvre serve a whole slice. Units are SI. Implementations
 * are immutable, and do not change the arrays that they are given to read.
 */
public interface VehicleModel {
  /** The length of z. */
  int coordinates();

  /** Whether a coordinate of z is an angle in radians, to which a full turn makes no difference. */
  default boolean isAngle(int coordinate) {
    return false;
  }

  /** The length of u. */
  int inputs();

  double radius();

  /** Seconds for which an input is held. */
  default double step() {
    return 0.1;
  }

  /** A bound on |p''| while an input is held. The check rests on it, and tests it as it goes. */
  double maxAcceleration();

  /** Writes f(z, u) into {@code rates}. */
  void rates(double[] z, double[] u, double[] rates);

  /** g(z, u), along the world's axes. */
  Vec2 velocity(double[] z, double[] u);

  /** The manoeuvres to try among any obstacles, such as ways to brake. The plainest comes first. */
  List<EvasiveManoeuvre> brakes();

  /** A manoeuvre that takes on a moving obstacle's velocity and keeps it, if the vehicle can. */
  default Optional<EvasiveManoeuvre> imitating(MovingObstacle obstacle) {
    return Optional.empty();
  }
}
