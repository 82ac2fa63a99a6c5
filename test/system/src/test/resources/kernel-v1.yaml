# The world inside kernel-v1.vk: a map, mixed time and each kind of layer.
version: 1
map: kernel-v1-map.yaml
robot: {radius: 0.1, max_acceleration: 1, max_speed: 1}
lattice: {step: 0.5}
obstacles:
  - name: arm
    box: {min: [3.5, 2.95], max: [4.5, 3.05]}
    motion: {rotate: {center: [4, 3], period: 3}}
  - name: guard
    disc: {center: [5, 1], radius: 0.2}
    motion: {waypoints: [[0, 0, 0], [1, -0.5, 0]]}
rules:
  - stay_hidden: {observer: guard, range: 1.5, unless_slower_than: 0.1}
  - speed_limit: {box: {min: [0, 3], max: [1, 4]}, max: 0.6}
mission:
  start: {position: [1, 1]}
