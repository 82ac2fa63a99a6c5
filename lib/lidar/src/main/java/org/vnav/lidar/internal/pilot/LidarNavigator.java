package org.vnav.lidar.internal.pilot;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.Controller;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Mission;
import org.vnav.lidar.internal.guard.Base;
import org.vnav.lidar.internal.guard.Ruling;
import org.vnav.lidar.internal.guard.ScanGuard;
import org.vnav.lidar.internal.guard.Twist;
import org.vnav.lidar.internal.robot.DifferentialDrive;
import org.vnav.lidar.internal.scan.Line;
import org.vnav.lidar.internal.scan.Scan;

/**
 * Drives to goals on scans, and stops at the last. The state's one extra coordinate is the turn
 * rate, and the command is the left and the right motor's volts.
 */
public final class LidarNavigator implements Controller {
  /** Who drives. */
  public enum Kind {
    /** The paper's controller behind the guard. */
    GUARDED,
    PAPER,
    DWA
  }

  private enum Doing implements Reason {
    DRIVING("heading for the goal, unguarded"),
    DETOUR("making a detour through free space"),
    RESTING("at rest: no goal is left");

    private final String text;

    Doing(String text) {
      this.text = text;
    }

    @Override
    public Level level() {
      return Level.OK;
    }

    @Override
    public String text() {
      return text;
    }
  }

  /** The part of the tolerance within which a goal counts as reached, so that it surely is. */
  private static final double ARRIVED = 0.8;

  private final DifferentialDrive robot;
  private final Pilot pilot;
  private final @Nullable ScanGuard guard;
  private final Detour detour;
  private final Mission mission;
  private List<Vec2> goals;
  private boolean repeat;
  private int next;
  private @Nullable Scan scan;
  private boolean fresh;
  private Pose scanPose = Pose.IDENTITY;
  private Twist request = Twist.STOP;
  private Reason doing = Doing.DRIVING;

  public LidarNavigator(DifferentialDrive robot, Mission mission, Kind kind) {
    this.robot = robot;
    pilot = kind == Kind.DWA ? new DynamicWindow(robot) : new ViabilityPilot(robot);
    guard = kind == Kind.GUARDED ? new ScanGuard(robot.base(), robot.caution()) : null;
    detour = new Detour(robot.base());
    goals = mission.goals();
    repeat = mission.repeat();
    this.mission = mission;
  }

  @Override
  public Promise promise() {
    return guard == null ? Promise.NONE : guard.promise();
  }

  /** Hands over a scan for the next decision. */
  public void see(Scan newest) {
    scan = newest;
    fresh = true;
  }

  /** Replaces the goals that are left. */
  public void goTo(Vec2 goal) {
    goals = List.of(goal);
    repeat = false;
    next = 0;
    detour.reset();
  }

  /** Begins the mission again. */
  public void restart() {
    goals = mission.goals();
    repeat = mission.repeat();
    next = 0;
    scan = null;
    detour.reset();
  }

  @Override
  public void decide(double time, State measured, Command out) {
    Pose pose = new Pose(measured.x, measured.y, measured.heading);
    double speed = measured.vx * Math.cos(pose.angle()) + measured.vy * Math.sin(pose.angle());
    Twist velocity = new Twist(speed, measured.extra[0]);
    if (guard != null) {
      guard.odometry(time, time, pose, velocity);
      if (fresh && scan != null) {
        var unused = guard.see(time, scan);
      }
    }
    Twist command = request(time, pose, velocity);
    Reason reason = doing;
    if (guard != null) {
      ScanGuard.Decision decision = guard.filter(time, command);
      command = decision.command();
      reason = explain(decision.ruling());
    }
    out.set(robot.motors().left(command), robot.motors().right(command), reason);
  }

  /** The reason to show for the guard's ruling on the last request. */
  public Reason explain(Ruling ruling) {
    return ruling == Ruling.PASSED && doing != Doing.DRIVING ? doing : ruling;
  }

  /** What the pilot asks for. It steers once for each scan, and stops without them. */
  public Twist request(double time, Pose pose, Twist velocity) {
    if (scan == null || time - scan.time() > robot.caution().scanTimeout() + scan.duration()) {
      request = Twist.STOP;
      doing = scan == null ? Ruling.NO_SCAN : Ruling.STALE_SCAN;
    } else if (fresh) {
      scanPose = pose;
      request = steer(time, scan, pose, velocity);
    }
    fresh = false;
    return request;
  }

  private Twist steer(double time, Scan newest, Pose pose, Twist velocity) {
    Vec2 position = new Vec2(pose.x(), pose.y());
    if (next < goals.size() && position.distance(goals.get(next)) < ARRIVED * mission.tolerance()) {
      next = repeat ? (next + 1) % goals.size() : next + 1;
      detour.reset();
    }
    if (next == goals.size()
        || position.distance(goals.get(next)) < ARRIVED * mission.tolerance()) {
      doing = Doing.RESTING;
      return Twist.STOP;
    }
    Vec2 goal = goals.get(next);
    Base base = robot.base();
    // It covers a part of what would be left of the way if it stopped now.
    double speed = Math.max(0, velocity.speed());
    double left = position.distance(goal) - base.braking().coast(speed) - speed * base.delay();
    double cruise =
        Math.min(base.maxSpeed(), Math.max(0, left) / (2 * base.period() + base.delay()));
    Twist wanted = pilot.steer(newest, pose, velocity, goal, cruise);
    Twist round = guard == null ? null : detour.steer(time, pose, goal, guard.freeSpace());
    doing = round == null ? Doing.DRIVING : Doing.DETOUR;
    return round == null ? wanted : round;
  }

  /** The goal that it is heading for. */
  public Optional<Vec2> goal() {
    return next < goals.size() ? Optional.of(goals.get(next)) : Optional.empty();
  }

  public Optional<Scan> scan() {
    return Optional.ofNullable(scan);
  }

  /** The frame of {@link #scan}, {@link #lines} and the guard's free space. */
  public Pose scanPose() {
    return scanPose;
  }

  public List<Line> lines() {
    return pilot instanceof ViabilityPilot paper && doing != Doing.RESTING
        ? paper.lines()
        : List.of();
  }

  public Optional<Vec2> subGoal() {
    return pilot instanceof ViabilityPilot paper && doing == Doing.DRIVING
        ? paper.subGoal()
        : Optional.empty();
  }

  /** A caller of {@link #request} feeds the guard and asks it itself. */
  public Optional<ScanGuard> guard() {
    return Optional.ofNullable(guard);
  }
}
