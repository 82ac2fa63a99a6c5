# Periodic. A robot that cannot stop cannot freeze either. It goes to and fro between two
# sentinels, and must never be in their view.
version: 1
bounds: {min: [0, 0], max: [16, 9]}
robot: {radius: 0.2, max_acceleration: 2.0, max_speed: 2.0, min_speed: 0.45}
lattice: {step: 0.25}
obstacles:
  - {name: west_crates, box: {min: [4.5, 3.5], max: [6, 5.5]}}
  - {name: east_crates, box: {min: [10, 3.5], max: [11.5, 5.5]}}
  - name: south_sentinel
    disc: {center: [3, 2], radius: 0.25}
    motion: {waypoints: [[0, 0, 0], [12, 10, 0], [24, 0, 0]], loop: true}
  - name: north_sentinel
    disc: {center: [13, 7], radius: 0.25}
    motion: {waypoints: [[0, 0, 0], [12, -10, 0], [24, 0, 0]], loop: true}
rules:
  - stay_hidden: {observer: south_sentinel, range: 3.25, unless_slower_than: 0.4}
  - stay_hidden: {observer: north_sentinel, range: 3.25, unless_slower_than: 0.4}
mission:
  start: {position: [1.5, 7], velocity: [0, -1]}
  goals: [[14.5, 2], [1.5, 7]]
  tolerance: 0.3
  repeat: true
