# Periodic. Two sentinels patrol a gallery and see across its whole width, but notice only what
# moves. To get past one, the robot must freeze until it has gone by.
version: 1
bounds: {min: [0, 0], max: [20, 5]}
robot: {radius: 0.2, max_acceleration: 2.0, max_speed: 2.0}
lattice: {step: 0.25}
obstacles:
  - {name: south_pillar, box: {min: [5.35, 0.9], max: [5.65, 1.2]}}
  - {name: north_pillar, box: {min: [14.35, 3.8], max: [14.65, 4.1]}}
  - name: west_sentinel
    disc: {center: [9.5, 2.5], radius: 0.25}
    motion: {waypoints: [[0, 0, 0], [8, -8, 0], [16, 0, 0]], loop: true}
  - name: east_sentinel
    disc: {center: [10.5, 2.5], radius: 0.25}
    motion: {waypoints: [[0, 0, 0], [8, 8, 0], [16, 0, 0]], loop: true}
rules:
  - stay_hidden: {observer: west_sentinel, range: 2.75, unless_slower_than: 0.4}
  - stay_hidden: {observer: east_sentinel, range: 2.75, unless_slower_than: 0.4}
mission:
  start: {position: [1.5, 1]}
  goals: [[18.5, 4], [1.5, 1]]
  tolerance: 0.3
  repeat: true
