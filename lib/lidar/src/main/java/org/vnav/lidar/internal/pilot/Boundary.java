package org.vnav.lidar.internal.pilot;

/**
 * The viability boundary of one line, (14) of Liu et al.: the robot is at least t_set from it at
 * its present speed towards it. With the line's normal n at the angle ν,
 *
 * <pre>φ(x, y, θ, v) = t_set v cos(θ - ν) - (l - n·(x, y)) ≤ 0.</pre>
 *
 * <p>The paper's (16) takes cos θ cos ν for cos(θ - ν). The values agree at θ = 0, but its gradient
 * (19) then lacks the term that tells turning away from turning towards the line. Its (29) also
 * lacks a factor Δt in ẋ. The forms here are derived afresh.
 *
 * @param normal ν, radians from the robot's heading
 * @param distance l, metres
 * @param collisionTime t_set, seconds
 */
record Boundary(double normal, double distance, double collisionTime) {
  /** φ in metres, for a state in the frame that the robot had at the scan. */
  double value(double x, double y, double heading, double speed) {
    return collisionTime * speed * Math.cos(heading - normal)
        - (distance - x * Math.cos(normal) - y * Math.sin(normal));
  }

  /** ∇φ·f in m/s. The motion is in the tangent cone, (9), if this is at most 0. */
  double rate(double heading, double speed, double turnRate, double acceleration) {
    // ∇φ = (cos ν, sin ν, -t_set v sin(θ - ν), t_set cos(θ - ν)) and f = (v cos θ, v sin θ, ω, v̇)
    double off = heading - normal;
    return (speed + collisionTime * acceleration) * Math.cos(off)
        - collisionTime * speed * turnRate * Math.sin(off);
  }
}
