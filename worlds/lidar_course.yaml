# The course of Liu, Gao and Wu (2016), section 5.4, driven on a lidar with no map.
# The paper gives the field and the disc; the other shapes are placed after its description.
version: 1
bounds: {min: [0, 0], max: [20, 20]}
robot:
  model: differential_drive   # the paper's motors and lidar
  radius: 0.3
obstacles:
  - name: square
    box: {min: [3.6, 2.6], max: [5.4, 4.4]}
  - name: disc
    disc: {center: [10, 10], radius: 4}
  - name: corner
    polygon: [[10.6, 17.2], [12.2, 17.2], [12.2, 15.6], [12.5, 15.6], [12.5, 17.5], [10.6, 17.5]]
  - name: barrier
    box: {min: [15.6, 16.2], max: [15.7, 18.2]}
mission:
  start: {position: [1.2, 1.2], heading: 0.785}
  goals: [[18.5, 18.2]]
  tolerance: 0.3
