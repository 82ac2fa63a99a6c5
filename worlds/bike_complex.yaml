# A bike that must keep its balance. Clutter and pockets, in three bays that are joined by narrow gaps.
version: 1
bounds: {min: [0, 0], max: [30, 30]}
robot: {model: bike, radius: 0.3, speed: 3, wheelbase: 1, max_steering: 0.78, height: 1, max_lean: 0.6, step: 0.2}
obstacles:
  - box: {min: [9.7, 0], max: [10.3, 24]}
  - box: {min: [9.7, 25.6], max: [10.3, 30]}
  - box: {min: [19.7, 0], max: [20.3, 4.4]}
  - box: {min: [19.7, 6], max: [20.3, 30]}
  - box: {min: [7.5, 6], max: [12.5, 6.4]}
  - box: {min: [7.5, 11], max: [12.5, 11.4]}
  - box: {min: [7.5, 16], max: [12.5, 16.4]}
  - box: {min: [7.5, 20.5], max: [12.5, 20.9]}
  - box: {min: [17.5, 9.5], max: [22.5, 9.9]}
  - box: {min: [17.5, 14], max: [22.5, 14.4]}
  - box: {min: [17.5, 19], max: [22.5, 19.4]}
  - box: {min: [17.5, 24], max: [22.5, 24.4]}
  - box: {min: [0, 9], max: [3.5, 9.4]}
  - box: {min: [0, 18.5], max: [3, 18.9]}
  - polygon: [[3.2, 12.8], [5.2, 13.4], [3.8, 15]]
  - disc: {center: [3.6, 24.5], radius: 0.9}
  - disc: {center: [15, 8.5], radius: 0.6}
  - disc: {center: [15, 17.8], radius: 0.6}
  - box: {min: [14.8, 27], max: [15.2, 30]}
  - box: {min: [14.8, 0], max: [15.2, 2.5]}
  - box: {min: [26.5, 11.5], max: [30, 11.9]}
  - box: {min: [27, 21], max: [30, 21.4]}
  - polygon: [[25, 15.6], [26.8, 16.6], [25.2, 17.8]]
  - disc: {center: [26, 5.5], radius: 0.9}
mission:
  start: {position: [3, 3.5], heading: 0}
  goals: [[26, 26.5]]
  tolerance: 0.5
