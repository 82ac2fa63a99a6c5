package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.vnav.system.Project.vnav;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Judge;
import org.vnav.core.internal.judge.Mover;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.method.TrackedBlock;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.nav.internal.NavNode;
import org.vnav.ros.internal.msg.AckermannMsgs.AckermannDrive;
import org.vnav.ros.internal.msg.AckermannMsgs.AckermannDriveStamped;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticArray;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticStatus;
import org.vnav.ros.internal.msg.GeometryMsgs.Twist;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.SensorMsgs.LaserScan;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.node.MemoryBus;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.node.RosArguments;
import org.vnav.scenario.internal.ScenarioNode;
import org.vnav.system.Project.Result;

/** Robots on wheels, with both nodes, against a {@link GazeboStandIn}. */
class WheelsInGazeboTest {
  private static final String ROOM =
      """
      bounds: {min: [0, 0], max: [8, 4]}
      mission: {start: {position: [1, 2], heading: 0.3}, goals: [[7, 2]], tolerance: 0.5}
      """;

  private static final String MECANUM =
      ROOM
          + """
      robot: {radius: 0.25, max_acceleration: 0.8, max_speed: 1, max_turn_rate: 2}
      tracking: {command: velocity, rate: 50, latency: 0.05, lag: 0.02, command_error: 0.02, position_error: 0.005,
                 heading_error: 0.005, velocity_error: 0.02, clock_error: 0.05}
      lattice: {step: 0.4}
      obstacles:
        - {name: bar, box: {min: [3.2, 1.95], max: [4.8, 2.05]}, motion: {rotate: {center: [4, 2], period: 8}}}
      """;

  private static final String DIFFERENTIAL =
      ROOM
          + """
      robot:
        model: differential_drive
        footprint: [[0.3, 0], [0.2, 0.2], [-0.2, 0.2], [-0.2, -0.2], [0.2, -0.2]]
        max_speed: 0.8
        max_acceleration: 1
        max_turn_rate: 1.5
        max_turn_acceleration: 3
        lidar: {beams: 360, field_of_view_deg: 360, noise: 0, rate: 10, range: 10, mount: [0.1, 0, 0]}
      obstacles:
        - {name: pallet, box: {min: [3.5, 1.4], max: [4.5, 2.6]}, known: false}
      """;

  private static final String CAR =
      """
      bounds: {min: [0, 0], max: [24, 12]}
      robot: {model: car_like, radius: 0.5, wheelbase: 0.8, max_speed: 2, max_acceleration: 2, max_steering: 0.5, max_steering_rate: 2}
      obstacles: [{disc: {center: [10, 6], radius: 1}}]
      tracked:
        movers:
          - {name: cart, box: {min: [15, 1], max: [16, 2]}, velocity: [0, 0.8], turn_rate: 0.05, enters: 2, leaves: 9}
      mission: {start: {position: [2, 6]}, goals: [[21, 6]], tolerance: 1}
      """;

  @TempDir Path folder;
  private final MemoryBus bus = new MemoryBus();
  private final List<Node> nodes = new ArrayList<>();
  private final Set<String> errors = new LinkedHashSet<>();
  private Node watcher;
  private Node plant;
  private GazeboStandIn gazebo;

  @AfterEach
  void closeNodes() {
    nodes.forEach(Node::close);
  }

  private Node open(String name, String... parameters) {
    List<String> words = new ArrayList<>(List.of("--ros-args", "--log-level", "fatal"));
    for (String parameter : parameters) {
      words.addAll(List.of("-p", parameter));
    }
    nodes.add(Node.open(name, RosArguments.parse(words), bus));
    return nodes.get(nodes.size() - 1);
  }

  private Node openOnWorld(String name, String... more) {
    String world = "world:=" + folder.resolve("world.gazebo.yaml");
    return open(
        name,
        Stream.concat(Stream.of(world, "use_sim_time:=true", "epoch:=1"), Stream.of(more))
            .toArray(String[]::new));
  }

  private Result export(String world, String lidar) throws IOException {
    Path file = Files.writeString(folder.resolve("mine.yaml"), world);
    return vnav("gazebo", file, "-o", folder, "--names", "gz", "--lidar", lidar);
  }

