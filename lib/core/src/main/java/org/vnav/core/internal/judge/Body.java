package org.vnav.core.internal.judge;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;

/** An outline at its place in the world, with room for queries. Not thread-safe. */
final class Body {
  private final Outline outline;
  private final @Nullable Mover mover;

  /** Scenario seconds between which a body that is no mover is there. */
  private final double appears;

  private final double leaves;

  private final List<Edge> found = new ArrayList<>();
  private final EdgeTree.Nearest nearest = new EdgeTree.Nearest();
  private double placedAt = Double.NaN;
  private Pose pose;
  private double cos;
  private double sin;

  Body(Outline outline) {
    this(outline, null, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  Body(Standing solid) {
    this(solid.outline(), null, solid.from(), solid.until());
  }

  Body(Mover mover) {
    this(
        Outline.ofShapes(Map.of(mover.name(), mover.shape())),
        mover,
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY);
  }

  private Body(Outline outline, @Nullable Mover mover, double appears, double leaves) {
    this.appears = appears;
    this.leaves = leaves;
    this.outline = outline;
    this.mover = mover;
    pose = outline.pose();
    cos = Math.cos(pose.angle());
    sin = Math.sin(pose.angle());
  }

  boolean moves() {
    return mover != null;
  }

  /** Puts the body where it is at a time; false if it is not there then. */
  boolean place(double time) {
    if (mover == null) {
      return !(time < appears || time > leaves);
    }
    if (time == placedAt) {
      return true;
    }
    if (!mover.presentAt(time)) {
      return false;
    }
    placedAt = time;
    pose = mover.poseAt(time);
    cos = pose.angle() == 0 ? 1 : Math.cos(pose.angle());
    sin = pose.angle() == 0 ? 0 : Math.sin(pose.angle());
    return true;
  }

  /** Seconds until the body next appears or leaves. */
  double unchangedFor(double time) {
    if (mover != null) {
      return mover.nextChange(time) - time;
    }
    if (time > leaves) {
      return Double.POSITIVE_INFINITY;
    }
    return (time < appears ? appears : leaves) - time;
  }

  double speedBound(double from, double to) {
    return mover == null ? 0 : mover.speedBound(from, to);
  }

  /** A world point's coordinates in the body's frame. */
  double localX(double x, double y) {
    return cos * (x - pose.x()) + sin * (y - pose.y());
  }

  double localY(double x, double y) {
    return cos * (y - pose.y()) - sin * (x - pose.x());
  }

  /** The world point for one in the body's frame. */
  Vec2 inWorld(double x, double y) {
    return new Vec2(pose.x() + cos * x - sin * y, pose.y() + sin * x + cos * y);
  }

  /** The component, along a direction in the body's frame, of a world vector. */
  double along(double nx, double ny, double x, double y) {
    return nx * (cos * x + sin * y) + ny * (cos * y - sin * x);
  }

  /** Metres from a world point to the solid, negative inside it. */
  double distance(double x, double y, boolean knownOutside) {
    double px = localX(x, y);
    double py = localY(x, y);
    nearest.distance = Double.POSITIVE_INFINITY;
    outline.edges().nearest(px, py, nearest);
    boolean inside = !knownOutside && outline.interior().contains(px, py);
    return inside ? -Math.abs(nearest.distance) : nearest.distance;
  }

  /** Metres between the outlines of this body and of a chassis that is seen from it. */
  double distance(Chassis chassis) {
    nearest.distance = Double.POSITIVE_INFINITY;
    for (int a = 0; a < chassis.size(); a++) {
      int b = chassis.next(a);
      outline.edges().nearest(chassis.x[a], chassis.y[a], chassis.x[b], chassis.y[b], nearest);
    }
    return nearest.distance;
  }

  /** Minus the depth in the solid of a point in the body's frame; infinite if it is outside. */
  double sunk(double px, double py) {
    if (!outline.interior().contains(px, py)) {
      return Double.POSITIVE_INFINITY;
    }
    nearest.distance = Double.POSITIVE_INFINITY;
    outline.edges().nearest(px, py, nearest);
    return -Math.abs(nearest.distance);
  }

  /** Whose edge the last {@link #distance} was measured to. */
  String nearestOwner() {
    return nearest.owner;
  }

  /** The edges within {@code margin} of a segment in the body's frame, and maybe more. Reused. */
  List<Edge> near(double ax, double ay, double bx, double by, double margin) {
    found.clear();
    outline
        .edges()
        .collect(
            Math.min(ax, bx) - margin,
            Math.min(ay, by) - margin,
            Math.max(ax, bx) + margin,
            Math.max(ay, by) + margin,
            found);
    return found;
  }

  /**
   * Seconds for which the arc's cursor surely stays more than {@code keep} from the solid.
   *
   * @param distance its distance now, which is more than {@code keep}
   */
  double staysClear(CubicArc arc, double distance, double keep) {
    double own = speedBound(arc.time, arc.time + arc.left);
    double closing = arc.topSpeed + own;
    if (distance - keep > closing * arc.left) {
      return Double.POSITIVE_INFINITY;
    }
    double look = Math.min(1.01 * closing * arc.left, 2 * (distance - keep) + 0.25);
    double seconds = Plane.lasts(look, closing);
    double px = localX(arc.x.p, arc.y.p);
    double py = localY(arc.x.p, arc.y.p);
    List<Edge> edges = near(px, py, px, py, keep + look);
    for (int k = 0; k < edges.size(); k++) {
      Edge e = edges.get(k);
      double part = Plane.foot(e.ax, e.ay, e.bx, e.by, px, py);
      double nx = px - e.ax - part * (e.bx - e.ax);
      double ny = py - e.ay - part * (e.by - e.ay);
      double length = Plane.length(nx, ny);
      double room = Math.max(0, length - e.padding - keep);
      if (room < seconds * closing) {
        // An edge lies behind the line through its nearest point, with normal n, so
        // distance(s) >= distance + (n·v - own speed) s + min(n·a) s² / 2.
        double rate = along(nx, ny, arc.x.v, arc.y.v) / length - own;
        double bend =
            Math.min(along(nx, ny, arc.x.a, arc.y.a), along(nx, ny, arc.x.endA, arc.y.endA));
        seconds = Math.min(seconds, Plane.lasts(room, rate, bend / length));
      }
    }
    return seconds;
  }
}
