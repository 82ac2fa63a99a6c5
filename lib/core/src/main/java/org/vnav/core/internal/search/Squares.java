package org.vnav.core.internal.search;

import org.vnav.core.geometry.Vec2;

/** Sorts nodes into classes of which a search needs only one, by where the robot is about to be. */
final class Squares {
  /** Seconds of travel at top speed that a square is wide, and that a node is carried ahead. */
  private static final double WIDE = 0.15;

  private static final double AHEAD = 0.4;

  /** Classes of heading in a radian, for a robot that must turn. */
  private static final double HEADINGS = 16;

  private final MotionGraph<?> graph;
  private final double side;

  /** {@code finer} divides the side of a square. */
  Squares(MotionGraph<?> graph, int finer) {
    this.graph = graph;
    side = Math.max(graph.scale().cell(), Math.min(0.2, WIDE * graph.scale().speed()) / finer);
  }

  Vec2 ahead(Station station) {
    return graph.place(station).plus(graph.velocity(station).times(AHEAD));
  }

  /** A node's class, marked with a step. */
  Station of(Station station, long step) {
    Vec2 place = ahead(station);
    return new Station(
        step,
        (int) Math.round(place.x() / side),
        (int) Math.round(place.y() / side),
        (int) Math.round(HEADINGS * graph.pose(station).angle()));
  }
}
