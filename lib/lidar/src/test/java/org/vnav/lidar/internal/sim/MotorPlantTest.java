package org.vnav.lidar.internal.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;
import org.vnav.lidar.internal.robot.DifferentialDrive;
import org.vnav.lidar.internal.robot.Lidar;
import org.vnav.lidar.internal.robot.Motors;
import org.vnav.lidar.internal.scan.Readings;

class MotorPlantTest {
  private static final World ROOM =
      World.builder(Box.of(-2, -2, 2, 2), DifferentialDrive.PAPER).build();

  @Test
  void itFollowsTheTorquesOfThePaperWithinTheVoltageLimitAndAfterTheDelay() {
    DifferentialDrive robot = DifferentialDrive.of(0.3, Motors.PAPER, Lidar.PAPER, 0.03);
    MotorPlant plant = new MotorPlant(robot, Mission.of(Vec2.ZERO));
    Command command = new Command(2);
    command.values[0] = 40;
    command.values[1] = 500;
    plant.command(command);
    for (double now = 0; now < 0.1; ) {
      now = plant.advance(now, 0.1);
    }
    // (10), by Euler's method.
    double x = 0, y = 0, heading = 0, v = 0, w = 0, dt = 1e-7;
    for (int step = 0; step < 700_000; step++) {
      double left = 10.6 * (40 - 0.2 * 10.6 * (v - w * 0.224) / 0.0768);
      double right = 10.6 * (126 - 0.2 * 10.6 * (v + w * 0.224) / 0.0768);
      x += dt * v * Math.cos(heading);
      y += dt * v * Math.sin(heading);
      heading += dt * w;
      v += dt * (left + right) / (0.0768 * 43.5);
      w += dt * (right - left) * 0.224 / (0.0768 * 1.16);
    }
    State state = plant.state();
    assertThat(
            new double[] {
              state.x, state.y, state.heading, Math.hypot(state.vx, state.vy), state.extra[0]
            })
        .containsExactly(new double[] {x, y, heading, v, w}, within(1e-4));
  }

  @Test
  void theLidarHas240BeamsOver240DegreesWith30MillimetresOfNoise() {
    SimulatedLidar lidar = new SimulatedLidar(ROOM, Lidar.PAPER, 1);
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    for (int scan = 0; scan < 20; scan++) {
      Readings readings = lidar.read(0, new Pose(0, 0, 0.3));
      assertThat(readings.ranges()).hasSize(240);
      for (int k = 0; k < 240; k++) {
        double angle = 0.3 + Math.toRadians(k - 119.5);
        double truth = 2 / Math.max(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle)));
        squares.accept(Math.pow(readings.ranges()[k] - truth, 2));
      }
    }
    assertThat(Math.sqrt(squares.getAverage())).isCloseTo(0.03, within(0.001));
    assertThat(Math.sqrt(squares.getMax())).isLessThan(0.0901);
  }
}
