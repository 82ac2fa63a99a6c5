package org.vnav.nav.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.method.StallMonitor;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.PlannedPath;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.plane.Planar;

/**
 * The way through some goals, judged from odometry and from what the pipeline says of its mission,
 * so that it is the same for every method. It does nothing to the robot but hand over each goal.
 */
final class Trip {
  /**
   * How near is near enough.
   *
   * @param place metres from a goal
   * @param heading radians from its heading
   * @param error metres by which a measured place may be off
   */
  record Tolerance(double place, double heading, double error) {}

  /** Metres and seconds that are left; the seconds are 0 if nothing tells. */
  record Remainder(double metres, double seconds, int goals) {}

  private enum Stage {
    /** The pipeline does not have the next goal yet. */
    PREPARING,
    DRIVING,
    /** The robot has touched the last goal, and may still be turning or coming to rest. */
    ARRIVING,
    ARRIVED
  }

  /** Metres and radians per second below which a robot stands. */
  private static final double STILL = 0.05;

  /** Seconds at the goal after which a robot has arrived, even if it does not seem to stand. */
  private static final double SETTLING = 3;

  /** Seconds from touching the goal in which the robot must have arrived. */
  private static final double PATIENCE = 2 * StallMonitor.PATIENCE;

  private final Pipeline pipeline;
  private final GoalSource goals;
  private final List<GoalPose> waypoints;
  private final Tolerance tolerance;
  private Stage stage = Stage.PREPARING;
  private int next;
  private @Nullable Vec2 place;
  private double speed;
  private double now;
  private double touchedAt;

  /** Since when the robot has been at the last goal and facing its heading; NaN if it is not. */
  private double posedSince = Double.NaN;

  private boolean wasInside;

  /** Hands over the first goal. Only the heading of the last is heeded. */
  Trip(Pipeline pipeline, GoalSource goals, List<GoalPose> waypoints, Tolerance tolerance) {
    this.pipeline = pipeline;
    this.goals = goals;
    this.waypoints = waypoints;
    this.tolerance = tolerance;
    handOver();
  }

  static boolean heedsHeadings(Pipeline pipeline) {
    return pipeline.policy().turnsToGoals()
        && pipeline.platform().wiring().commands().contains(Setpoint.Kind.BODY_VELOCITY);
  }

  private boolean onLastLeg() {
    return next == waypoints.size() - 1;
  }

  private void handOver() {
    GoalPose goal = waypoints.get(next);
    stage = Stage.PREPARING;
    goals.pursue(
        onLastLeg() ? goal : new GoalPose(goal.place(), OptionalDouble.empty()),
        () -> stage = Stage.DRIVING);
  }

  /** Takes a measurement, after the decision on it. */
  void measured(double time, State state, double yawRate) {
    Vec2 to = new Vec2(state.x, state.y);
    double newSpeed = Math.hypot(state.vx, state.vy);
    Vec2 from = to;
    if (place != null && wasDriven(place.distance(to), time - now, Math.max(speed, newSpeed))) {
      from = place;
    } else {
      wasInside = false;
      posedSince = Double.NaN;
    }
    place = to;
    speed = newSpeed;
    now = time;
    Vec2 goal = waypoints.get(next).place();
    double passedAt =
        Math.sqrt(Planar.squaredToSegment(goal.x(), goal.y(), from.x(), from.y(), to.x(), to.y()));
    if (stage == Stage.DRIVING && passedAt <= reach()) {
      if (onLastLeg()) {
        stage = Stage.ARRIVING;
        touchedAt = time;
      } else {
        next++;
        handOver();
      }
    }
    if (stage == Stage.ARRIVING) {
      arrive(to.distance(goal), passedAt, state.heading, yawRate);
    }
  }

  /** Whether the robot went straight between two measurements, with no gap and no jump. */
  private boolean wasDriven(double metres, double seconds, double fastest) {
    return seconds >= 0
        && seconds <= pipeline.platform().wiring().timing().stale()
        && metres <= 2 * (fastest + STILL) * seconds + 2 * tolerance.error;
  }

