package org.vnav.core.world;

/** A robot model with its parameters. Its body is a disc. Implementations are value types. */
public interface Robot {
  /** The value of {@code robot.model} in the world file. */
  String model();

  /** Metres. */
  double radius();
}
