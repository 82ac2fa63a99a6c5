package org.vnav.nav.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.judge.Judge;
import org.vnav.core.internal.judge.Mover;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.ics.internal.model.CarLike;
import org.vnav.ics.internal.model.Vehicle;
import org.vnav.ros.internal.msg.AckermannMsgs.AckermannDrive;
import org.vnav.ros.internal.msg.AckermannMsgs.AckermannDriveStamped;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticArray;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Transform;
import org.vnav.ros.internal.msg.GeometryMsgs.Twist;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;
import org.vnav.ros.internal.msg.NavMsgs;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.RosgraphMsgs.Clock;
import org.vnav.ros.internal.msg.SensorMsgs.MultiDOFJointState;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.StdMsgs.StringMsg;
import org.vnav.ros.internal.msg.VisionMsgs.BoundingBox3D;
import org.vnav.ros.internal.msg.VisionMsgs.Detection3D;
import org.vnav.ros.internal.msg.VisionMsgs.Detection3DArray;
import org.vnav.ros.internal.node.MemoryBus;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.node.RosArguments;
import org.vnav.ros.internal.tf.Odometries;

/** The node among tracked obstacles, in lockstep with a robot on the in-memory bus. */
class TrackedObstaclesTest {
  private static final String CAR =
      "{model: car_like, radius: 0.4, wheelbase: 0.8, max_speed: 2, max_acceleration: 2,"
          + " max_steering: 0.6, max_steering_rate: 1.5}";
  private static final String SHIP =
      "{model: spaceship, radius: 0.4, max_thrust: 3, max_torque: 6, cruise_speed: 2}";
  private static final String POINT = "{radius: 0.4, max_acceleration: 1.5, max_speed: 1.5}";
  private static final String WORLD =
      """
      bounds: {min: [0, 0], max: [18, 12]}
      robot: %s
      tracked:
        error: {position: 0.05}
        movers: [{name: forklift, disc: {center: [15, 6], radius: 0.8}, velocity: [-1, 0]}]
      mission: {start: {position: [3, 6]}, goals: [[14, 6]], tolerance: 0.8}
      """;
  private static final String SCHEDULED =
      """
      lattice: {step: 0.4}
      obstacles:
        - {name: arm, box: {min: [8, 1.9], max: [10, 2.1]}, motion: {rotate: {center: [9, 2], period: 8}}}
      """;

  @TempDir Path folder;

  private final MemoryBus bus = new MemoryBus();
  private final Node robot = open("robot", "");
  private final Publisher<Clock> clock = robot.publisher("/clock", Clock.class, Qos.CLOCK);
  private final Publisher<Odometry> odometry = robot.publisher("odom", Odometry.class, Qos.SENSOR);
  private final Publisher<MultiDOFJointState> tracks =
      robot.publisher("tracked_obstacles", MultiDOFJointState.class, Qos.DEFAULT);
  private final Command command = new Command(2);
  private Node nav;
  private World world;
  private Plant plant;
  private Judge judge;
  private Mover forklift;
  private String reason = "";
  private long now;
  private boolean twists = true;
  private @Nullable Consumer<Header> otherTracker;
  private UnaryOperator<Pose> seen = truth -> truth;

  private Node open(String name, String arguments) {
    String line = "--ros-args --disable-stdout-logs " + arguments;
    return Node.open(name, RosArguments.parse(line.strip().split(" +")), bus);
  }

  private void start(String yaml, boolean kernel) throws IOException {
    Path file = Files.writeString(folder.resolve("w.yaml"), yaml);
    world = WorldFile.read(file).world();
    Scene scene = Methods.scene(world);
    judge = new Judge(scene, 0);
    forklift = Rig.last(scene.movers());
    plant = Vehicle.of(world).environment(Setup.of(world)).plant();
    robot.subscribe(
        "/reactive_nav_node/reason", StringMsg.class, Qos.LATCHED, m -> reason = m.data());
    robot.subscribe(
        "cmd_accel",
        AccelStamped.class,
        Qos.DEFAULT,
        m -> hold(m.accel().linear().x(), m.accel().linear().y()));
    robot.subscribe(
        "cmd_thrust",
        AccelStamped.class,
        Qos.DEFAULT,
        m -> hold(m.accel().linear().x(), m.accel().angular().z()));
    robot.subscribe("drive", AckermannDriveStamped.class, Qos.DEFAULT, m -> servo(m.drive()));
    String source =
        kernel ? "kernel:=" + Rig.write(yaml, folder.resolve("k.vk")) : "world:=" + file;
    nav = open(NavNode.NAME, "-p use_sim_time:=true -p " + source);
    NavNode.attach(nav);
    await(() -> odometry.subscribers() > 0, () -> nav.spinOnce(2_000_000));
  }