  /** As far as the pipeline's own watch lets a goal be missed, so that one of the two judges. */
  private double reach() {
    return (1 + StallMonitor.GRAZE) * tolerance.place + tolerance.error;
  }

  private void arrive(double distance, double passedAt, double heading, double yawRate) {
    boolean facing = headingError(heading) <= tolerance.heading;
    boolean posed = facing && distance <= tolerance.place;
    posedSince = !posed ? Double.NaN : Double.isNaN(posedSince) ? now : posedSince;
    wasInside = facing && (wasInside || passedAt <= tolerance.place);
    boolean stands = speed < STILL && Math.abs(yawRate) < STILL;
    // A robot may be unable to stop at its goal, as in a mover's way.
    boolean drivesOn = wasInside && !posed && (distance > reach() || now - touchedAt >= SETTLING);
    if ((posed && (stands || now - posedSince >= SETTLING)) || drivesOn) {
      stage = Stage.ARRIVED;
    }
  }

  private double headingError(double heading) {
    OptionalDouble wanted = waypoints.get(next).heading();
    return wanted.isPresent() && heedsHeadings(pipeline)
        ? Math.abs(Planar.wrap(wanted.getAsDouble() - heading))
        : 0;
  }

  boolean hasArrived() {
    return stage == Stage.ARRIVED;
  }

  /** Why the robot will not get there, once that is known. */
  Optional<String> failure() {
    if (stage == Stage.PREPARING || stage == Stage.ARRIVED) {
      return Optional.empty();
    }
    if (stage == Stage.ARRIVING && now - touchedAt > PATIENCE) {
      return Optional.of(
          "the robot came to the goal "
              + waypoints.get(next).place()
              + ", but did not settle there with its heading in "
              + Text.number(PATIENCE)
              + " s");
    }
    return pipeline
        .policy()
        .notice()
        .filter(notice -> notice.level() != Reason.Level.OK && !pipeline.policy().keepsTrying())
        .map(Reason::text)
        .or(pipeline.progress()::stall);
  }

  /** Along the planned path where there is one, and otherwise in straight lines. */
  Remainder remainder(Vec2 here) {
    PlannedPath path = stage == Stage.PREPARING ? null : pipeline.policy().path().orElse(null);
    double metres = here.distance(waypoints.get(next).place());
    double seconds = speed < STILL ? 0 : metres / speed;
    if (path != null && !path.arrivals().isEmpty() && endsAtGoal(path)) {
      double arrival = path.arrivals().get(0);
      int at = indexOn(path, here);
      seconds = Math.max(0, arrival - path.times().get(at));
      Vec2 from = here;
      metres = 0;
      for (int k = at + 1; k < path.poses().size() && path.times().get(k) <= arrival; k++) {
        metres += from.distance(placeOf(path, k));
        from = placeOf(path, k);
      }
      metres += from.distance(waypoints.get(next).place());
    }
    double further = 0;
    for (int k = next + 1; k < waypoints.size(); k++) {
      further += waypoints.get(k - 1).place().distance(waypoints.get(k).place());
    }
    return new Remainder(
        metres + further,
        seconds * (1 + further / Math.max(metres, reach())),
        waypoints.size() - next);
  }

  /** A policy may still show the path to the goal before. */
  private boolean endsAtGoal(PlannedPath path) {
    return placeOf(path, path.poses().size() - 1).distance(waypoints.get(next).place())
        <= 2 * reach();
  }

  /** The nearest pose. Where the path waits or crosses itself, the time tells them apart. */
  private int indexOn(PlannedPath path, Vec2 here) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < path.poses().size(); k++) {
      double off = here.distance(placeOf(path, k)) + STILL * Math.abs(path.times().get(k) - now);
      if (off < least) {
        least = off;
        best = k;
      }
    }
    return best;
  }

  private static Vec2 placeOf(PlannedPath path, int index) {
    return new Vec2(path.poses().get(index).x(), path.poses().get(index).y());
  }
}
