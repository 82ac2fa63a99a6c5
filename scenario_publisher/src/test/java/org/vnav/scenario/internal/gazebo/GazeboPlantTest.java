package org.vnav.scenario.internal.gazebo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnav.formats.WorldFile;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticArray;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticStatus;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.RosgraphMsgs.Clock;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.StdMsgs.Float64;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.node.MemoryBus;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.scenario.internal.Fixtures;
import org.vnav.scenario.internal.ScenarioNode;
import org.vnav.scenario.internal.plant.Joint;

/**
 * The node against a stand-in for Gazebo, which takes its joints, masses and topics from the
 * exported files. Commands reach it 10 ms late, and its movers run 2 % slow.
 */
class GazeboPlantTest {
  private static final long STEP = 5_000_000;
  private static final double H = STEP / 1e9;

  private final MemoryBus bus = new MemoryBus();
  private final Node gazebo = Fixtures.open(bus, "gazebo");
  private final List<Odometry> odometry = new ArrayList<>();
  private final List<JointState> jointStates = new ArrayList<>();
  private Node node;
  private List<Joint> schedule;
  private Publisher<Clock> clock;
  private Publisher<AccelStamped> accelerations;
  private Model robot;
  private Model movers;
  private double[] masses;
  private long now;
  @TempDir Path folder;

  private final class Model {
    final List<String> names;
    final double[] position;
    final double[] velocity;
    final double[] sent;
    final Deque<double[]> underWay = new ArrayDeque<>();
    final Publisher<JointState> states;

    Model(Exported files, String name, String commandTopic) {
      String plugin =
          "//model[@name='" + name + "']/plugin[contains(@name, 'JointStatePublisher')]";
      names = files.texts(plugin + "/joint_name");
      position = new double[names.size()];
      velocity = position.clone();
      sent = position.clone();
      underWay.addAll(List.of(sent.clone(), sent.clone()));
      states =
          gazebo.publisher(
              files.ros(files.texts(plugin + "/topic").get(0), "GZ_TO_ROS"),
              JointState.class,
              Qos.DEFAULT);
      for (String joint : names) {
        String topic = files.ros("/model/" + name + "/joint/" + joint + commandTopic, "ROS_TO_GZ");
        gazebo.subscribe(
            topic, Float64.class, Qos.DEFAULT, value -> sent[names.indexOf(joint)] = value.data());
      }
    }

    double[] arriving() {
      underWay.add(sent.clone());
      return underWay.remove();
    }

    void move() {
      for (int k = 0; k < position.length; k++) {
        position[k] += velocity[k] * H;
      }
      states.publish(new JointState(Header.of(now, ""), names, position, velocity, new double[0]));
    }
  }

  private void start(String text) throws Exception {
    Path world = Fixtures.save(folder, text);
    schedule = Joint.of(WorldFile.read(world).world());
    Exported files = Exported.of(world, folder, Spelling.IGNITION);
    robot = new Model(files, "robot", "/cmd_force");
    movers = new Model(files, "movers", "/cmd_vel");
    double disc = files.numbers("//link[@name='disc']//mass")[0];
    masses = new double[] {disc + files.numbers("//link[@name='carriage']//mass")[0], disc};
    clock = gazebo.publisher(files.ros("/clock", "GZ_TO_ROS"), Clock.class, Qos.DEFAULT);
    accelerations = gazebo.publisher("cmd_accel", AccelStamped.class, Qos.DEFAULT);
    gazebo.subscribe("odom", Odometry.class, Qos.DEFAULT, odometry::add);
    gazebo.subscribe("joint_states", JointState.class, Qos.DEFAULT, jointStates::add);
    node =
        Fixtures.open(
            bus,
            ScenarioNode.NAME,
            "world:=" + world,
            "plant:=gazebo",
            "use_sim_time:=true",
            "epoch:=2");
    ScenarioNode.attach(node);
  }

  private void runUntil(double scenarioTime) {
    while (node.scenarioTime(now) < scenarioTime) {
      now += STEP;
      double[] forces = robot.arriving();
      double[] speeds = movers.arriving();
      for (int k = 0; k < forces.length; k++) {
        robot.velocity[k] += forces[k] / masses[k] * H;
      }
      for (int k = 0; k < speeds.length; k++) {
        movers.velocity[k] = 0.98 * speeds[k];
      }
      robot.move();
      movers.move();
      clock.publish(new Clock(Time.ofNanos(now)));
      node.spinOnce(0);
      gazebo.spinOnce(0);
    }
  }

  private void accelerate(double ax, double ay) {
    accelerations.publish(AccelStamped.planar(Header.of(now, "map"), ax, ay));
  }

