package org.vnav.core.internal.pipeline;

import java.util.List;
import java.util.Optional;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;

/**
 * What a guard tells a search, so that the search proposes what the guard will certify. Nothing
 * here bears on safety.
 */
public interface Lookout {
  /** Whether it would certify a segment as a part of a motion. */
  boolean admits(Segment segment);

  /** Whether it would let the robot stay at a pose for ever, from a time on. */
  default boolean allowsRest(double time, Pose pose) {
    return true;
  }

  /**
   * Seconds that a plan should give to avoid a segment; infinite if it is blocked.
   *
   * @param imminent whether the robot is too near to learn more of it on the way
   */
  double cost(Segment segment, boolean imminent);

  /** Discs that cover what it has found to stand in the way. A new list whenever they change. */
  List<Disc> obstacles();

  /**
   * Whether something that it follows accounts for a point, which may be so many metres off. The
   * time is on the inputs' clock.
   */
  default boolean explains(double time, double x, double y, double within) {
    return false;
  }

  /** What it knows of that may be holding a robot up at a place, in words. */
  Optional<String> hindrance(Vec2 place);

  /** Those of some guards that are lookouts. */
  static List<Lookout> among(List<?> guards) {
    return guards.stream().filter(Lookout.class::isInstance).map(Lookout.class::cast).toList();
  }
}
