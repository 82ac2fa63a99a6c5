package org.vnav.lidar.internal.sim;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.sim.Observer;
import org.vnav.core.internal.view.Chart;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.Layer;
import org.vnav.core.internal.view.Layer.Ink;
import org.vnav.core.internal.view.Sketch;
import org.vnav.core.internal.view.Sketch.Kind;
import org.vnav.lidar.internal.guard.ScanGuard;
import org.vnav.lidar.internal.pilot.LidarNavigator;
import org.vnav.lidar.internal.robot.Motors;
import org.vnav.lidar.internal.scan.Line;
import org.vnav.lidar.internal.scan.Scan;

/** The scan, its lines and the free space in the picture; voltages and turn rate in charts. */
final class LidarDisplay implements Display, Observer {
  private static final Layer FREE = new Layer("seen free", Ink.SKY);
  private static final Layer RETURNS = new Layer("scan", Ink.ORANGE);
  private static final Layer LINES = new Layer("security lines", Ink.PURPLE);
  private static final Layer SUB_GOAL = new Layer("to the sub-goal", Ink.GREY);

  private final LidarNavigator navigator;
  private final Motors motors;
  private double left;
  private double right;

  LidarDisplay(LidarNavigator navigator, Motors motors) {
    this.navigator = navigator;
    this.motors = motors;
  }

  @Override
  public void decided(double time, State measured, Command command) {
    left = command.values[0];
    right = command.values[1];
  }

  @Override
  public void overlay(double time, State state, Sketch sketch) {
    Pose pose = navigator.scanPose();
    navigator
        .guard()
        .map(ScanGuard::freeSpace)
        .ifPresent(
            space ->
                sketch.add(FREE, Kind.AREA, space.outline().stream().map(pose::apply).toList()));
    navigator.scan().ifPresent(scan -> sketch.add(RETURNS, Kind.DOTS, returns(scan, pose)));
    List<Vec2> ends = new ArrayList<>();
    for (Line line : navigator.lines()) {
      ends.add(pose.apply(line.from()));
      ends.add(pose.apply(line.to()));
    }
    if (!ends.isEmpty()) {
      sketch.add(LINES, Kind.SEGMENTS, ends);
    }
    navigator
        .subGoal()
        .ifPresent(aim -> sketch.add(SUB_GOAL, Kind.LINE, List.of(pose.apply(Vec2.ZERO), aim)));
  }

  private static List<Vec2> returns(Scan scan, Pose pose) {
    List<Vec2> points = new ArrayList<>();
    for (int beam = 0; beam < scan.size(); beam++) {
      if (scan.hit(beam)) {
        points.add(pose.apply(scan.point(beam)));
      }
    }
    return points;
  }

  @Override
  public List<Chart> charts() {
    return List.of(
        new Chart(
            "Motor voltages",
            "V",
            List.of(
                new Chart.Series("left", (time, state) -> left),
                new Chart.Series("right", (time, state) -> right)),
            List.of(motors.maxVoltage())),
        Chart.of("Turn rate", "rad/s", (time, state) -> state.extra[0]));
  }
}
