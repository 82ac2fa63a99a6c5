# A door that opens on request. The robot asks, waits clear of it, and enters with a way out in hand.
version: 1
bounds: {min: [0, 0], max: [8, 4]}
robot: {radius: 0.25, max_acceleration: 1.6, max_speed: 1.2}
tracking: {rate: 50, reserve: 0.6, disturbance: 0.1, position_error: 0.01, velocity_error: 0.02,
           latency: 0.04, clock_error: 0.05}
lattice: {step: 0.25}
obstacles:
  - {name: south_wall, box: {min: [3.9, 0], max: [4.1, 1.3]}}
  - {name: north_wall, box: {min: [3.9, 2.7], max: [4.1, 4]}}
doors:
  - name: lab_door
    box: {min: [3.95, 1.3], max: [4.05, 2.7]}
    stays_open: 4
    closing_delay: 1
    simulated: {travel: 3}
mission:
  start: {position: [1, 1]}
  goals: [[7, 3], [1, 1]]
