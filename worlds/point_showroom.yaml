# An inertial point. One winding way through rooms with furniture.
version: 1
bounds: {min: [0, 0], max: [30, 30]}
robot: {model: inertial_point, radius: 0.3, acceleration: 1, max_speed: 3, min_speed: 1, step: 0.25}
obstacles:
  - box: {min: [0, 7.3], max: [25, 7.7]}
  - box: {min: [5, 14.8], max: [30, 15.2]}
  - box: {min: [0, 22.3], max: [25, 22.7]}
  - box: {min: [11, 0], max: [11.4, 4]}
  - box: {min: [18, 3.5], max: [18.4, 7.3]}
  - box: {min: [19, 7.7], max: [19.4, 11.3]}
  - box: {min: [11, 11.2], max: [11.4, 14.8]}
  - box: {min: [11, 18.7], max: [11.4, 22.3]}
  - box: {min: [18, 15.2], max: [18.4, 18.8]}
  - box: {min: [17, 25.5], max: [19, 27]}
  - disc: {center: [11, 26], radius: 1}
mission:
  start: {position: [3, 3.5], velocity: [1.5, 0]}
  goals: [[4, 26.5]]
  tolerance: 0.5
