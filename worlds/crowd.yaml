# A robot crosses a pavement, to and fro, among replayed people who do not react to it. The tracks
# here are made up; any table of frame, id, x, y will do. --seed picks where the replay starts.
version: 1
bounds: {min: [0, 0], max: [12, 10]}
robot: {radius: 0.25, max_acceleration: 1.5, max_speed: 1}
tracked:
  promise: at_rest
  error: {position: 0.05, speed: 0.5}
  radius: 0.25
  replay: {file: crowd_tracks.csv, frame_seconds: 0.04}
mission:
  start: {position: [6, 0.8]}
  goals: [[6, 9.2], [6, 0.8]]
  repeat: true
