# The world of kernel-v2.vk: a period that fits no step, a long wait, and a gate that an eye watches.
version: 1
bounds: {min: [0, 0], max: [20, 3]}
robot: {radius: 0.2, max_acceleration: 1, max_speed: 1}
lattice: {step: 0.5}
obstacles:
  - {name: blade, box: {min: [3, 1.45], max: [5, 1.55]}, motion: {rotate: {center: [4, 1.5], period: 15.70796327}}}
  - name: shutter
    box: {min: [9.8, 2.9], max: [10.2, 5.9]}
    motion: {waypoints: [[0, 0, 0], [3600, 0, 0], [3606, 0, -2.9]]}
  - name: gate
    box: {min: [15.8, 2.9], max: [16.2, 5.9]}
    motion: {waypoints: [[0, 0, 0], [6, 0, -2.8], [12.5, 0, 0]], loop: true}
  - {name: eye, disc: {center: [17, 2.8], radius: 0.1}}
rules: [stay_hidden: {observer: eye, range: 1.5, unless_slower_than: 0.8}]
mission: {start: {position: [1, 1.5]}, goals: [[19, 1]]}