  private void start(String world, String lidar) throws Exception {
    Result exported = export(world, lidar);
    assertThat(exported.exit()).as(exported.err()).isZero();
    gazebo = new GazeboStandIn(open("gazebo"), folder);
    watcher = open("watcher");
    watcher.subscribe(
        "/diagnostics",
        DiagnosticArray.class,
        Qos.DEFAULT.withDepth(100),
        array ->
            array.status().stream()
                .filter(status -> status.level() == DiagnosticStatus.ERROR && time() > 0.1)
                .forEach(status -> errors.add(status.message())));
    plant = openOnWorld(ScenarioNode.NAME, "plant:=gazebo", "lidar:=" + lidar);
    ScenarioNode.attach(plant);
  }

  private double time() {
    return gazebo.now / 1e9 - 1;
  }

  private void step() {
    gazebo.step();
    // The stand-in is first. The plant has a second turn, to pass the navigator's answer on.
    nodes.subList(1, nodes.size()).forEach(node -> node.spinOnce(0));
    plant.spinOnce(0);
  }

  private void runUntil(double end) {
    while (time() < end - 1e-9) {
      step();
    }
  }

  private <T> List<T> heard(String topic, Class<T> type) {
    List<T> all = new ArrayList<>();
    watcher.subscribe(topic, type, Qos.DEFAULT, all::add);
    return all;
  }

  static Stream<Named<String>> robots() {
    return Stream.of(
        Named.of("mecanum", MECANUM), Named.of("differential", DIFFERENTIAL), Named.of("car", CAR));
  }

