# A 1:10 car on Anvil, a track of our own, with two boxes that it sees only as it comes near.
version: 1
robot:
  model: race_car
  parameters: racing/one_tenth.yaml
  footprint: [[0.25, 0.15], [-0.25, 0.15], [-0.25, -0.15], [0.25, -0.15]]
  max_steering: 0.4189
  duty: [-0.7, 1]
  min_speed: 1
  max_speed: 7
track: racing/anvil.csv
unmapped:
  size: [0.5, 0.3]
  range: 6
  at: [[11, -0.45, 0], [11.5, 14.4, 0]]
