# A car parks between two others, at rest and along the kerb. It is for vnav plan.
version: 1
bounds: {min: [0, 0], max: [14, 5]}
robot:
  model: car_like
  footprint: [[1.25, 0.4], [-0.25, 0.4], [-0.25, -0.4], [1.25, -0.4]]
  wheelbase: 1
  max_speed: 1.5
  max_reverse_speed: 0.5
  max_acceleration: 1
  max_steering: 0.65
  max_steering_rate: 1.3
obstacles:
  - {name: behind, box: {min: [4, 0.2], max: [5.5, 1]}}
  - {name: ahead, box: {min: [8.3, 0.2], max: [9.8, 1]}}
mission:
  start: {position: [1, 3], heading: 0}
  goals: [[6.4, 0.6, 0, 0]]
  tolerance: 0.15
  heading_tolerance: 0.1
