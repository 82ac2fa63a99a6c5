# A bike in an open field, whose rider would throw it over. Only the balance is guarded.
version: 1
bounds: {min: [-200, -200], max: [200, 200]}
robot: {model: bike, radius: 0.3, speed: 3, wheelbase: 1, max_steering: 0.78, height: 1, max_lean: 0.6, step: 0.1}
envelope: {scales: {lean: 1, lean_rate: 0.3}, samples: 20000, horizon: 3}
mission:
  start: {position: [0, 0]}
