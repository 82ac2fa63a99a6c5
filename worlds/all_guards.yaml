# A Jackal in a lobby with all that a real site has: a map with a revolving door on a schedule,
# pallets that only its lidar can find, and people who do not mind it. --seed varies the people.
version: 1
bounds: {min: [0, 0], max: [16, 10]}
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
      [9.7, 6.7], [9.2, 7.08], [8.62, 7.32], [8, 7.4], [7.38, 7.32], [6.8, 7.08],
      [6.3, 6.7], [6.16, 6.84], [6.7, 7.25], [7.33, 7.51], [7.8, 7.59], [7.8, 10],
      [8.2, 10], [8.2, 7.59], [8.67, 7.51], [9.3, 7.25], [9.84, 6.84]]
  - name: south_wall
    polygon: [
      [9.7, 3.3], [9.2, 2.92], [8.62, 2.68], [8, 2.6], [7.38, 2.68], [6.8, 2.92],
      [6.3, 3.3], [6.16, 3.16], [6.7, 2.75], [7.33, 2.49], [7.8, 2.41], [7.8, 0],
      [8.2, 0], [8.2, 2.41], [8.67, 2.49], [9.3, 2.75], [9.84, 3.16]]
  - name: door
    polygon: [
      [10.3, 4.95], [10.3, 5.05], [8.05, 5.05], [8.05, 7.3], [7.95, 7.3], [7.95, 5.05],
      [5.7, 5.05], [5.7, 4.95], [7.95, 4.95], [7.95, 2.7], [8.05, 2.7], [8.05, 4.95]]
    motion: {rotate: {center: [8, 5], period: 24}}
  - {name: west_pallet, box: {min: [3, 4.4], max: [3.8, 5.6]}, known: false}
  - {name: east_pallet, box: {min: [12.2, 3.8], max: [13, 5]}, known: false}
tracked:
  promise: at_rest
  error: {position: 0.05, speed: 0.15}
  radius: 0.25
  notice: 3
  random:
    - {name: west, every: 12, speed: [0.6, 1.3], radius: 0.25,
       from: {min: [1.9, -1], max: [2.5, -0.5]}, to: {min: [1.9, 9.9], max: [2.5, 10]}}
    - {name: east, every: 12, speed: [0.6, 1.3], radius: 0.25,
       from: {min: [13.5, 10.5], max: [14.1, 11]}, to: {min: [13.5, 0], max: [14.1, 0.1]}}
mission:
  start: {position: [1, 5]}
  goals: [[15, 5], [1, 5]]
  repeat: true
