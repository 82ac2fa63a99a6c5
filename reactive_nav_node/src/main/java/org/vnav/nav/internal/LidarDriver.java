package org.vnav.nav.internal;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.lidar.internal.robot.DifferentialDrive;
import org.vnav.nav.internal.scan.ScanSource;
import org.vnav.ros.internal.node.Parameters;

/** The start of navigation on a lidar alone. Of the world it takes the robot and the mission. */
final class LidarDriver implements Driver {
  private final Parameters parameters;
  private final ScanSource source;
  private final String output;
  private final String mode;

  LidarDriver(Parameters parameters) {
    this.parameters = parameters;
    source = ScanSource.of(parameters);
    output = parameters.choice("output", List.of("accel", "twist", "twist_stamped"), "");
    mode = parameters.choice("mode", List.of("navigate", "filter"), "");
  }

  @Override
  public String method() {
    return "lidar";
  }

  @Override
  public boolean needsKernelFile() {
    return false;
  }

  @Override
  public Prepared prepare(WorldFile file, @Nullable Path kernelFile) {
    World world = file.world();
    DifferentialDrive robot = (DifferentialDrive) world.robot();
    if (mode.equals("filter")) {
      throw parameters.refuse(
          "mode", "a lidar's filter is a node of its own", "run scan_guard instead");
    }
    if (source.ignoreWithin() > robot.radius()) {
      throw parameters.refuse(
          "ignore_within", "it reaches outside the robot", "keep it at or below robot.radius");
    }
    // With no mission the robot waits for a goal.
    Mission mission = world.mission().orElse(Mission.of(world.bounds().center()));
    return new LidarLoop(robot, mission, source, output.equals("twist_stamped"));
  }
}
