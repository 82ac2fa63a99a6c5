# A yard with four obstacles, whose driver aims at them.
version: 1
bounds: {min: [0, 0], max: [16, 16]}
robot: {model: dubins_car, radius: 0.3, speed: 2, wheelbase: 1, max_steering: 0.6}
obstacles:
  - disc: {center: [4.8, 4.8], radius: 1.2}
  - box: {min: [10, 3.8], max: [12.2, 6]}
  - polygon: [[3.6, 10], [6.2, 10.4], [4.6, 12.4]]
  - disc: {center: [11.2, 11.2], radius: 1}
envelope: {samples: 100000, horizon: 6, choices: 15}
mission:
  start: {position: [6, 8], heading: 0}
