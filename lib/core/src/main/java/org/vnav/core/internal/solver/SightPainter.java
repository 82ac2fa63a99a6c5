package org.vnav.core.internal.solver;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.bitmap.RowPainter;
import org.vnav.core.internal.solver.Silhouette.Edge;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;

/**
 * Paints what a rule on sight forbids around one instant. When the eye moves by e, no point of a
 * sight line moves by more. So a view from anywhere within e lies inside the view past blockers
 * shrunk by e, and holds the view past blockers grown by e. Thread-safe.
 */
final class SightPainter {
  private record Blocker(Silhouette outline, Motion motion) {}

  private final Space space;
  private final Obstacle subject;
  private final boolean hide;
  private final Stencil stencil;
  private final List<Blocker> blockers = new ArrayList<>();

  /** Cells: the range as moved by the eye's drift, and what is added all round for the robot. */
  private final double range;

  private final double clearance;

  SightPainter(Space space, Sampling sampling, Rule.Sight rule) {
    this.space = space;
    subject = space.world.subject(rule);
    hide = rule instanceof Rule.StayHidden;
    List<Obstacle> others = new ArrayList<>(space.world.obstacles());
    others.remove(subject);
    double fastest = 0;
    for (Obstacle other : others) {
      fastest = Math.max(fastest, sampling.speed(other));
    }
    stencil = sampling.forSight(sampling.centerSpeed(subject), fastest);
    double drift = sampling.drift(sampling.centerSpeed(subject), stencil);
    Box beat = beat();
    // No sight line that matters is longer than this.
    double longest = space.world.bounds().reachFrom(beat.center()) + beat.reachFrom(beat.center());
    range = space.cells(Math.min(rule.range(), 2 * longest)) + (hide ? drift : -drift);
    double radius = rule instanceof Rule.KeepInView ? 0 : space.world.robot().radius();
    clearance = space.cells(radius) + sampling.travel(stencil);

    double cell = space.lattice.cell();
    List<Shape> walls = new ArrayList<>(space.world.mapBlocks());
    for (Obstacle other : others) {
      if (other.moves()) {
        double margin = drift + sampling.drift(sampling.speed(other), stencil);
        blockers.add(
            new Blocker(
                new Silhouette(List.of(other.shape()), cell, !hide, margin), other.motion()));
      } else {
        walls.add(other.shape());
      }
    }
    Box reach = beat.grown(rule.range() + (2 * drift + 1) * cell);
    walls.removeIf(wall -> !wall.extent().overlaps(reach));
    blockers.add(new Blocker(new Silhouette(walls, cell, !hide, drift), Motion.STILL));
  }

  /** A box around every place of the subject's centre. */
  private Box beat() {
    Vec2 center = subject.shape().center();
    List<Vec2> corners = new ArrayList<>(subject.shape().extent().corners());
    if (subject.motion() instanceof Motion.Rotation rotation) {
      double radius = center.distance(rotation.center());
      corners.add(rotation.center().plus(new Vec2(radius, radius)));
      corners.add(rotation.center().minus(new Vec2(radius, radius)));
    } else if (subject.motion() instanceof Motion.Waypoints path) {
      path.points().forEach(point -> corners.add(center.plus(point.offset())));
    }
    return Box.around(corners);
  }

  Stencil stencil() {
    return stencil;
  }

  void paint(RowPainter painter, double time) {
    Vec2 center = subject.centerAt(time);
    List<Edge> facing = new ArrayList<>();
    boolean blind = false;
    for (Blocker blocker : blockers) {
      Pose pose = blocker.motion.poseAt(time);
      Pose toEye =
          new Pose(
              space.cells(pose.x() - center.x()), space.cells(pose.y() - center.y()), pose.angle());
      blind |= blocker.outline.collect(toEye, range, facing);
    }
    Vec2 eye = space.toGrid(center);
    if (hide) {
      painter.polygon(ring(eye, Fan.view(facing, range)), clearance);
      return;
    }
    if (!blind && range > clearance) {
      painter.disc(eye.x(), eye.y(), range - clearance);
    }
    painter.invert();
    for (int k = 0; !blind && k < facing.size(); k++) {
      painter.polygon(ring(eye, shadow(facing.get(k))), clearance);
    }
  }

  /** The region behind an edge, out past the range. */
  private List<Vec2> shadow(Edge edge) {
    Vec2 a = edge.from();
    Vec2 b = edge.to();
    // An edge spans less than half a turn, so two chords at 1.5 times the range stay outside it.
    double far = 1.5 * Math.max(range, Math.max(a.length(), b.length()));
    Vec2 farA = a.times(far / a.length());
    Vec2 farB = b.times(far / b.length());
    Vec2 chord = farB.minus(farA);
    Vec2 middle = farA.dot(farB) > 0 ? farA.plus(farB) : new Vec2(chord.y(), -chord.x());
    return List.of(a, farA, middle.times(far / middle.length()), farB, b);
  }

  private static double[] ring(Vec2 eye, List<Vec2> points) {
    double[] ring = new double[2 * points.size()];
    for (int k = 0; k < points.size(); k++) {
      ring[2 * k] = eye.x() + points.get(k).x();
      ring[2 * k + 1] = eye.y() + points.get(k).y();
    }
    return ring;
  }
}
