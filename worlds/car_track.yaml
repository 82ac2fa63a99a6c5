# A closed track, whose driver would leave it.
version: 1
bounds: {min: [0, 0], max: [20, 13]}
robot: {model: dubins_car, radius: 0.3, speed: 2, wheelbase: 1, max_steering: 0.6}
obstacles:
  - {name: infield, polygon: [[5, 3.5], [15, 3.5], [16.5, 5], [16.5, 8], [15, 9.5], [13.5, 9.5], [11.5, 6.5], [8.5, 6.5], [6.5, 9.5], [5, 9.5], [3.5, 8], [3.5, 5]]}
  - {name: bend, polygon: [[8, 13], [10, 10], [12, 13]]}
  - polygon: [[0, 0], [3, 0], [0, 3]]
  - polygon: [[20, 0], [20, 3], [17, 0]]
  - polygon: [[20, 13], [17, 13], [20, 10]]
  - polygon: [[0, 13], [0, 10], [3, 13]]
envelope: {samples: 100000, horizon: 6, choices: 31}
mission:
  start: {position: [8, 1.75], heading: 0}