  @Test
  void theRobotPassesItsStartAtTimeZeroWithItsVelocity() throws Exception {
    start(Fixtures.WORLD);
    runUntil(0);
    assertThat(odometry).hasSize(1);
    assertThat(odometry.get(0).pose().pose().position().x()).isCloseTo(1, within(0.005));
    assertThat(odometry.get(0).pose().pose().position().y()).isEqualTo(6);
    assertThat(odometry.get(0).twist().twist().linear().x()).isCloseTo(0.5, within(0.02));
    runUntil(1);
    assertThat(odometry).hasSize(51);
  }

  @Test
  void commandsBecomeForcesWhichEndWithSilenceAndAtExit() throws Exception {
    start(Fixtures.WORLD);
    runUntil(1);
    accelerate(0.5, -7);
    runUntil(1.1);
    double[] before = robot.velocity.clone();
    runUntil(1.3);
    assertThat(robot.velocity)
        .containsExactly(new double[] {before[0] + 0.1, before[1] - 0.2}, within(1e-9));
    runUntil(1.6);
    assertThat(robot.sent).containsOnly(0);
    accelerate(1, 1);
    runUntil(1.7);
    assertThat(robot.sent).doesNotContain(0);
    node.close();
    gazebo.spinOnce(0);
    assertThat(robot.sent).containsOnly(0);
    assertThat(movers.sent).containsOnly(0);
  }

  @ParameterizedTest
  @CsvSource({"0, 10, ", "40, 10, ", "50, 10, came later", "0, 55, ", "0, 80, older than"})
  void aCommandThatIsLateOrHeldTooLongIsAnError(int ageMillis, int gapMillis, String error)
      throws Exception {
    start(Fixtures.WORLD + "tracking: {rate: 100, reserve: 0.3, latency: 0.05}");
    List<String> errors = new ArrayList<>();
    gazebo.subscribe(
        "/diagnostics",
        DiagnosticArray.class,
        Qos.DEFAULT,
        array ->
            array.status().stream()
                .filter(status -> status.level() == DiagnosticStatus.ERROR)
                .forEach(status -> errors.add(status.message())));
    runUntil(0.5);
    for (int k = 1; k <= 5; k++) {
      // It is handled one step later.
      accelerations.publish(
          AccelStamped.planar(Header.of(now - ageMillis * 1_000_000L, "map"), 0, 0));
      runUntil(0.499 + k * gapMillis / 1e3);
    }
    assertThat(errors.isEmpty()).as(errors.toString()).isEqualTo(error == null);
    assertThat(error == null || errors.get(0).contains(error)).as(errors.toString()).isTrue();
  }

  @Test
  void moversRecoverFromAShoveAndNeverDrift() throws Exception {
    start(Fixtures.WORLD);
    runUntil(1);
    movers.position[0] += 0.5;
    movers.position[3] -= 0.5;
    runUntil(1.1);
    assertThat(worstError()).isGreaterThan(0.3);
    runUntil(3);
    jointStates.clear();
    // Left to itself, the fast door would by then be 0.9 rad late.
    runUntil(60);
    assertThat(worstError()).isLessThan(0.025);
  }

  @Test
  void aStartAtTopSpeedDoesNotOvershootWhileTheFirstCommandIsOnItsWay() throws Exception {
    start(
        Fixtures.WORLD.replace("velocity: [0.5, 0]", "velocity: [1.5, 0]")
            + "tracking: {rate: 100, reserve: 0.2, latency: 0.03}");
    runUntil(0.1);
    assertThat(odometry)
        .isNotEmpty()
        .allSatisfy(seen -> assertThat(seen.twist().twist().linear().x()).isBetween(1.3, 1.41));
  }

  @Test
  void aMoverThatStopsIsInItsPlaceWithinTheClockError() throws Exception {
    start(Fixtures.WORLD.replace("[4, 1.5, 2]", "[4, 0.5, 2]"));
    runUntil(2.05);
    jointStates.clear();
    runUntil(3);
    // ScheduleWatch allows a mover at rest 5 mm.
    assertThat(jointStates)
        .isNotEmpty()
        .allSatisfy(seen -> assertThat(seen.position()[3]).isCloseTo(2, within(0.005)));
  }

  private double worstError() {
    assertThat(jointStates).isNotEmpty();
    double worst = 0;
    for (JointState state : jointStates) {
      double time = node.scenarioTime(state.header().stamp().nanos());
      for (int k = 0; k < schedule.size(); k++) {
        worst = Math.max(worst, Math.abs(state.position()[k] - schedule.get(k).position(time)));
      }
    }
    return worst;
  }
}
