package org.vnav.core.world;

import java.util.List;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Require;
import org.vnav.core.internal.Text;

/** An obstacle's schedule. It is continuous, and defined at every time, negative ones too. */
public sealed interface Motion {
  Motion STILL = new Still();

  /** The rigid motion that takes the shape as written to its place at {@code time} seconds. */
  Pose poseAt(double time);

  /** The most that any point of {@code shape} moves per second between two times. */
  double speedBound(Shape shape, double from, double to);

  /** Seconds after which the motion repeats, or 0 if it does not. */
  double repeatsAfter();

  /** The time from which a one-off motion stays where it is; 0 for any other. */
  double endsAt();

  /** No motion. */
  record Still() implements Motion {
    @Override
    public Pose poseAt(double time) {
      return Pose.IDENTITY;
    }

    @Override
    public double speedBound(Shape shape, double from, double to) {
      return 0;
    }

    @Override
    public double repeatsAfter() {
      return 0;
    }

    @Override
    public double endsAt() {
      return 0;
    }
  }

  /** A steady turn about a point, once in {@code period} seconds; clockwise if that is negative. */
  record Rotation(Vec2 center, double period) implements Motion {
    public Rotation {
      Require.finite("the center of rotation", center.x() + center.y());
      if (Require.finite("period", period) == 0) {
        throw new InputException(
            "period is 0", "give the seconds of one turn, negative for clockwise");
      }
    }

    /** Radians per second. */
    public double rate() {
      return 2 * Math.PI / period;
    }

    /** The angle is not wrapped. */
    @Override
    public Pose poseAt(double time) {
      double angle = rate() * time;
      Vec2 shift = center.minus(new Pose(0, 0, angle).apply(center));
      return new Pose(shift.x(), shift.y(), angle);
    }

    @Override
    public double speedBound(Shape shape, double from, double to) {
      return Math.abs(rate()) * shape.reachFrom(center);
    }

    @Override
    public double repeatsAfter() {
      return Math.abs(period);
    }

    @Override
    public double endsAt() {
      return 0;
    }
  }

  /** A shift from the shape as written, reached at {@code time} seconds. */
  record Waypoint(double time, Vec2 offset) {
    public Waypoint {
      Require.notNegative("a waypoint's time", time);
      Require.finite("a waypoint's offset", offset.x() + offset.y());
    }
  }

  /**
   * Straight lines between waypoints. The obstacle waits at the first one until its time. With
   * {@code loop} the schedule starts again at the last one's time; without, it stays there.
   */
  record Waypoints(List<Waypoint> points, boolean loop) implements Motion {
    public Waypoints {
      points = List.copyOf(points);
      if (points.size() < 2) {
        throw new InputException(
            "a motion needs two waypoints or more", "add one, or leave the motion out");
      }
      for (int k = 1; k < points.size(); k++) {
        if (points.get(k).time() <= points.get(k - 1).time()) {
          throw new InputException(
              "the waypoint at "
                  + Text.number(points.get(k).time())
                  + " s does not come after the one before it",
              "list waypoints as [t, dx, dy] with rising t");
        }
      }
      Vec2 first = points.get(0).offset();
      Vec2 last = points.get(points.size() - 1).offset();
      if (loop && first.distance(last) > 0) {
        throw new InputException(
            "the loop ends at " + last + " but starts at " + first + ", so the obstacle would jump",
            "end with a waypoint that returns to " + first);
      }
    }

    private double lastTime() {
      return points.get(points.size() - 1).time();
    }

    /** The shift at {@code time} seconds. */
    public Vec2 offsetAt(double time) {
      double t = loop ? time - Math.floor(time / lastTime()) * lastTime() : time;
      int low = 0;
      int high = points.size() - 1;
      while (high - low > 1) {
        int middle = (low + high) >>> 1;
        if (points.get(middle).time() <= t) {
          low = middle;
        } else {
          high = middle;
        }
      }
      Waypoint a = points.get(low);
      Waypoint b = points.get(high);
      double part = Math.max(0, Math.min(1, (t - a.time()) / (b.time() - a.time())));
      return a.offset().plus(b.offset().minus(a.offset()).times(part));
    }

    @Override
    public Pose poseAt(double time) {
      Vec2 offset = offsetAt(time);
      return new Pose(offset.x(), offset.y(), 0);
    }

    @Override
    public double speedBound(Shape shape, double from, double to) {
      double fastest = 0;
      for (int k = 1; k < points.size(); k++) {
        Waypoint a = points.get(k - 1);
        Waypoint b = points.get(k);
        // Of a loop's laps, take the first in which this leg ends at or after the window opens.
        double lap = loop ? Math.ceil((from - b.time()) / lastTime()) * lastTime() : 0;
        if (a.time() + lap < to && (loop || b.time() > from)) {
          fastest = Math.max(fastest, a.offset().distance(b.offset()) / (b.time() - a.time()));
        }
      }
      return fastest;
    }

    @Override
    public double repeatsAfter() {
      return loop ? lastTime() : 0;
    }

    @Override
    public double endsAt() {
      return loop ? 0 : lastTime();
    }
  }
}
