package org.vnav.core.internal.lattice;

import java.util.List;

/**
 * Bounds on a stop with no reference, at the end of which a new reference starts. Its areas say
 * nothing of an axis that is pinned. Times are scenario seconds.
 *
 * @param time when it was planned
 * @param vx m/s that it takes away along x
 * @param swept where the robot's centre can be until {@code restartBy}
 * @param axisSpeed the most m/s along an axis until then
 * @param speed the same, Euclidean
 * @param restartFrom the earliest that the stop is over
 * @param restartBy the latest that the new reference starts
 * @param ends where the robot's centre can be between those two times
 * @param restarts where that reference can be until it has braked to rest
 * @param restartSpeed the most m/s along an axis at which it starts
 * @param leadIn the most seconds for which it must keep that
 */
record Stop(
    double time,
    double vx,
    double vy,
    List<Area> swept,
    double axisSpeed,
    double speed,
    double restartFrom,
    double restartBy,
    Area ends,
    Area restarts,
    double restartSpeed,
    double leadIn) {

  /** A rectangle along the map's axes, by its centre and half of its sides, in metres. */
  record Area(double x, double y, double halfWidth, double halfHeight) {
    static Area between(double x0, double y0, double x1, double y1) {
      return new Area((x0 + x1) / 2, (y0 + y1) / 2, Math.abs(x1 - x0) / 2, Math.abs(y1 - y0) / 2);
    }

    Area grown(double alongX, double alongY) {
      return new Area(x, y, halfWidth + alongX, halfHeight + alongY);
    }

    /** Its lower edge along an axis, 0 or 1. */
    double least(int axis) {
      return axis == 0 ? x - halfWidth : y - halfHeight;
    }

    double most(int axis) {
      return axis == 0 ? x + halfWidth : y + halfHeight;
    }

    /** This area with other edges along one axis. */
    Area spanning(int axis, double least, double most) {
      return axis == 0
          ? new Area((least + most) / 2, y, (most - least) / 2, halfHeight)
          : new Area(x, (least + most) / 2, halfWidth, (most - least) / 2);
    }

    /** The smallest area that holds this and another. */
    Area with(Area other) {
      return between(
          Math.min(least(0), other.least(0)),
          Math.min(least(1), other.least(1)),
          Math.max(most(0), other.most(0)),
          Math.max(most(1), other.most(1)));
    }

    Area moved(double dx, double dy) {
      return new Area(x + dx, y + dy, halfWidth, halfHeight);
    }

    /**
     * Along an axis, the place nearest to the centre that is within an error of every point which
     * is both in this area and within that error of a measurement. It is that far inside the area.
     */
    double anchor(int axis, double measured, double error) {
      double centre = axis == 0 ? x : y;
      double least = Math.max(measured - error, least(axis));
      double most = Math.min(measured + error, most(axis));
      return Math.max(most - error, Math.min(centre, least + error));
    }

    boolean contains(double px, double py) {
      return Math.abs(px - x) <= halfWidth && Math.abs(py - y) <= halfHeight;
    }
  }
}