  @AfterEach
  void close() {
    nav.close();
    robot.close();
  }

  private void hold(double first, double second) {
    command.set(first, second, Status.TRACKING);
  }

  private void servo(AckermannDrive drive) {
    hold(
        Math.signum(drive.speed() - speed())
            * Math.min(drive.acceleration(), Math.abs(drive.speed() - speed()) / 0.02),
        Math.signum(drive.steeringAngle() - plant.state().extra[0])
            * drive.steeringAngleVelocity());
  }

  private double speed() {
    return Math.hypot(plant.state().vx, plant.state().vy);
  }

  private void tick() {
    State truth = plant.state();
    judge.sample(now / 1e9, truth);
    clock.publish(new Clock(Time.ofNanos(now)));
    Header header = Header.of(now, "map");
    if (now % 100_000_000 == 0 && otherTracker != null) {
      otherTracker.accept(header);
    } else if (now % 100_000_000 == 0) {
      Pose place = seen.apply(forklift.poseAt(now / 1e9));
      tracks.publish(
          new MultiDOFJointState(
              header,
              List.of("forklift"),
              List.of(Transform.planar(15 + place.x(), 6 + place.y(), 0)),
              twists ? List.of(Twist.planar(-1, 0, 0)) : List.of(),
              List.of()));
    }
    double yawRate = truth.extra.length == 0 ? 0 : truth.extra[0];
    if (world.robot() instanceof CarLike car) {
      yawRate = speed() * Math.tan(yawRate) / car.wheelbase();
    }
    odometry.publish(Odometries.of(header, "base_link", truth, yawRate));
    nav.spinOnce(0);
    robot.spinOnce(0);
    plant.command(command);
    var unused = plant.advance(now / 1e9, (now + Rig.TICK) / 1e9);
    now += Rig.TICK;
  }

  private void run(double seconds) {
    for (int k = 0; k < seconds * 50; k++) {
      tick();
    }
  }

