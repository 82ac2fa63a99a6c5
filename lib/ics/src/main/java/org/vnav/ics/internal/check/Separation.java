package org.vnav.ics.internal.check;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.search.RobotOutline;

/** The gap between a robot's outline and tracked obstacles, along a reference. Not thread-safe. */
public final class Separation {
  /** Metres: a smaller gap counts as a contact, so that a sweep ends. */
  private static final double TOUCHING = 0.005;

  /** Seconds of rest for which the outline counts. After them its enclosing disc does. */
  private static final double EXACT_REST = 30;

  /** Metres between the discs that cover a polygon's edge. */
  private static final double SPACING = 0.1;

  private final RobotOutline robot;
  private final double[] placed;
  private final Manoeuvre resting;
  private final Checker tails;
  private final Knot knot = new Knot();

  public Separation(RobotOutline robot) {
    this.robot = robot;
    placed = new double[robot.ring().length];
    Dynamics any = new Standstill();
    resting = new Manoeuvre(any);
    tails = new Checker(any, new Surroundings(robot.outer(), null, List.of()));
  }

  private static final class Standstill implements Dynamics {
    @Override
    public double step() {
      return 0.25;
    }

    @Override
    public double advance(Knot from, Knot to) {
      return 0;
    }

    @Override
    public int brakes() {
      return 0;
    }

    @Override
    public boolean brake(Manoeuvre manoeuvre, int which) {
      return false;
    }

    @Override
    public boolean imitate(Manoeuvre manoeuvre, Prediction mover) {
      return false;
    }
  }

  /**
   * Metres from the robot with its tube to where an obstacle is predicted, with no allowance for
   * error.
   */
  public double gap(Pose pose, Prediction mover, double time) {
    if (robot.reach() == 0) {
      return mover.distance(time, pose.x(), pose.y()) - robot.grown();
    }
    Hull hull = mover.hull();
    Pose apart = new Pose(pose.x() - mover.xAt(time), pose.y() - mover.yAt(time), pose.angle());
    robot.place(
        hull.isDisc() ? apart : new Pose(0, 0, -mover.angleAt(time)).compose(apart), placed);
    if (hull.isDisc()) {
      return Planar.distance(placed, 0, 0) - hull.reach - robot.grown();
    }
    // The edges of the two may be apart while the obstacle lies inside the robot.
    double least = Math.max(0, Planar.distance(placed, hull.ring[0], hull.ring[1]));
    for (int a = placed.length - 2, b = 0; b < placed.length; a = b, b += 2) {
      least = Math.min(least, hull.distance(placed[a], placed[a + 1], placed[b], placed[b + 1]));
    }
    return least - robot.grown();
  }

  /** A lower bound on that gap throughout a segment which starts at a pose. It needs no sine. */
  public double leastGap(Segment segment, Pose first, Prediction mover) {
    double seconds = segment.end() - segment.start();
    double apart =
        mover.turnRate() == 0
            ? Planar.length(
                    first.x() - mover.xAt(segment.start()), first.y() - mover.yAt(segment.start()))
                - mover.speed() * seconds
            : Math.abs(
                Planar.length(first.x() - mover.orbitX(), first.y() - mover.orbitY())
                    - mover.speed() / Math.abs(mover.turnRate()));
    return apart - segment.speed() * seconds - mover.hull().reach - robot.outer();
  }

  /** A quick lower bound on the gap at one time. */
  private double roughGap(Pose pose, Prediction mover, double time) {
    return Planar.length(pose.x() - mover.xAt(time), pose.y() - mover.yAt(time))
        - mover.hull().reach
        - robot.outer();
  }

  /**
   * Whether a segment is untouched while a prediction holds. No gap closes faster than all can
   * move.
   */
  public boolean keepsClear(Segment segment, Prediction mover) {
    double from = Math.max(segment.start(), mover.since());
    double to = Math.min(segment.end(), mover.until());
    double spin = mover.hull().isDisc() ? 0 : Math.abs(mover.turnRate()) * mover.hull().reach;
    double closing = robot.speedOn(segment) + mover.speed() + spin + mover.growth();
    double error = Math.max(mover.errorAt(segment.start()), mover.errorAt(segment.end()));
    if (leastGap(segment, segment.poseAt(segment.start()), mover) - error > TOUCHING) {
      return true;
    }
    for (double time = from; time <= to; ) {
      Pose pose = segment.poseAt(time);
      double gap = roughGap(pose, mover, time) - mover.errorAt(time);
      if (gap <= Math.max(TOUCHING, closing * (to - time))) {
        gap = gap(pose, mover, time) - mover.errorAt(time);
      }
      if (!(gap > TOUCHING)) {
        return false;
      }
      time += (gap - Checker.SLACK) / closing;
    }
    return true;
  }

  /** Whether a robot that stands from a time on is never touched. */
  public boolean staysClear(double time, Pose pose, List<Prediction> movers) {
    Segment wait = Segment.standing(time, time + EXACT_REST, pose);
    knot.x = pose.x();
    knot.y = pose.y();
    resting.begin(wait.end(), knot).coast("rest", 0, 0);
    return movers.stream().allMatch(mover -> keepsClear(wait, mover))
        && tails.see(movers).grade(resting, 0, 0) == Grade.CLEAR;
  }

  /** Discs along the rim of an obstacle as it was sighted, grown by some metres. */
  public static List<Disc> rim(Prediction mover, double grown) {
    Hull hull = mover.hull();
    Pose pose = new Pose(mover.x(), mover.y(), mover.angle());
    if (hull.isDisc()) {
      return List.of(new Disc(pose.apply(Vec2.ZERO), hull.reach + grown));
    }
    List<Disc> discs = new ArrayList<>();
    for (int a = hull.ring.length - 2, b = 0; b < hull.ring.length; a = b, b += 2) {
      Vec2 from = new Vec2(hull.ring[a], hull.ring[a + 1]);
      Vec2 side = new Vec2(hull.ring[b], hull.ring[b + 1]).minus(from);
      int count = 1 + (int) Math.min(1000, side.length() / SPACING);
      for (int k = 0; k < count; k++) {
        discs.add(new Disc(pose.apply(from.plus(side.times((double) k / count))), grown));
      }
    }
    return discs;
  }
}
