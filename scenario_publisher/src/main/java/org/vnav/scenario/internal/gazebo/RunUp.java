package org.vnav.scenario.internal.gazebo;

import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.solver.TubeChoice;

/**
 * Brings a holonomic robot to its starting velocity v, which SDF cannot give it. The robot backs
 * away by 0.26 v T, and passes its start at time 0. It has no acceleration there, because the last
 * command acts on until the navigator's first one comes.
 */
record RunUp(Vec2 start, Vec2 v) {
  /** T, in seconds before time 0. */
  private static final double SECONDS = 1;

  static RunUp of(Rig rig) {
    // At max_speed itself the first error would break that rule. The promise needs the tube's
    // width to spare, and the run-up has an error of its own.
    double top =
        rig.world().doubleIntegrator().maxSpeed() - 1.5 * TubeChoice.of(rig.world()).velocity();
    Vec2 asked = rig.mission().velocity();
    return new RunUp(
        rig.mission().position(),
        new Vec2(Planar.clamp(asked.x(), top), Planar.clamp(asked.y(), top)));
  }

  /** s goes from 0 to 1. */
  private static double share(double time) {
    return Math.max(0, Math.min(1, 1 + time / SECONDS));
  }

  /** p = start + v T s² (s - 1) (3 - 2 s) */
  Vec2 position(double time) {
    double s = share(time);
    return start.plus(v.times(SECONDS * s * s * (s - 1) * (3 - 2 * s)));
  }

  Vec2 velocity(double time) {
    double s = share(time);
    return v.times(s * (-8 * s * s + 15 * s - 6));
  }

  Vec2 acceleration(double time) {
    double s = share(time);
    return v.times(s > 0 ? (-24 * s * s + 30 * s - 6) / SECONDS : 0);
  }
}
