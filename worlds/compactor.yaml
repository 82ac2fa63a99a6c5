# Freezing. A press comes down on an anvil and stays shut. The only way across is between them.
version: 1
bounds: {min: [0, 0], max: [12, 6]}
robot: {radius: 0.2, max_acceleration: 1.0, max_speed: 1.5}
lattice: {step: 0.25}
obstacles:
  - {name: anvil, box: {min: [4, 0], max: [8, 1.5]}}
  - name: press
    box: {min: [4, 4.5], max: [8, 9]}
    motion: {waypoints: [[0, 0, 0], [10, 0, -3]]}
mission:
  start: {position: [1, 3]}
  goals: [[11, 3]]
  tolerance: 0.3
