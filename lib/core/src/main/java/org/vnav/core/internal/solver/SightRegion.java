package org.vnav.core.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.bitmap.RowPainter;
import org.vnav.core.internal.solver.Silhouette.Edge;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/**
 * Paints what a rule on sight forbids around one instant. When the eye moves by e, no point of a
 * sight line moves by more. So a view from anywhere within e lies inside the view past blockers
 * shrunk by e, and holds the view past blockers grown by e. Thread-safe.
 */
public final class SightRegion {
  private record Blocker(Silhouette outline, Motion motion) {}

  private final double cell;
  private final UnaryOperator<Vec2> toGrid;
  private final Obstacle subject;
  private final boolean hide;
  private final List<Blocker> blockers = new ArrayList<>();

  /** Cells: the range as moved by the eye's drift. */
  private final double range;

  /**
   * Prepares a rule for a grid whose cells have so many metres.
   *
   * @param drift cells by which the eye may be off its place at the instant that is painted
   * @param blockerDrift the same for a mover
   */
  public SightRegion(
      World world,
      Rule.Sight rule,
      double cell,
      UnaryOperator<Vec2> toGrid,
      double drift,
      ToDoubleFunction<Obstacle> blockerDrift) {
    this.cell = cell;
    this.toGrid = toGrid;
    subject = world.subject(rule);
    hide = rule instanceof Rule.StayHidden;
    List<Obstacle> others = new ArrayList<>(world.obstacles());
    others.remove(subject);
    Box beat = beat();
    // No sight line that matters is longer than this.
    double longest = world.bounds().reachFrom(beat.center()) + beat.reachFrom(beat.center());
    range = Math.min(rule.range(), 2 * longest) / cell + (hide ? drift : -drift);

    List<Shape> walls = new ArrayList<>();
    for (Obstacle other : others) {
      if (other.moves()) {
        double margin = drift + blockerDrift.applyAsDouble(other);
        blockers.add(
            new Blocker(
                new Silhouette(List.of(), List.of(other.shape()), cell, !hide, margin),
                other.motion()));
      } else {
        walls.add(other.shape());
      }
    }
    Box reach = beat.grown(rule.range() + (2 * drift + 1) * cell);
    walls.removeIf(wall -> !wall.extent().overlaps(reach));
    List<Shape> blocks =
        world.mapBlocks().stream().filter(block -> block.extent().overlaps(reach)).toList();
    blockers.add(new Blocker(new Silhouette(blocks, walls, cell, !hide, drift), Motion.STILL));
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

  /** Paints into an empty painter, with {@code clearance} cells added all round for the robot. */
  public void paint(RowPainter painter, double time, double clearance) {
    Vec2 center = subject.centerAt(time);
    List<Edge> facing = new ArrayList<>();
    boolean blind = false;
    for (Blocker blocker : blockers) {
      Pose pose = blocker.motion.poseAt(time);
      Pose toEye =
          new Pose((pose.x() - center.x()) / cell, (pose.y() - center.y()) / cell, pose.angle());
      blind |= blocker.outline.collect(toEye, range, facing);
    }
    Vec2 eye = toGrid.apply(center);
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
