package org.vnav.nav.internal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Command;
import org.vnav.core.control.Navigator;
import org.vnav.core.control.SafetyFilter;
import org.vnav.core.control.ScheduleWatch;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.control.VelocityDrive;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pilot.MissionPilot;
import org.vnav.core.internal.pilot.MissionPlanner.Plan;
import org.vnav.core.internal.pilot.Planning;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.world.Mission;

/**
 * Everything that decides a command under a kernel, with no ROS and no clock: the same calls in the
 * same order, with the same late routes, give the same commands. Times are scenario seconds, before
 * any {@link #offset}; vectors are along the world's axes. Not thread-safe.
 */
final class Helm implements AutoCloseable {
  /** The arguments of a {@link SafetyFilter}. */
  record Filter(double lookAhead, boolean blending, double timeout) {}

  /**
   * How to steer.
   *
   * @param filter null to carry out the mission, rather than guard requests
   * @param observedPhase whether the schedules' phase is taken from the movers
   */
  record Settings(Mission mission, long seed, @Nullable Filter filter, boolean observedPhase) {}

  /** In m/s², after each decision. */
  final Command acceleration = new Command(2);

  /** The same for a base that takes velocities, in m/s. */
  final Command velocity = new Command(2);

  private final Kernel kernel;
  private final Settings settings;
  private final Planning planning;
  private @Nullable SafetyFilter filter;
  private @Nullable MissionPilot pilot;
  private Navigator navigator;
  private VelocityDrive drive;
  private ScheduleWatch watch;
  private boolean sheltering;

  Helm(Kernel kernel, Settings settings, Planning planning) {
    this.kernel = kernel;
    this.settings = settings;
    this.planning = planning;
    restart();
  }

  /** Forgets the robot, the movers and any goal, and begins the mission again. */
  void restart() {
    close();
    Filter guard = settings.filter();
    if (guard == null) {
      filter = null;
      pilot = new MissionPilot(kernel, settings.mission(), settings.seed(), planning);
      navigator = new Navigator(kernel, pilot);
    } else {
      filter = new SafetyFilter(kernel, guard.lookAhead(), guard.blending(), guard.timeout());
      pilot = null;
      navigator = filter.navigator();
    }
    drive = new VelocityDrive(navigator);
    watch = new ScheduleWatch(kernel, settings.observedPhase());
  }

  void decide(double time, State measured) {
    navigator.moversOffSchedule(sheltering || watch.offSchedule());
    navigator.decide(time + offset(), measured, acceleration);
    drive.convert(time, measured, acceleration, velocity);
  }

  void decideBlind(double time, Status cause) {
    navigator.decideBlind(time + offset(), cause, acceleration);
    drive.convert(time, null, acceleration, velocity);
  }

  /** Replaces the mission. A filter has none, and ignores this. */
  void goTo(Vec2 goal) {
    if (pilot != null) {
      pilot.goTo(goal);
    }
  }

  /** Gives up for good, and heads for a place where rest is safe at every phase. */
  void shelter() {
    sheltering = true;
  }

  void requestVelocity(double time, double vx, double vy) {
    if (filter != null) {
      filter.requestVelocity(time + offset(), vx, vy);
    }
  }

  void requestAcceleration(double time, double ax, double ay) {
    if (filter != null) {
      filter.requestAcceleration(time + offset(), ax, ay);
    }
  }

  void observeAngle(String mover, double time, double angle) {
    watch.observeAngle(mover, time, angle);
  }

  void observeCenter(String mover, double time, double x, double y) {
    watch.observeCenter(mover, time, x, y);
  }

  // Nothing below has an effect on later commands.

  /** Seconds by which the schedules are ahead of scenario time. */
  double offset() {
    return watch.offset();
  }

  double staleAfter() {
    return navigator.staleAfter();
  }

  /** What there is to add to the last command's reason. */
  Optional<String> detail() {
    if (acceleration.reason == Status.MOVER_OFF_SCHEDULE) {
      return Optional.of(watch.describe());
    }
    if (acceleration.reason instanceof Status || filter == null) {
      return navigator.detail();
    }
    return filter.cause();
  }

  String movers() {
    return watch.describe();
  }

  /** Seconds for which the request could be held; infinite if it is safe, or if there is none. */
  double timeToBreach() {
    return filter == null ? Double.POSITIVE_INFINITY : filter.timeToBreach();
  }

  double positionError() {
    return navigator.positionError();
  }

  double velocityError() {
    return navigator.velocityError();
  }

  boolean reference(State out) {
    return navigator.reference(out);
  }

  Optional<Plan> plan() {
    return pilot == null ? Optional.empty() : pilot.plan();
  }

  Optional<Vec2> outOfReach() {
    return pilot == null ? Optional.empty() : pilot.outOfReach();
  }

  @Override
  public void close() {
    if (pilot != null) {
      pilot.close();
    }
  }
}
