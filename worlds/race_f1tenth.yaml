# The car of race.yaml on a base like F1TENTH's, which steers slowly, obeys late and measures badly.
version: 1
robot:
  model: race_car
  parameters: racing/one_tenth.yaml
  footprint: [[0.25, 0.15], [-0.25, 0.15], [-0.25, -0.15], [0.25, -0.15]]
  max_steering: 0.4189
  max_steering_rate: 3.2
  duty: [-0.7, 1]
  min_speed: 1
  max_speed: 7
tracking:
  rate: 50
  latency: 0.04
  lag: 0.1
  position_error: 0.02
  heading_error: 0.01
  velocity_error: 0.05
track: racing/anvil.csv