  private void await(BooleanSupplier condition, Runnable step) {
    long deadline = System.nanoTime() + 120_000_000_000L;
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline).as("time to wait, at: " + reason).isNegative();
      step.run();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {CAR, SHIP, POINT})
  void everyModelGetsPastAForkliftThatComesHeadOn(String model) throws IOException {
    start(WORLD.formatted(model), false);
    run(20);
    assertThat(judge.verdict().first()).isEmpty();
    assertThat(judge.goalsReached()).isOne();
  }

  @Test
  void aTrackerThatLiesGetsTheRobotHit() throws IOException {
    seen = truth -> new Pose(truth.x(), 100, 0);
    start(WORLD.formatted(POINT), false);
    run(10);
    assertThat(judge.verdict().first().orElseThrow().rule()).isEqualTo("collision(forklift)");
  }

  @Test
  void velocitiesAreEstimatedAndANewGoalIsTaken() throws IOException {
    twists = false;
    start(WORLD.formatted(POINT), false);
    run(12);
    robot
        .publisher("goal_pose", PoseStamped.class, Qos.DEFAULT)
        .publish(new PoseStamped(Header.of(now, "map"), GeometryMsgs.Pose.planar(15, 10, 0)));
    await(() -> Math.hypot(plant.state().x - 15, plant.state().y - 10) < 0.8, this::tick);
    assertThat(judge.verdict().first()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void badReportsStopTheRobotAndSaySo(boolean kernel) throws IOException {
    start(WORLD.formatted(POINT) + (kernel ? SCHEDULED : ""), kernel);
    run(1);
    seen = truth -> new Pose(Double.NaN, 0, 0);
    run(14);
    assertThat(reason).contains("no word from the tracker");
    assertThat(speed()).isLessThan(0.01);
    assertThat(judge.verdict().first()).isEmpty();
  }

  @Test
  void underAKernelTheScheduleAndTheForkliftAreBothAvoided() throws IOException {
    start(WORLD.formatted(POINT) + SCHEDULED, true);
    await(() -> judge.goalsReached() > 0 && now > 15e9, this::tick);
    assertThat(judge.verdict().first()).isEmpty();
  }

  @Test
  void theMissionEndsWhenAnotherWorldIsAnnounced() throws IOException {
    start(WORLD.formatted(POINT), false);
    run(1);
    List<String> statuses = new ArrayList<>();
    robot.subscribe(
        "/diagnostics",
        DiagnosticArray.class,
        Qos.DEFAULT,
        m -> statuses.add(m.status().get(0).message()));
    Path other = Rig.write(Rig.ROOM, folder.resolve("k.vk"));
    robot
        .publisher("kernel_file", StringMsg.class, Qos.LATCHED)
        .publish(new StringMsg(other.toString()));
    await(
        () -> statuses.toString().contains("the announced world differs"),
        () -> {
          nav.spinOnce(2_000_000);
          robot.spinOnce(0);
        });
    run(20);
    assertThat(judge.goalsReached()).isZero();
    assertThat(judge.verdict().first()).isEmpty();
  }

  private void detect(double size) {
    Publisher<Detection3DArray> boxes =
        robot.publisher("tracked_detections", Detection3DArray.class, Qos.DEFAULT);
    otherTracker =
        header ->
            boxes.publish(
                new Detection3DArray(
                    header,
                    size == 0
                        ? List.of()
                        : List.of(
                            new Detection3D(
                                header,
                                List.of(),
                                new BoundingBox3D(
                                    GeometryMsgs.Pose.planar(15 - now / 1e9, 6, 0),
                                    new Vector3(size, size, 2)),
                                "f"))));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.6, 0.1})
  void aDetectionIsAvoidedByItsOwnSize(double size) throws IOException {
    detect(size);
    start(WORLD.formatted(POINT), false);
    run(14);
    assertThat(judge.verdict().safe()).isEqualTo(size == 1.6);
    assertThat(judge.goalsReached()).isOne();
  }

  @Test
  void anotherRobotIsAvoidedByItsPathAlone() throws IOException {
    detect(0);
    start(
        WORLD
            .formatted(POINT)
            .replace("tracked:", "tracked:\n  robots: [{name: tug, radius: 0.8, error: 0.05}]"),
        false);
    List<PoseStamped> poses =
        IntStream.rangeClosed(0, 14)
            .mapToObj(
                t ->
                    new PoseStamped(
                        Header.of(t * 1_000_000_000L, "map"),
                        GeometryMsgs.Pose.planar(15 - t, 6, 0)))
            .toList();
    robot
        .publisher("robots/tug/plan", NavMsgs.Path.class, Qos.LATCHED)
        .publish(new NavMsgs.Path(Header.of(0, "map"), poses));
    run(14);
    assertThat(judge.verdict().first()).isEmpty();
    assertThat(judge.goalsReached()).isOne();
  }

  @Test
  void aStallIsAWarningThatSaysWhere() throws IOException {
    detect(0);
    start(WORLD.formatted(POINT) + "obstacles: [{box: {min: [8, 0], max: [9, 12]}}]", false);
    List<String> warnings = new ArrayList<>();
    robot.subscribe(
        "/diagnostics",
        DiagnosticArray.class,
        Qos.DEFAULT.withDepth(100),
        all ->
            all.status().stream()
                .filter(status -> status.level() == 1)
                .forEach(status -> warnings.add(status.message())));
    run(25);
    assertThat(warnings).noneMatch(text -> text.contains("stalled"));
    run(20);
    await(
        () ->
            warnings.stream()
                .anyMatch(text -> text.contains("stalled at (") && text.contains("wide enough")),
        this::tick);
  }
}
