# A car tours an open square through which traffic passes from all four sides. --seed varies it.
version: 1
bounds: {min: [0, 0], max: [40, 30]}
robot:
  model: car_like
  footprint: [[1.5, 0.45], [-0.3, 0.45], [-0.3, -0.45], [1.5, -0.45]]
  wheelbase: 1.2
  max_speed: 3
  max_acceleration: 2
  max_steering: 0.6
  max_steering_rate: 1
obstacles:
  - disc: {center: [20, 15], radius: 1.5}
tracked:
  walls: false
  notice: 5
  random:
    - {name: starting, count: 6, speed: [0.6, 2], radius: [0.5, 1]}
    - {name: eastbound, every: 10, speed: [0.8, 2], radius: [0.5, 1],
       from: {min: [-4, 0], max: [-3, 30]}, to: {min: [39, 0], max: [40, 30]}}
    - {name: westbound, every: 10, speed: [0.8, 2], radius: [0.5, 1],
       from: {min: [43, 0], max: [44, 30]}, to: {min: [0, 0], max: [1, 30]}}
    - {name: northbound, every: 10, speed: [0.8, 2], radius: [0.5, 1], polygons: 1,
       from: {min: [0, -4], max: [40, -3]}, to: {min: [0, 29], max: [40, 30]}}
    - {name: southbound, every: 10, speed: [0.8, 2], radius: [0.5, 1], polygons: 1,
       from: {min: [0, 33], max: [40, 34]}, to: {min: [0, 0], max: [40, 1]}}
mission:
  start: {position: [6, 6], heading: 0.5}
  goals: [[33, 24], [33, 6], [7, 24], [7, 6]]
  tolerance: 1.5
  repeat: true
