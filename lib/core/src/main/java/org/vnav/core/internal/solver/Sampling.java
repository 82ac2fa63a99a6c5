package org.vnav.core.internal.solver;

import java.util.List;
import org.vnav.core.internal.schedule.Timeline;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;

/**
 * How many instants a step is checked at, and how much must be added to cover the time between
 * them. Lengths are in cells and times in steps. {@code docs/methods/kernel-proofs.md} derives the
 * bounds.
 */
final class Sampling {
  /** The most that obstacles are grown by, counting the rounding of sample points both ways. */
  private static final double COLLISION_CAUTION = 0.48;

  /** The most that an outline moves to cover an observer's and a blocker's motion. */
  private static final double OUTLINE_CAUTION = 0.3;

  /** The most that the robot moves from the nearest instant, under a rule on sight. */
  private static final double TRAVEL_CAUTION = 1.1;

  /** Past this many intervals the result stays sound but gives up more than the above. */
  private static final int MOST_INTERVALS = 2048;

  private final Lattice lattice;
  private final Margins margins;
  private final double body;
  private final double topSpeed;

  /** Whether steps may start at any time of the schedules. */
  private final boolean offBeat;

  Sampling(Lattice lattice, Margins margins, double robotRadius) {
    this(lattice, margins, robotRadius, 0);
  }

  /** For scenes that are painted up to {@code slack} steps off their time, as a clock may be. */
  Sampling(Lattice lattice, Margins tube, double robotRadius, double slack) {
    this.lattice = lattice;
    double clock = tube.clock() + slack * lattice.step();
    margins = new Margins(tube.reserve(), tube.position(), tube.velocity(), clock);
    offBeat = slack > 0;
    body = (robotRadius + Math.sqrt(2) * margins.position()) / lattice.cell();
    topSpeed = Math.sqrt(2) * lattice.levels();
  }

  /** The robot's radius with its tube. */
  double body() {
    return body;
  }

  /** The coarsest stencil that keeps to the allowed caution against all these obstacles. */
  Stencil forCollisions(List<Obstacle> obstacles) {
    for (int intervals = 2; ; intervals = finer(intervals)) {
      Stencil stencil = new Stencil(lattice.levels(), intervals);
      double excess = grown(body, topSpeed, Math.sqrt(2), 0, stencil) - body;
      for (Obstacle obstacle : obstacles) {
        double speed = speed(obstacle);
        excess = Math.max(excess, clearance(obstacle, speed, stencil) - radius(speed));
      }
      if (excess + stencil.rounding() <= COLLISION_CAUTION || intervals >= MOST_INTERVALS) {
        return stencil;
      }
    }
  }

  /** The same for a rule on sight, whose subject and fastest blocker have these speeds. */
  Stencil forSight(double subjectSpeed, double blockerSpeed) {
    int intervals = 2;
    while (intervals < MOST_INTERVALS
        && (subjectSpeed + blockerSpeed > 2 * intervals * OUTLINE_CAUTION
            || topSpeed > 2 * intervals * TRAVEL_CAUTION)) {
      intervals = finer(intervals);
    }
    return new Stencil(lattice.levels(), intervals);
  }

  private static int finer(int intervals) {
    return intervals < 8 ? 2 * intervals : intervals + Integer.highestOneBit(intervals) / 2;
  }

  /** How far sample points must keep from a fixed shape. */
  double clearance(Stencil stencil) {
    return grown(body, topSpeed, Math.sqrt(2), 0, stencil);
  }

  /** The same from a shape that has been grown by the tube's square. */
  double clearanceBeyondTube(Stencil stencil) {
    double bare = Math.max(0, body - Math.sqrt(2) * margins.position() / lattice.cell());
    return grown(bare, topSpeed, Math.sqrt(2), 0, stencil);
  }

  /** How far they must keep from an obstacle that moves at up to {@code speed}. */
  double clearance(Obstacle obstacle, double speed, Stencil stencil) {
    double h = 1.0 / stencil.intervals();
    double radius = radius(speed);
    if (obstacle.motion() instanceof Motion.Rotation rotation) {
      // Seen from the obstacle, the robot at distance d from the pivot has the velocity v - ω × d
      // and the acceleration a - 2 ω × v - ω² d. Contact is possible only up to this d.
      double rate = Math.abs(rotation.rate()) * lattice.step();
      double d =
          obstacle.shape().reachFrom(rotation.center()) / lattice.cell() + radius + topSpeed * h;
      double acceleration = Math.sqrt(2) + 2 * rate * topSpeed + rate * rate * d;
      return grown(radius, topSpeed + rate * d, acceleration, 0, stencil);
    }
    double corner = turnsWithinSteps(obstacle.motion()) ? speed * h / 2 : 0;
    return grown(radius, topSpeed + speed, Math.sqrt(2), corner, stencil);
  }

  /**
   * A path leaves its chord by at most a h²/8, and a point within r of a chord of length L is
   * within √(r² + L²/4) of one of its ends.
   */
  private static double grown(
      double radius, double speed, double acceleration, double corner, Stencil stencil) {
    double h = 1.0 / stencil.intervals();
    double r = radius + acceleration * h * h / 8 + corner;
    return Math.sqrt(r * r + speed * h * speed * h / 4) + stencil.rounding() + Space.EPSILON;
  }

  /** The body, and the way that a mover at this speed can be off its schedule. */
  private double radius(double speed) {
    return body + speed * margins.clock() / lattice.step();
  }

  private boolean turnsWithinSteps(Motion motion) {
    if (motion instanceof Motion.Waypoints path) {
      for (Motion.Waypoint point : path.points()) {
        if (offBeat || !Timeline.isMultiple(point.time(), lattice.step())) {
          return true;
        }
      }
    }
    return false;
  }

  /** How far the true robot is, at most, from the sample point of the nearest instant. */
  double travel(Stencil stencil) {
    double tube = Math.sqrt(2) * margins.position() / lattice.cell();
    return topSpeed / stencil.intervals() / 2 + tube + stencil.rounding() + Space.EPSILON;
  }

  /** How far a mover is, at most, from its scheduled place at the nearest instant. */
  double drift(double speed, Stencil stencil) {
    return speed * (0.5 / stencil.intervals() + margins.clock() / lattice.step());
  }

  /** An obstacle's top speed at any time. */
  double speed(Obstacle obstacle) {
    return cellsPerStep(Timeline.topSpeed(obstacle));
  }

  /** Its top speed during the step from a time, on a clock that may be off. */
  double speed(Obstacle obstacle, double start) {
    double from = start * lattice.step() - margins.clock();
    return cellsPerStep(obstacle.speedBound(from, from + lattice.step() + 2 * margins.clock()));
  }

  /** The same for a point that moves with the obstacle: its centre. */
  double centerSpeed(Obstacle obstacle) {
    return obstacle.motion() instanceof Motion.Rotation rotation
        ? cellsPerStep(
            Math.abs(rotation.rate()) * obstacle.shape().center().distance(rotation.center()))
        : speed(obstacle);
  }

  private double cellsPerStep(double metresPerSecond) {
    return metresPerSecond * lattice.step() / lattice.cell();
  }
}
