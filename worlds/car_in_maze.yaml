# A car that cannot reverse tours a walled maze. Traffic runs along three of the corridors, in
# and out through the outer wall. --seed varies it.
version: 1
bounds: {min: [0, 0], max: [40, 30]}
robot:
  model: car_like
  footprint: [[1.25, 0.4], [-0.25, 0.4], [-0.25, -0.4], [1.25, -0.4]]
  wheelbase: 1
  max_speed: 2.5
  max_acceleration: 2
  max_steering: 0.65
  max_steering_rate: 1.2
obstacles:
  - polygon: [[6, 6], [17, 6], [17, 7], [7, 7], [7, 12], [6, 12]]
  - polygon: [[23, 6], [34, 6], [34, 12], [33, 12], [33, 7], [23, 7]]
  - polygon: [[6, 18], [7, 18], [7, 23], [17, 23], [17, 24], [6, 24]]
  - polygon: [[33, 18], [34, 18], [34, 24], [23, 24], [23, 23], [33, 23]]
  - box: {min: [12, 11], max: [17, 12]}
  - box: {min: [23, 18], max: [28, 19]}
  - box: {min: [12, 18], max: [17, 19]}
  - box: {min: [23, 11], max: [28, 12]}
  - box: {min: [11, 0], max: [12, 6]}
  - box: {min: [28, 24], max: [29, 30]}
tracked:
  notice: 6
  random:
    - {name: eastbound, count: 1, every: 12, speed: [1, 1.8], radius: [0.4, 0.6],
       from: {min: [-2, 13], max: [-1, 14.5]}, to: {min: [39, 13], max: [40, 14.5]}}
    - {name: westbound, count: 1, every: 12, speed: [1, 1.8], radius: [0.4, 0.6],
       from: {min: [41, 15.5], max: [42, 17]}, to: {min: [0, 15.5], max: [1, 17]}}
    - {name: northbound, count: 1, every: 10, speed: [1, 1.8], radius: [0.4, 0.6], polygons: 0.5,
       from: {min: [18, -2], max: [22, -1]}, to: {min: [18, 29], max: [22, 30]}}
mission:
  start: {position: [3, 3], heading: 1.57}
  goals: [[37, 21], [28, 3], [12, 27], [3, 9]]
  tolerance: 1.2
  repeat: true
