# An inertial point. Six rooms, joined by doors that do not line up.
version: 1
bounds: {min: [0, 0], max: [30, 30]}
robot: {model: inertial_point, radius: 0.3, acceleration: 1, max_speed: 3, min_speed: 1, step: 0.25}
obstacles:
  - box: {min: [9.8, 0], max: [10.2, 9]}
  - box: {min: [9.8, 12], max: [10.2, 24]}
  - box: {min: [9.8, 27], max: [10.2, 30]}
  - box: {min: [19.8, 0], max: [20.2, 3]}
  - box: {min: [19.8, 6], max: [20.2, 30]}
  - box: {min: [0, 14.8], max: [3, 15.2]}
  - box: {min: [6, 14.8], max: [13.5, 15.2]}
  - box: {min: [16.5, 14.8], max: [25, 15.2]}
  - box: {min: [28, 14.8], max: [30, 15.2]}
mission:
  start: {position: [4, 4], velocity: [1.5, 0]}
  goals: [[24, 25]]
  tolerance: 0.5
