# A lander in a shaft, whose pilot would crash it. vnav plan lands it softly instead.
version: 1
bounds: {min: [-8, 0], max: [8, 30]}
robot: {model: lunar_lander, radius: 0.5, gravity: 1.62, max_thrust: 4, max_speed: 12, landing_speed: 0.5}
envelope: {scales: {y: 1, vy: 2}, samples: 20000, look_ahead: 15}
mission:
  start: {position: [0, 20], velocity: [0, -2]}
  goals: [[0, 0.7]]
  tolerance: 0.2
