# Static. The robot cannot fly slower than 1.1 m/s, and no corridor is wide enough to circle in.
# It starts towards the dead end at the lower right, and must turn off well before it.
version: 1
bounds: {min: [0, 0], max: [15, 9]}
robot: {radius: 0.2, max_acceleration: 1.0, max_speed: 2.0, min_speed: 1.1}
lattice: {step: 0.25}
obstacles:
  - {name: west_block, box: {min: [1.75, 1.75], max: [4.5, 7.25]}}
  - {name: middle_block, box: {min: [6.25, 1.75], max: [9, 7.25]}}
  - {name: east_block, box: {min: [10.75, 1.75], max: [15, 9]}}
mission:
  start: {position: [1, 0.875], velocity: [2, 0]}
  policy: steady
