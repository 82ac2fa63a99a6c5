# A straight road, too narrow to turn in and long enough for a minute. The envelope ignores x.
version: 1
bounds: {min: [0, 0], max: [150, 4]}
robot: {model: dubins_car, radius: 0.3, speed: 2, wheelbase: 1, max_steering: 0.42}
envelope: {scales: {y: 1, heading: 2}, samples: 20000, horizon: 5, margin: 5}
mission:
  start: {position: [12, 2], heading: 0}
