# Every key of version 1 but the map. Tests name its lines.
version: 1
bounds: {min: [0, 0], max: [12, 7]}
robot:
  model: double_integrator
  radius: 0.2
  max_acceleration: 1.6
  max_speed: 1.5
  min_speed: 0.4
lattice: {step: 0.25}
obstacles:
  - box: {min: [4, 4], max: [6, 6]}
  - polygon: [[0, 0], [1, 0], [0, 1]]
  - name: porte_vitrée
    box: {min: [4.2, 3.45], max: [7.8, 3.55]}
    motion: {rotate: {center: [6, 3.5], period: -16}}
  - name: sentinel
    disc: {center: [2, 2], radius: 0.25}
    motion: {waypoints: [[0, 0, 0], [5, 5, 0], [10, 0, 0]], loop: true}
rules:
  - keep_in_view: {target: sentinel, range: 3}
  - stay_in_view: {observer: sentinel, range: 4}
  - stay_hidden: {observer: sentinel, range: 3.5, unless_slower_than: 0.1}
  - speed_limit: {box: {min: [8, 0], max: [10, 4]}, max: 0.6}
mission:
  start: {position: [1.5, 3.5], velocity: [1, 0], heading: 0.5}
  goals: [[10.5, 3.5], [1.5, 3.5]]
  tolerance: 0.35
  repeat: true
  policy: greedy
tracking:
  rate: 50
  reserve: 0.6
  disturbance: 0.1
  position_error: 0.01
  velocity_error: 0.02
  latency: 0.04
  clock_error: 0.05
