package org.vnav.core.internal.lattice;

import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;

/** A segment of constant acceleration that does not change, as an {@link Arc} may. */
record Parabola(
    double start, double end, double x, double y, double vx, double vy, double ax, double ay)
    implements Segment {
  static Parabola of(Arc arc) {
    return new Parabola(arc.start, arc.end, arc.x, arc.y, arc.vx, arc.vy, arc.ax, arc.ay);
  }

  static Parabola of(Lattice lattice, LatticeState from, int control) {
    return new Parabola(
        from.step * lattice.step(),
        (from.step + 1) * lattice.step(),
        lattice.position(from.i, from.nx),
        lattice.position(from.j, from.ny),
        lattice.velocity(from.nx),
        lattice.velocity(from.ny),
        Controls.x(control) * lattice.acceleration(),
        Controls.y(control) * lattice.acceleration());
  }

  @Override
  public Pose poseAt(double time) {
    double t = time - start;
    return new Pose(x + (vx + ax * t / 2) * t, y + (vy + ay * t / 2) * t, 0);
  }

  /** The speed is convex in time. */
  @Override
  public double speed() {
    double t = end - start;
    return Math.max(Planar.length(vx, vy), Planar.length(vx + ax * t, vy + ay * t));
  }

  @Override
  public double turnRate() {
    return 0;
  }
}