  static Stream<Arguments> methods() {
    return Stream.of(
        Arguments.of("kernel", MECANUM),
        Arguments.of("lidar", DIFFERENTIAL),
        Arguments.of("combined", DIFFERENTIAL),
        Arguments.of("ics", CAR));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("methods")
  void theNavigatorReachesItsGoalUnderThePromise(String method, String text) throws Exception {
    start(text, "cast");
    Path exported = folder.resolve("world.gazebo.yaml");
    List<String> parameters =
        new ArrayList<>(
            List.of(
                "method:=" + method,
                "lockstep:=true",
                "start_mission:=always",
                "state_dir:=" + folder.resolve("state")));
    if (method.matches("kernel|combined")) {
      assertThat(vnav("compute", exported, "-o", folder.resolve("k.vk")).exit()).isZero();
      parameters.add("kernel:=" + folder.resolve("k.vk"));
    }
    Node navigator = openOnWorld(NavNode.NAME, parameters.toArray(String[]::new));
    CompletableFuture<?> running = NavNode.run(navigator);
    while (!running.isDone()) {
      step();
      navigator.spinOnce(gazebo.now > 500_000_000 ? 1_000_000_000 : 0);
    }
    World world = WorldFile.read(exported).world();
    Scene scene =
        world
            .extension(TrackedBlock.class)
            .map(block -> block.simulated(world, 0))
            .orElseGet(() -> Scene.of(world));
    Judge judge = new Judge(scene, 0);
    runUntil(0);
    while (time() < 40 && judge.goalsReached() == 0) {
      judge.sample(time(), gazebo.robot);
      step();
    }
    assertThat(judge.verdict().episodes()).isEmpty();
    assertThat(errors).isEmpty();
    assertThat(judge.goalsReached()).isOne();
  }

  @ParameterizedTest
  @MethodSource("robots")
  void sdformatAcceptsTheWorld(String text) throws Exception {
    assumeTrue(
        Files.exists(Path.of("/usr/lib/ruby/ignition/cmdsdformat12.rb")),
        "sdformat's tool is not installed");
    assertThat(export(text, text.equals(DIFFERENTIAL) ? "rendered" : "cast").exit()).isZero();
    Result checked =
        Children.run(
            folder, "HOME=. ign sdf --check world.sdf 2>&1 | grep -v libignition-tools-backward");
    assertThat(checked.out().strip()).isEqualTo("Valid.");
  }

  @Test
  void aMecanumBaseFollowsItsTwistAndStopsInSilence() throws Exception {
    start(MECANUM, "cast");
    List<Odometry> odometry = heard("odom", Odometry.class);
    runUntil(0.5);
    watcher.publisher("cmd_vel", Twist.class, Qos.DEFAULT).publish(Twist.planar(0.3, -0.2, 0.7));
    runUntil(0.8);
    Twist seen = odometry.get(odometry.size() - 1).twist().twist();
    assertThat(new double[] {seen.linear().x(), seen.linear().y(), seen.angular().z()})
        .containsExactly(new double[] {0.3, -0.2, 0.7}, within(1e-3));
    assertThat(odometry.size()).isBetween(40, 41);
    runUntil(1.1);
    assertThat(Math.hypot(gazebo.robot.vx, gazebo.robot.vy)).isZero();
    assertThat(errors).anyMatch(error -> error.contains("older than 1/rate + latency"));
  }

  @Test
  void aMecanumBaseTakesARunUpAndRollsOnUntilItsFirstCommand() throws Exception {
    start(MECANUM.replace("heading: 0.3", "heading: 0.3, velocity: [0.4, -0.2]"), "cast");
    runUntil(0);
    assertThat(new double[] {gazebo.robot.x, gazebo.robot.y})
        .containsExactly(new double[] {1, 2}, within(0.01));
    runUntil(0.1);
    assertThat(new double[] {gazebo.robot.vx, gazebo.robot.vy})
        .containsExactly(new double[] {0.4, -0.2}, within(0.02));
  }

  @Test
  void wheelsGiveAHolonomicRobotBoundsForVelocities() throws IOException {
    assertThat(vnav("gazebo", Project.scenario("compactor"), "-o", folder, "--wheels").exit())
        .isZero();
    assertThat(folder.resolve("world.sdf")).content().contains("MecanumDrive");
    World world = WorldFile.read(folder.resolve("world.gazebo.yaml")).world();
    assertThat(world.tracking().orElseThrow().takesVelocities()).isTrue();

    Path own =
        Files.writeString(
            folder.resolve("own.yaml"),
            ROOM
                + "robot: {radius: 0.2, max_acceleration: 1, max_speed: 1}\ntracking: {rate: 50, latency: 0.01}");
    assertThat(vnav("gazebo", own, "-o", folder).err()).contains("tracking.latency is 0.01 s");
    Result refused = vnav("gazebo", own, "-o", folder, "--wheels");
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("wheels take velocities");
  }

  @Test
  void anAgileBaseGetsTheGripForItsLimitsAndBoundsThatCoverALostStep() throws Exception {
    start(DIFFERENTIAL.replace("max_acceleration: 1", "max_acceleration: 20"), "cast");
    assertThat(gazebo.numbers("//link[@name='left_wheel']//mu")[0] * 9.8).isGreaterThan(40);
    World world = WorldFile.read(folder.resolve("world.gazebo.yaml")).world();
    assertThat(world.tracking().orElseThrow().commandError()).isGreaterThan(20 * 0.005);
  }

  @Test
  void aCarReachesItsFullLockAndReportsIt() throws Exception {
    start(CAR, "cast");
    List<JointState> joints = heard("joint_states", JointState.class);
    List<Odometry> odometry = heard("odom", Odometry.class);
    runUntil(0.5);
    watcher
        .publisher("drive", AckermannDriveStamped.class, Qos.DEFAULT)
        .publish(
            new AckermannDriveStamped(
                Header.of(gazebo.now, ""), new AckermannDrive(-0.5f, 0, 1, 0, 0)));
    runUntil(0.98);
    // It is still speeding up, at its own 2 m/s².
    double speed = odometry.get(odometry.size() - 1).twist().twist().linear().x();
    assertThat(speed).isBetween(0.85, 0.97);
    assertThat(joints.get(joints.size() - 1).name()).containsExactly("steering");
    assertThat(joints.get(joints.size() - 1).position()[0]).isCloseTo(-0.5, within(1e-3));
    assertThat(odometry.get(odometry.size() - 1).twist().twist().angular().z())
        .isCloseTo(-speed * Math.tan(0.5) / 0.8, within(0.02));

    runUntil(2);
    assertThat(Math.hypot(gazebo.robot.vx, gazebo.robot.vy)).isCloseTo(0, within(1e-6));
    assertThat(joints.get(joints.size() - 1).position()[0])
        .as("the steering of a car that stands")
        .isCloseTo(-0.5, within(1e-3));
  }

  @Test
  void raysAreCastFromThePoseInGazeboAndFindWhatIsUnknown() throws Exception {
    start(DIFFERENTIAL, "cast");
    assertThat(gazebo.numbers("//collision[@name='fixed_pallet_0']/pose")).startsWith(4, 2);
    List<LaserScan> scans = heard("scan", LaserScan.class);
    gazebo.robot.set(6, 2, 0, 0).heading = Math.PI;
    runUntil(0.95);
    assertThat(scans).hasSize(10);
    assertThat(scans.get(9).ranges()[180]).isCloseTo(1.4f, within(1e-3f));
    assertThat(scans.get(9).ranges()[0]).isCloseTo(2.1f, within(1e-3f));
  }

  @Test
  void aRenderedLidarHasTheWorldsBeamsAndReplacesTheCastOne() throws Exception {
    start(DIFFERENTIAL, "rendered");
    String sensor = "//sensor[@type='gpu_lidar']";
    assertThat(gazebo.text(sensor + "//samples") + " " + gazebo.text(sensor + "/update_rate"))
        .isEqualTo("360 10");
    assertThat(gazebo.numbers(sensor + "/pose")).startsWith(0.1, 0);
    List<LaserScan> scans = heard("scan", LaserScan.class);
    runUntil(0.5);
    watcher
        .publisher(
            gazebo.ros(gazebo.text(sensor + "/topic"), "GZ_TO_ROS"), LaserScan.class, Qos.DEFAULT)
        .publish(
            new LaserScan(
                Header.of(gazebo.now, "robot/chassis/lidar"),
                -1,
                1,
                1,
                0,
                0,
                0.02f,
                10,
                new float[] {1, 2, 3},
                new float[0]));
    runUntil(1);
    assertThat(scans)
        .singleElement()
        .satisfies(
            scan -> {
              assertThat(scan.ranges()).containsExactly(1, 2, 3);
              assertThat(scan.header().frameId()).isEqualTo("laser");
            });
    assertThat(export(CAR, "rendered").err()).contains("no lidar");
  }

  @Test
  void aTrackedBodyIsDownWhereItsTrackIsForAsLongAsItIsThere() throws Exception {
    start(CAR, "cast");
    World world = WorldFile.read(folder.resolve("mine.yaml")).world();
    Mover cart =
        world.extension(TrackedBlock.class).orElseThrow().simulated(world, 0).addedMovers().get(0);
    double[] start = gazebo.numbers("//link[@name='seed0_body0_angle_link']/pose");
    for (double time : new double[] {1.8, 2.1, 5, 8.9, 9.2}) {
      runUntil(time);
      double[] moved =
          Stream.of("x", "y", "z", "angle")
              .mapToDouble(axis -> gazebo.positions.getOrDefault("seed0_body0_" + axis, Double.NaN))
              .toArray();
      assertThat(start[2] + moved[2] < 0.3)
          .as("down at %s s", time)
          .isEqualTo(cart.presentAt(time));
      if (cart.presentAt(time)) {
        Vec2 center = cart.poseAt(time).apply(cart.shape().center());
        assertThat(center.distance(new Vec2(start[0] + moved[0], start[1] + moved[1])))
            .isLessThan(0.01);
        assertThat(moved[3])
            .isCloseTo(cart.poseAt(time).angle() - cart.poseAt(2).angle(), within(0.01));
      }
    }
  }

  @Test
  void aRaceCarGetsItsTrackAndOtherModelsAreRefused() throws IOException {
    Result race = vnav("gazebo", Project.scenario("race"), "-o", folder);
    assertThat(race.err()).contains("breaks the promise");
    assertThat(Files.readString(folder.resolve("world.sdf")))
        .contains("track_0", "JointPositionController", "fixed_x_unmapped");
    assertThat(vnav("check", folder.resolve("world.gazebo.yaml")).exit()).isZero();
    Result lander = vnav("gazebo", Project.scenario("lander"), "-o", folder);
    assertThat(lander.exit()).isEqualTo(2);
    assertThat(lander.err()).contains("Gazebo has no robot for the model");
  }
}
