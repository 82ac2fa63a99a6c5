package org.vnav.primitives.internal.drive;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Piecewise;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.internal.pipeline.Trajectory;
import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.table.MotionPrimitive;

/**
 * A motion of a differential drive. Only its first stretch is meant; the rest is the way back to
 * the lattice, which is taken if nothing better is committed in time. Immutable.
 */
public final class WheeledPath implements Trajectory, Piecewise {
  private final PrimitiveKernel kernel;
  final Tip origin;
  final List<PlacedManeuver> stretches;

  /** The node in which it ends; null while it has no way back. */
  final @Nullable PoseNode end;

  private @Nullable List<Segment> pieces;

  WheeledPath(
      PrimitiveKernel kernel, Tip origin, List<PlacedManeuver> stretches, @Nullable PoseNode end) {
    this.kernel = kernel;
    this.origin = origin;
    this.stretches = List.copyOf(stretches);
    this.end = end;
  }

  /** The node in which it begins, if it is on the lattice from there; otherwise null. */
  @Nullable PoseNode node() {
    if (stretches.isEmpty()) {
      return end;
    }
    MotionPrimitive first = stretches.get(0).primitive();
    return first == null
        ? null
        : kernel.nearest(origin.time(), origin.pose(), origin.rates().speed());
  }

  Tip tip() {
    return stretches.isEmpty() ? origin : stretches.get(stretches.size() - 1).to();
  }

  static WheeledPath of(PrimitiveKernel kernel, PoseNode node, MotionPrimitive move) {
    PlacedManeuver only = PlacedManeuver.of(kernel, node, move);
    return new WheeledPath(kernel, only.from(), List.of(only), node.after(move));
  }

  /** A path that goes nowhere yet. */
  static WheeledPath from(PrimitiveKernel kernel, Tip tip) {
    return new WheeledPath(kernel, tip, List.of(), null);
  }

  WheeledPath then(Maneuver move) {
    List<PlacedManeuver> longer = new ArrayList<>(stretches);
    longer.add(PlacedManeuver.of(tip(), move));
    return new WheeledPath(kernel, origin, longer, null);
  }

  WheeledPath endingIn(PoseNode node) {
    return new WheeledPath(kernel, origin, stretches, node);
  }

  /** What is left after the first stretch. */
  WheeledPath rest() {
    return new WheeledPath(
        kernel, stretches.get(0).to(), stretches.subList(1, stretches.size()), end);
  }

  @Override
  public List<Segment> pieces() {
    if (pieces == null) {
      pieces =
          stretches.isEmpty()
              ? List.of(Segment.standing(start(), start(), origin.pose()))
              : stretches.stream().map(PrimitiveGraph::segment).toList();
    }
    return pieces;
  }

  @Override
  public double start() {
    return origin.time();
  }

  @Override
  public double end() {
    return tip().time();
  }

  @Override
  public Vec2 positionAt(double time) {
    Pose pose = Segment.after(time, pieces()).get(0).poseAt(time);
    return new Vec2(pose.x(), pose.y());
  }

  @Override
  public double deviation() {
    return kernel.tube().width();
  }

  @Override
  public double topSpeed() {
    return pieces().stream().mapToDouble(Segment::speed).max().orElseThrow();
  }

  @Override
  public boolean endsAtRest() {
    return end != null && kernel.isRefuge(end);
  }
}
