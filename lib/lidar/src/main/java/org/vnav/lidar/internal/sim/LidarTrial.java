package org.vnav.lidar.internal.sim;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.Controller;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.sim.Observer;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.internal.sim.Setup;
import org.vnav.core.internal.sim.Trial;
import org.vnav.core.internal.view.Display;
import org.vnav.lidar.internal.guard.Ruling;
import org.vnav.lidar.internal.pilot.LidarNavigator;
import org.vnav.lidar.internal.robot.DifferentialDrive;
import org.vnav.lidar.internal.scan.Scan;

/** One run on a simulated lidar, with the figures of its drive. */
final class LidarTrial implements Trial, Controller, Observer {
  /** Steps from rest to the top speed in which speeds are counted. */
  private static final int SPEEDS = 1000;

  /** Seconds without getting nearer to a goal after which it is given up, for a fast robot. */
  private static final double PATIENCE = 30;

  private final DifferentialDrive robot;
  private final LidarNavigator.Kind kind;
  private final LidarNavigator navigator;
  private final SimulatedLidar lidar;
  private final Plant plant;
  private final Scene scene;
  private final LidarDisplay display;
  private final double patience;

  /** How many decisions with a goal ahead found the robot at each speed. */
  private final long[] speeds = new long[SPEEDS + 1];

  private long decisions;
  private long interventions;
  private boolean startIsUnsafe;
  private Vec2 goal = new Vec2(Double.NaN, Double.NaN);
  private double nearest;
  private double nearestAt;
  private boolean lost;

  LidarTrial(Setup setup, LidarNavigator.Kind kind) {
    this.kind = kind;
    robot = (DifferentialDrive) setup.world().robot();
    navigator = new LidarNavigator(robot, setup.mission(), kind);
    lidar = new SimulatedLidar(setup.world(), robot.lidar(), setup.seed());
    plant = new MotorPlant(robot, setup.mission());
    scene = Scene.of(setup.world());
    display = new LidarDisplay(navigator, robot.motors());
    double around = 2 * (setup.world().bounds().width() + setup.world().bounds().height());
    patience = Math.max(PATIENCE, around / robot.motors().topSpeed());
  }

  @Override
  public Plant plant() {
    return plant;
  }

  @Override
  public Controller controller() {
    return this;
  }

  /** Odometry is exact, so the scan is taken from its pose, and a recording replays without one. */
  @Override
  public void decide(double time, State measured, Command out) {
    Pose pose = new Pose(measured.x, measured.y, measured.heading);
    navigator.see(new Scan(time, lidar.read(time, pose), robot.lidar().mount()));
    navigator.decide(time, measured, out);
  }

  @Override
  public Promise promise() {
    return navigator.promise();
  }

  @Override
  public Scene scene() {
    return scene;
  }

  @Override
  public Display display() {
    return display;
  }

  @Override
  public List<Observer> observers() {
    return List.of(this, display);
  }

  @Override
  public void decided(double time, State measured, Command command) {
    startIsUnsafe |= time == 0 && command.reason == Ruling.CANNOT_STOP;
    if (navigator.goal().isEmpty()) {
      return;
    }
    double part = Math.hypot(measured.vx, measured.vy) / robot.motors().topSpeed();
    speeds[Math.min(SPEEDS, (int) (part * SPEEDS))]++;
    decisions++;
    if (command.reason instanceof Ruling ruling && ruling != Ruling.PASSED) {
      interventions++;
    }
    double distance = navigator.goal().get().distance(new Vec2(measured.x, measured.y));
    if (!navigator.goal().get().equals(goal)
        || distance < nearest - robot.radius()
        || distance <= scene.world().mission().orElseThrow().tolerance()) {
      goal = navigator.goal().get();
      nearest = distance;
      nearestAt = time;
    }
    lost = time - nearestAt > patience;
  }

  @Override
  public boolean over(double time) {
    return lost;
  }

  @Override
  public List<String> failures() {
    List<String> failures = new ArrayList<>();
    if (startIsUnsafe) {
      failures.add("the start is too fast to be sure of a stop in the space that is seen free");
    }
    if (lost) {
      failures.add(
          "the goal "
              + goal
              + " was given up after "
              + Text.number(patience, 3)
              + " s without getting nearer: with no map, a robot can be trapped");
    }
    return failures;
  }

  @Override
  public Map<String, Object> figures(Verdict verdict) {
    int median = 0;
    for (long below = speeds[0]; 2 * below < decisions; below += speeds[median]) {
      median++;
    }
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("controller", kind.name().toLowerCase(Locale.ROOT));
    figures.put("median_speed", robot.motors().topSpeed() * median / SPEEDS);
    if (kind == LidarNavigator.Kind.GUARDED) {
      figures.put("guard_interventions", interventions);
    }
    return figures;
  }
}
