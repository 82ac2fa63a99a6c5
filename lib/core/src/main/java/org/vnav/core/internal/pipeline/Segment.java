package org.vnav.core.internal.pipeline;

import java.util.List;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.plane.Planar;

/** A smooth piece of a reference. Immutable. */
public interface Segment {
  /** Seconds, metres and radians within which two states are the same. */
  double ROUNDING = 1e-6;

  /** Scenario seconds. */
  double start();

  double end();

  /** The pose at a time from the start to the end. A round robot's angle says nothing. */
  Pose poseAt(double time);

  /** A bound on the speed, in m/s. */
  double speed();

  /** A bound on the rate of turn, in rad/s. */
  double turnRate();

  default boolean stands() {
    return speed() == 0 && turnRate() == 0;
  }

  static Segment standing(double start, double end, Pose pose) {
    return new Standing(start, end, pose);
  }

  /** A wait. */
  record Standing(double start, double end, Pose pose) implements Segment {
    @Override
    public Pose poseAt(double time) {
      return pose;
    }

    @Override
    public double speed() {
      return 0;
    }

    @Override
    public double turnRate() {
      return 0;
    }
  }

  /** What is left at a time of some pieces that end at rest. */
  static List<Segment> after(double time, List<Segment> pieces) {
    List<Segment> left =
        pieces.stream().dropWhile(piece -> piece.end() <= time + ROUNDING).toList();
    if (!left.isEmpty() || pieces.isEmpty()) {
      return left;
    }
    Segment last = pieces.get(pieces.size() - 1);
    return List.of(standing(time, time, last.poseAt(last.end())));
  }

  /** Whether some pieces that end at rest are where a segment begins, when it does. */
  static boolean passes(List<Segment> pieces, Segment next) {
    double time = next.start();
    List<Segment> left = after(time, pieces);
    if (left.isEmpty() || left.get(0).start() > time + ROUNDING) {
      return false;
    }
    Pose here = left.get(0).poseAt(time);
    Pose there = next.poseAt(time);
    return Planar.length(here.x() - there.x(), here.y() - there.y())
            + Math.abs(Planar.wrap(here.angle() - there.angle()))
        <= ROUNDING;
  }
}
