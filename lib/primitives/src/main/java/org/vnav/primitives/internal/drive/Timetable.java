package org.vnav.primitives.internal.drive;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Stream;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Planar;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.tube.Desired;

/** The reference: the stretches that are settled, and the rest of the path that was committed. */
final class Timetable implements Desired {
  private final Deque<PlacedManeuver> settled = new ArrayDeque<>();
  private WheeledPath ahead;

  Timetable(WheeledPath committed) {
    ahead = committed;
  }

  /** What follows the settled stretches. It ends in a viable node. */
  WheeledPath ahead() {
    return ahead;
  }

  void commit(WheeledPath path) {
    ahead = path;
  }

  /** Settles the first stretch of what is ahead. */
  void settle() {
    settled.add(ahead.stretches.get(0));
    ahead = ahead.rest();
  }

  /** Drops what ended before a time. */
  void forget(double time) {
    while (settled.size() > 1 && settled.getFirst().to().time() < time) {
      settled.remove();
    }
  }

  /** The settled stretches that end after a time. */
  Stream<PlacedManeuver> settledAfter(double time) {
    return settled.stream().filter(stretch -> stretch.to().time() > time);
  }

  private PlacedManeuver at(double time) {
    for (PlacedManeuver stretch : settled) {
      if (time < stretch.to().time()) {
        return stretch;
      }
    }
    return settled.getLast();
  }

  @Override
  public Pose poseAt(double time) {
    if (settled.isEmpty()) {
      return ahead.origin.pose();
    }
    PlacedManeuver stretch = at(time);
    return stretch.move().advance(stretch.from().pose(), 0, stretch.elapsed(time));
  }

  @Override
  public Maneuver.Rates ratesAt(double time) {
    PlacedManeuver stretch = at(time);
    double elapsed = stretch.elapsed(time);
    return new Maneuver.Rates(stretch.move().speed(elapsed), stretch.move().turnRate(elapsed));
  }

  State stateAt(double time) {
    Pose pose = poseAt(time);
    Vec2 velocity = new Pose(0, 0, pose.angle()).apply(new Vec2(ratesAt(time).speed(), 0));
    State state = new State().set(pose.x(), pose.y(), velocity.x(), velocity.y());
    state.heading = Planar.wrap(pose.angle());
    return state;
  }
}
