package org.vnav.lidar.internal.ground;

import java.util.Optional;
import org.vnav.core.internal.lattice.ScheduleWatch;
import org.vnav.core.internal.model.LidarSpec;
import org.vnav.core.internal.search.MotionGraph;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.lidar.internal.guard.Caution;
import org.vnav.lidar.internal.guard.Slack;

/**
 * How far a scan may be from where it is put on the map, and what the guard leaves out for that.
 *
 * @param pose the error of a measured pose
 * @param speed m/s that the robot never passes
 * @param turnRate the same in rad/s; infinite if it is not known
 * @param clock seconds by which a mover may be off its schedule
 * @param band metres beside a mapped wall that need not be seen
 * @param reach metres beyond which a scan is not used
 * @param memory seconds for which ground stays seen, at most
 * @param keptClear metres around the sweep of a turning mover that the user keeps free
 */
public record ScanErrors(
    Caution caution,
    Slack pose,
    double speed,
    double turnRate,
    double clock,
    double band,
    double reach,
    double memory,
    double keptClear) {
  /** Metres beyond the robot's own reach from which it sees a wall that it will pass. */
  private static final double PASSING = 0.7;

  /** Metres of a scan that are used beyond twice the braking distance. */
  private static final double AHEAD = 5;

  public static ScanErrors of(
      World world,
      LidarSpec lidar,
      Caution caution,
      MotionGraph.Scale scale,
      double memory,
      double keptClear) {
    Optional<Tracking> bounds = world.tracking();
    Slack pose =
        bounds
            .map(t -> new Slack(Math.sqrt(2) * t.positionError(), t.headingError()))
            .orElse(Slack.NONE);
    double speed;
    double turnRate;
    if (world.robot() instanceof WheeledRobot wheeled) {
      speed = wheeled.maxSpeed();
      turnRate = wheeled.maxTurnRate();
    } else {
      speed = Math.sqrt(2) * world.doubleIntegrator().maxSpeed();
      turnRate = world.doubleIntegrator().maxTurnRate();
    }
    // A wall may seem nearer by each error, and what is seen ends that much short of it again.
    double range = world.robot().radius() + PASSING;
    double spacing = range * lidar.fieldOfView() / lidar.beams();
    double band = 2 * (caution.rangeError() + pose.at(range) + spacing);
    return new ScanErrors(
        caution,
        pose,
        speed,
        turnRate,
        bounds.map(Tracking::clockError).orElse(ScheduleWatch.DEFAULT_CLOCK_ERROR),
        band,
        AHEAD + scale.speed() * scale.speed() / scale.acceleration(),
        memory,
        keptClear);
  }

  /** Metres by which a return may be off, when the pose has a slack. */
  double ofReturn(Slack slack, double range) {
    return slack.at(range) + caution.rangeError();
  }
}
