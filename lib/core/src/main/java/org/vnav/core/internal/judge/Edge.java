package org.vnav.core.internal.judge;

/**
 * A straight piece of an outline, from a to b, with the solid on its left. A disc is an edge of no
 * length with some padding.
 */
final class Edge {
  final double ax;
  final double ay;
  final double bx;
  final double by;
  final double padding;

  /** The name of the obstacle that it belongs to. */
  final String owner;

  /** Edges of the same obstacle that go on from b and from a; itself if there is none. */
  Edge next = this;

  Edge previous = this;

  Edge(double ax, double ay, double bx, double by, double padding, String owner) {
    this.ax = ax;
    this.ay = ay;
    this.bx = bx;
    this.by = by;
    this.padding = padding;
    this.owner = owner;
  }

  /** Negative inside a disc. */
  double distance(double x, double y) {
    return Plane.distance(ax, ay, bx, by, x, y) - padding;
  }

  void joinTo(Edge after) {
    next = after;
    after.previous = this;
  }
}
