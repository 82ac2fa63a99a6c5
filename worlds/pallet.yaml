# A pallet is put down in the near gap while the robot drives at it, and is taken away later.
version: 1
bounds: {min: [0, 0], max: [10, 6]}
robot: {radius: 0.25, max_acceleration: 1.6, max_speed: 1.2}
tracking: {rate: 50, reserve: 0.6, disturbance: 0.1, position_error: 0.01, velocity_error: 0.02,
           latency: 0.04, clock_error: 0.05}
lattice: {step: 0.25}
obstacles:
  - {name: rack, box: {min: [4.5, 2], max: [5.5, 4.2]}}
changes:
  - {at: 1.5, add: {name: pallet, box: {min: [4.5, 0.3], max: [5.5, 1.7]}}}
  - {at: 8, remove: pallet}
mission:
  start: {position: [1, 1]}
  goals: [[9, 1], [1, 1]]
