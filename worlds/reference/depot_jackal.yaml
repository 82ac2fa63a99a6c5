# The README's picture: a Jackal on Nav2's depot map. The partition with its revolving door, the
# pallet and the people are added here. It names public files: README.md says where to get them.
version: 1
map: ../../../shared/data/maps/depot/depot.yaml
robot:
  model: differential_drive
  footprint: [[0.254, 0.215], [-0.254, 0.215], [-0.254, -0.215], [0.254, -0.215]]
  max_speed: 1.0
  max_reverse_speed: 0.3
  max_acceleration: 1.0
  max_turn_rate: 1.5
  max_turn_acceleration: 3.0
  lidar: {beams: 720, field_of_view_deg: 270, noise: 0.003, rate: 20, range: 30, mount: [0.055, 0, 0]}
tracking: {command: velocity, rate: 50, latency: 0.04, lag: 0.05, command_error: 0.02, turn_error: 0.03,
           position_error: 0.03, heading_error: 0.02, velocity_error: 0.02, clock_error: 0.05}
obstacles:
  - name: north_wall
    polygon: [
      [12.7, 9.3], [12.2, 9.68], [11.62, 9.92], [11, 10], [10.38, 9.92], [9.8, 9.68],
      [9.3, 9.3], [9.16, 9.44], [9.7, 9.85], [10.33, 10.11], [10.8, 10.19], [10.8, 15.3],
      [11.2, 15.3], [11.2, 10.19], [11.67, 10.11], [12.3, 9.85], [12.84, 9.44]]
  - name: south_wall
    polygon: [
      [12.7, 5.9], [12.2, 5.52], [11.62, 5.28], [11, 5.2], [10.38, 5.28], [9.8, 5.52],
      [9.3, 5.9], [9.16, 5.76], [9.7, 5.35], [10.33, 5.09], [10.8, 5.01], [10.8, 0],
      [11.2, 0], [11.2, 5.01], [11.67, 5.09], [12.3, 5.35], [12.84, 5.76]]
  - name: door
    polygon: [
      [13.3, 7.55], [13.3, 7.65], [11.05, 7.65], [11.05, 9.9], [10.95, 9.9], [10.95, 7.65],
      [8.7, 7.65], [8.7, 7.55], [10.95, 7.55], [10.95, 5.3], [11.05, 5.3], [11.05, 7.55]]
    motion: {rotate: {center: [11, 7.6], period: 24}}
  - {name: pallet, box: {min: [16.6, 7.1], max: [17.4, 8.3]}, known: false}
tracked:
  promise: at_rest
  error: {position: 0.05, speed: 0.15}
  radius: 0.25
  notice: 3
  movers:
    - {name: first, disc: {center: [5, 11.5], radius: 0.25}, velocity: [0, -1], leaves: 11}
    - {name: second, disc: {center: [3, 1], radius: 0.25}, velocity: [0.1, 0.9], leaves: 15}
    - {name: third, disc: {center: [20, 14.5], radius: 0.25}, velocity: [0, -0.8], enters: 22, leaves: 32}
    - {name: fourth, disc: {center: [29, 9.95], radius: 0.25}, velocity: [-1, 0], enters: 24, leaves: 39}
mission:
  start: {position: [1.5, 7.6]}
  goals: [[25, 4.3]]
