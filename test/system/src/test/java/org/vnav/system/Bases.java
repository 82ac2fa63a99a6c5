package org.vnav.system;

/** The keys of a world that describe each kind of base which follows a kernel. */
enum Bases {
  IDEAL(
      """
      robot: {radius: 0.25, max_acceleration: 1, max_speed: 1}
      lattice: {step: 0.25}
      """),
  ACCELERATION(
      """
      robot: {radius: 0.25, max_acceleration: 1.6, max_speed: 1.2}
      tracking: {rate: 50, reserve: 0.6, disturbance: 0.1, position_error: 0.01,
                 velocity_error: 0.02, latency: 0.04, clock_error: 0.05}
      lattice: {step: 0.25}
      """),
  VELOCITY(
      """
      robot: {radius: 0.25, max_acceleration: 0.8, max_speed: 1.0, top_speed: 1.0, max_turn_rate: 2}
      tracking: {command: velocity, rate: 50, latency: 0.05, lag: 0.15, command_error: 0.03,
                 position_error: 0.075, heading_error: 0.02, velocity_error: 0.035, clock_error: 0.05}
      lattice: {step: 0.25}
      """),
  WHEELED(
      """
      robot: {model: differential_drive, max_speed: 1, max_reverse_speed: 0.3, max_acceleration: 1,
              footprint: [[0.25, 0.2], [-0.25, 0.2], [-0.25, -0.2], [0.25, -0.2]],
              max_turn_rate: 1.5, max_turn_acceleration: 3}
      tracking: {command: velocity, rate: 50, latency: 0.04, lag: 0.05, command_error: 0.02,
                 turn_error: 0.03, position_error: 0.03, heading_error: 0.02, velocity_error: 0.02,
                 clock_error: 0.05}
      """);

  final String keys;

  Bases(String keys) {
    this.keys = keys;
  }
}
