# A car on real actuators backs away from a wall, and crosses a yard in which someone walks.
version: 1
bounds: {min: [0, 0], max: [20, 10]}
robot:
  model: car_like
  footprint: [[0.8, 0.3], [-0.2, 0.3], [-0.2, -0.3], [0.8, -0.3]]
  wheelbase: 0.6
  max_speed: 2
  max_reverse_speed: 0.5
  max_acceleration: 1.5
  max_steering: 0.55
  max_steering_rate: 1.2
tracking:
  rate: 50
  latency: 0.05
  lag: 0.2
  position_error: 0.02
  heading_error: 0.01
  velocity_error: 0.02
obstacles:
  - box: {min: [12, 0], max: [13, 5.5]}
  - box: {min: [6, 4.5], max: [7, 10]}
tracked:
  promise: at_rest
  error: {position: 0.05, speed: 0.2}
  movers:
    - {name: walker, disc: {center: [9.5, 0.5], radius: 0.3}, velocity: [0, 0.5], leaves: 19}
mission: {start: {position: [18.9, 3], heading: 0}, goals: [[2, 7]], tolerance: 0.6}
