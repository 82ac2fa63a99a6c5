package org.vnav.nav.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Judge;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.planning.Agent;
import org.vnav.planning.internal.agent.AgentPlant;
import org.vnav.ros.internal.msg.AckermannMsgs.AckermannDrive;
import org.vnav.ros.internal.msg.AckermannMsgs.AckermannDriveStamped;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.GeometryMsgs.Point;
import org.vnav.ros.internal.msg.GeometryMsgs.Pose;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.NavMsgs;
import org.vnav.ros.internal.msg.RosgraphMsgs.Clock;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.node.MemoryBus;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.node.RosArguments;
import org.vnav.ros.internal.tf.Odometries;

class PlanningNodeTest {
  private static final Path WORLDS = Path.of(System.getProperty("vnav.root"), "worlds");

  private final MemoryBus bus = new MemoryBus();
  private final Node robot = Node.open("robot", RosArguments.parse(new String[0]), bus);
  private final Publisher<Clock> clock = robot.publisher("/clock", Clock.class, Qos.CLOCK);
  private final Publisher<NavMsgs.Odometry> odometry =
      robot.publisher("odom", NavMsgs.Odometry.class, Qos.SENSOR);
  private Node nav;

  private World start(String world) {
    Path file = WORLDS.resolve(world + ".yaml");
    String[] arguments = {
      "--ros-args", "--disable-stdout-logs", "-p", "use_sim_time:=true", "-p", "world:=" + file
    };
    nav = Node.open(NavNode.NAME, RosArguments.parse(arguments), bus);
    NavNode.attach(nav);
    await(() -> odometry.subscribers() > 0);
    return WorldFile.read(file).world();
  }

  @AfterEach
  void close() {
    nav.close();
    robot.close();
  }

  private void await(BooleanSupplier condition) {
    for (long deadline = System.nanoTime() + 120_000_000_000L;
        !condition.getAsBoolean();
        robot.spinOnce(0)) {
      assertThat(System.nanoTime() - deadline).isNegative();
      nav.spinOnce(2_000_000);
    }
  }

  private void report(long now, State state) {
    clock.publish(new Clock(Time.ofNanos(now)));
    odometry.publish(Odometries.of(Header.of(now, "map"), "base_link", state, 0));
    nav.spinOnce(0);
    robot.spinOnce(0);
  }

  private static Vec2 place(PoseStamped pose) {
    Point point = pose.pose().position();
    return new Vec2(point.x(), point.y());
  }

  @Test
  void publishesTheMissionsPlanAndThenOneFromOdometryToANewGoal() {
    List<List<PoseStamped>> plans = new ArrayList<>();
    robot.subscribe(
        "plan",
        NavMsgs.Path.class,
        Qos.LATCHED,
        path -> plans.addAll(path.poses().isEmpty() ? List.of() : List.of(path.poses())));
    Mission mission = start("car_rooms").mission().orElseThrow();
    await(() -> plans.size() == 1);
    assertThat(place(plans.get(0).get(0))).isEqualTo(mission.position());
    assertThat(place(Rig.last(plans.get(0))).distance(mission.goals().get(0))).isLessThan(0.5);

    report(5_000_000_000L, new State().set(4, 22, 2, 0));
    robot
        .publisher("goal_pose", PoseStamped.class, Qos.DEFAULT)
        .publish(new PoseStamped(Header.of(0, "map"), Pose.planar(15, 5, 0)));
    await(() -> plans.size() == 2);
    assertThat(plans.get(1).get(0).header().stamp().nanos()).isEqualTo(5_000_000_000L);
    assertThat(place(plans.get(1).get(0))).isEqualTo(new Vec2(4, 22));
    assertThat(place(Rig.last(plans.get(1))).distance(new Vec2(15, 5))).isLessThan(0.5);
  }

  @Test
  void keepsACarOnTheRoadAndStopsItWhenTheDriverFallsSilent() {
    List<AckermannDrive> drives = new ArrayList<>();
    robot.subscribe(
        "drive", AckermannDriveStamped.class, Qos.DEFAULT, message -> drives.add(message.drive()));
    Publisher<AckermannDriveStamped> wheel =
        robot.publisher("drive_in", AckermannDriveStamped.class, Qos.DEFAULT);
    World world = start("car_road");
    AgentPlant car = new AgentPlant((Agent) world.robot(), new double[] {12, 2, 0}, 0.02);
    Judge judge = new Judge(world);
    Command command = new Command(1);
    for (int tick = 1; tick <= 500; tick++) {
      wheel.publish(
          new AckermannDriveStamped(Header.of(0, ""), new AckermannDrive(0.4f, 0, 2, 0, 0)));
      report(tick * Rig.TICK, car.state());
      judge.sample(tick * 0.02, car.state());
      command.values[0] = Rig.last(drives).steeringAngle();
      car.command(command);
      car.advance(0, 0.02);
    }
    assertThat(judge.verdict().first()).isEmpty();
    assertThat(drives)
        .anyMatch(d -> d.steeringAngle() == 0.4f)
        .anyMatch(d -> d.steeringAngle() < 0);
    assertThat(Rig.last(drives).speed()).isEqualTo(2);
    for (int tick = 501; tick <= 540; tick++) {
      report(tick * Rig.TICK, car.state());
    }
    assertThat(Rig.last(drives).speed()).isZero();
  }
}
