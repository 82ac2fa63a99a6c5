# A spaceship tours an asteroid field: some rocks orbit, the others drift through. --seed varies them.
version: 1
bounds: {min: [0, 0], max: [60, 45]}
robot: {model: spaceship, radius: 0.7, max_thrust: 3, max_torque: 6, cruise_speed: 3}
obstacles:
  - name: station
    disc: {center: [30, 22.5], radius: 2}
tracked:
  walls: false
  notice: 6
  random:
    - {name: moon, count: 4, speed: [1, 2], turn_rate: [0.25, 0.5], radius: [0.8, 1.5], polygons: 0.5}
    - {name: rock, count: 8, speed: [0.5, 2.5], radius: [0.8, 2], polygons: 0.7}
    - {name: eastbound, every: 8, speed: [1, 2.5], radius: [0.8, 2], polygons: 0.7,
       from: {min: [-6, 0], max: [-5, 45]}, to: {min: [59, 0], max: [60, 45]}}
    - {name: westbound, every: 8, speed: [1, 2.5], radius: [0.8, 2], polygons: 0.7,
       from: {min: [65, 0], max: [66, 45]}, to: {min: [0, 0], max: [1, 45]}}
    - {name: southbound, every: 8, speed: [1, 2.5], radius: [0.8, 2], polygons: 0.7,
       from: {min: [0, 50], max: [60, 51]}, to: {min: [0, 0], max: [60, 1]}}
mission:
  start: {position: [10, 10]}
  goals: [[50, 35], [50, 10], [10, 35], [10, 10]]
  tolerance: 2
  repeat: true
