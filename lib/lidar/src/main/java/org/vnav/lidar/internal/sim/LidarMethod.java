package org.vnav.lidar.internal.sim;

import java.util.List;
import java.util.Locale;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.internal.sim.Method;
import org.vnav.core.internal.sim.Setting;
import org.vnav.core.internal.sim.Setup;
import org.vnav.core.internal.sim.Trial;
import org.vnav.core.internal.view.Picture;
import org.vnav.core.world.World;
import org.vnav.lidar.internal.pilot.LidarNavigator;
import org.vnav.lidar.internal.robot.DifferentialDrive;

/** Driving on a lidar alone. The navigator gets scans and odometry, never the world. */
public final class LidarMethod implements Method {
  private static final Setting CONTROLLER =
      Setting.choice(
          "controller",
          "the paper's behind the guard, the paper's alone, or a dynamic window alone",
          "guarded",
          "paper",
          "dwa");

  @Override
  public String name() {
    return "lidar";
  }

  @Override
  public boolean handles(World world) {
    return world.robot() instanceof DifferentialDrive;
  }

  @Override
  public List<Setting> settings(World world) {
    return List.of(CONTROLLER);
  }

  @Override
  public Trial prepare(Setup setup) {
    LidarNavigator.Kind kind =
        LidarNavigator.Kind.valueOf(setup.text(CONTROLLER).toUpperCase(Locale.ROOT));
    boolean dropGuard = setup.unguarded() && kind == LidarNavigator.Kind.GUARDED;
    return new LidarTrial(setup, dropGuard ? LidarNavigator.Kind.PAPER : kind);
  }

  /** The first scan from the start, with its lines and the space that it shows free. */
  @Override
  public Picture picture(Setup setup, double time, State state) {
    Trial trial = prepare(setup);
    State start = new State(1);
    trial.controller().decide(trial.plant().measure(time, start), start, new Command(2));
    return new Picture(trial.scene(), trial.display(), trial.controller().promise(), time, start);
  }
}
