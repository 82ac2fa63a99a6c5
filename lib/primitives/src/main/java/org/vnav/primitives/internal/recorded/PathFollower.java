package org.vnav.primitives.internal.recorded;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.method.Viability;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Tracking;
import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.table.MotionPrimitive;

/**
 * The chains of viable primitives from which no corner of the body has been further than the tube.
 */
final class PathFollower implements Viability.Follower {
  /** Paths that are carried at once: those that fit the last step best. */
  private static final int BEAM = 600;

  /** Samples of a step that are compared, at most. */
  private static final int SAMPLES = 6;

  private record Fitted(Underway path, double position, double velocity) {}

  /** For each sample and corner, the start that puts a primitive's corner on the measured one. */
  private record Starts(List<Vec2> places, double velocity) {}

  private record Stretch(int move, int done) {}

  private final PrimitiveKernel kernel;
  private final NearViable near;
  private final List<Vec2> corners;
  private final Viability.Deviation allowed;
  private List<Underway> paths = List.of();

  PathFollower(PrimitiveKernel kernel, NearViable near, Tracking bounds) {
    this.kernel = kernel;
    this.near = near;
    corners = kernel.tube().robot().footprint().map(Polygon::vertices).orElse(List.of(Vec2.ZERO));
    allowed =
        new Viability.Deviation(
            kernel.tube().width()
                + Math.sqrt(2) * bounds.positionError()
                + kernel.tube().lever() * bounds.headingError(),
            kernel.tube().speed() + Math.sqrt(2) * bounds.velocityError());
  }

  @Override
  public Viability.Deviation allowed() {
    return allowed;
  }

  @Override
  public Optional<Viability.Deviation> follow(
      long step, State start, List<Viability.Seen> samples) {
    List<Viability.Seen> few = new ArrayList<>();
    for (int k = samples.size() - 1; k >= 0; k -= 1 + samples.size() / SAMPLES) {
      few.add(samples.get(k));
    }
    few.add(new Viability.Seen(step * near.step(), start));
    Map<Stretch, Starts> known = new HashMap<>();
    boolean fresh = paths.isEmpty();
    List<Fitted> fitting =
        (fresh ? near.around(step, start) : onwards().stream())
            .map(
                path ->
                    fit(
                        path,
                        known.computeIfAbsent(
                            new Stretch(path.move().index(), path.done()),
                            key -> starts(path, step, few))))
            .filter(fit -> share(fit) <= 1)
            .sorted(Comparator.comparingDouble(this::share))
            .filter(fit -> (!fresh && fit.path.done() > 0) || near.isViable(fit.path))
            .limit(BEAM)
            .toList();
    paths = fitting.stream().map(Fitted::path).toList();
    return fitting.stream()
        .findFirst()
        .map(best -> new Viability.Deviation(best.position, best.velocity));
  }

  private double share(Fitted fit) {
    return Math.max(fit.position / allowed.position(), fit.velocity / allowed.velocity());
  }

  /** Each path a step later, with every primitive that may follow one which has ended. */
  private Set<Underway> onwards() {
    Set<Underway> next = new LinkedHashSet<>();
    Set<PoseNode> ends = new LinkedHashSet<>();
    for (Underway path : paths) {
      if (path.done() + 1 < path.move().steps()) {
        next.add(new Underway(path.from(), path.move(), path.done() + 1));
      } else {
        ends.add(path.from().after(path.move()));
      }
    }
    for (PoseNode end : ends) {
      kernel.table().from(end.mode()).forEach(move -> next.add(new Underway(end, move, 0)));
    }
    return next;
  }

  private Starts starts(Underway path, long step, List<Viability.Seen> samples) {
    MotionPrimitive move = path.move();
    Pose origin = new Pose(0, 0, kernel.table().heading(move.from()));
    List<Vec2> places = new ArrayList<>();
    double velocity = 0;
    for (Viability.Seen seen : samples) {
      double time = seen.time() - (step - path.done()) * near.step();
      Pose meant = move.maneuver().advance(origin, 0, time);
      Pose real = new Pose(seen.state().x, seen.state().y, seen.state().heading);
      corners.forEach(corner -> places.add(real.apply(corner).minus(meant.apply(corner))));
      velocity =
          Math.max(
              velocity, Math.abs(NearViable.ahead(seen.state()) - move.maneuver().speed(time)));
    }
    return new Starts(places, velocity);
  }

  private Fitted fit(Underway path, Starts starts) {
    Pose from = kernel.pose(path.from());
    double position = 0;
    for (Vec2 place : starts.places) {
      position = Math.max(position, Planar.length(place.x() - from.x(), place.y() - from.y()));
    }
    return new Fitted(path, position, starts.velocity);
  }

  @Override
  public void interrupt() {
    paths = List.of();
  }
}
