package org.vnav.benchmarks.internal;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.vnav.core.control.State;
import org.vnav.core.internal.judge.Judge;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.formats.KernelFile;
import org.vnav.formats.WorldFile;
import org.vnav.nav.internal.NavNode;
import org.vnav.ros.internal.cyclone.Cyclone;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticArray;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticStatus;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;
import org.vnav.ros.internal.msg.Messages;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.node.RosArguments;
import org.vnav.ros.internal.tf.Odometries;

/**
 * Odometry in to command out, as a robot in another process sees it, so with both hops over
 * loopback: {@code test/bench DdsLatency [SECONDS [WORLD]]}. The robot drives in real time, and
 * listens to all that RViz would. A node that only echoes is timed alongside, as the floor.
 */
public final class DdsLatencyBenchmark {
  private static final int DOMAIN = 20 + (int) (ProcessHandle.current().pid() % 80);
  private static final int REPORTS = 10;
  private static final String DOOR =
      """
      version: 1
      bounds: {min: [0, 0], max: [12, 7]}
      robot: {radius: 0.2, max_acceleration: 1.6, max_speed: 1.5}
      lattice: {step: 0.25}
      obstacles:
        - box: {min: [5.8, 0], max: [6.2, 1.6]}
        - box: {min: [5.8, 5.4], max: [6.2, 7]}
        - {name: a, box: {min: [4.2, 3.45], max: [7.8, 3.55]}, motion: {rotate: {center: [6, 3.5], period: 16}}}
        - {name: b, box: {min: [5.95, 1.7], max: [6.05, 5.3]}, motion: {rotate: {center: [6, 3.5], period: 16}}}
      mission: {start: {position: [1.5, 3.5]}, goals: [[10.5, 3.5], [1.5, 3.5]], repeat: true}
      tracking: {rate: 50, reserve: 0.6, disturbance: 0.1, position_error: 0.01,
                 velocity_error: 0.02, latency: 0.04, clock_error: 0.05}
      """;

  /** One round trip: odometry out, and the first command with its stamp back. */
  private final class Probe {
    final Histogram nanos = new Histogram(3);
    final Histogram recent = new Histogram(3);
    final Publisher<Odometry> out;
    final Map<Long, Long> pending = new HashMap<>();

    Probe(String prefix, boolean drives) {
      out = robot.publisher(prefix + "odom", Odometry.class, Qos.SENSOR);
      robot.subscribe(
          prefix + "cmd_accel",
          AccelStamped.class,
          Qos.DEFAULT,
          command -> {
            Long sentAt = pending.remove(command.header().stamp().nanos());
            if (sentAt != null) {
              recent.recordValue(System.nanoTime() - sentAt);
            }
            if (drives) {
              advance();
              held = command.accel().linear();
            }
          });
    }

    void send() {
      advance();
      Odometry odometry = Odometries.of(Header.of(time, "map"), "base_link", state, 0);
      pending.put(time, System.nanoTime());
      out.publish(odometry);
    }

    /** Milliseconds at p99 since the last call. */
    double lap() {
      double p99 = recent.getValueAtPercentile(99) / 1e6;
      nanos.add(recent);
      recent.reset();
      return p99;
    }

    String summary() {
      return String.format(
          Locale.ROOT,
          "p50 %.3f ms, p99 %.3f ms, p99.9 %.3f ms, max %.1f ms; %d samples, %d not answered",
          nanos.getValueAtPercentile(50) / 1e6,
          nanos.getValueAtPercentile(99) / 1e6,
          nanos.getValueAtPercentile(99.9) / 1e6,
          nanos.getMaxValue() / 1e6,
          nanos.getTotalCount(),
          pending.size());
    }
  }

  private final Node robot = open("robot");
  private final State state = new State();
  private final Judge judge;
  private Vector3 held = Vector3.ZERO;
  private long time = robot.now();
  private long errors;

  private DdsLatencyBenchmark(World world) {
    judge = new Judge(world);
    world
        .mission()
        .ifPresent(mission -> state.set(mission.position().x(), mission.position().y(), 0, 0));
  }

  private static Node open(String name) {
    return Node.open(name, RosArguments.parse(), Cyclone.onLoopback(DOMAIN));
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length > 0 && args[0].equals("--echo")) {
      echo();
      return;
    }
    double seconds = args.length > 0 ? Double.parseDouble(args[0]) : 600;
    Path folder = Files.createTempDirectory("vnav-latency");
    Path yaml = Files.writeString(folder.resolve("door.yaml"), DOOR);
    WorldFile world = WorldFile.read(args.length > 1 ? Path.of(args[1]) : yaml);
    Path kernel = folder.resolve("kernel.vk");
    KernelFile.write(kernel, world, Solver.solve(world.world()));
    long epoch = System.currentTimeMillis() / 1000;
    new DdsLatencyBenchmark(world.world())
        .runOnOneThread(world.world(), Math.min(60, seconds), kernel);
    Process nav =
        start(
            List.of(Bench.ROOT.resolve("vnav").toString()),
            "node",
            "reactive_nav_node",
            "--ros-args",
            "-p",
            "kernel:=" + kernel,
            "-p",
            "epoch:=" + epoch);
    Process echo =
        start(
            List.of(
                System.getProperty("java.home") + "/bin/java",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path")),
            DdsLatencyBenchmark.class.getName(),
            "--echo");
    try {
      new DdsLatencyBenchmark(world.world()).run(world.world(), seconds, epoch, nav);
    } finally {
      nav.destroy();
      echo.destroy();
      nav.waitFor();
      for (Path file : List.of(kernel, yaml, folder)) {
        Files.delete(file);
      }
    }
  }

  private static void echo() {
    Node node = Node.open("echo", RosArguments.parse(), new Cyclone());
    Publisher<AccelStamped> out = node.publisher("echo/cmd_accel", AccelStamped.class, Qos.DEFAULT);
    node.subscribe(
        "echo/odom",
        Odometry.class,
        Qos.SENSOR,
        odometry -> out.publish(AccelStamped.planar(odometry.header(), 0, 0)));
    node.spin();
  }

  private static Process start(List<String> program, String... args) throws IOException {
    List<String> line = new ArrayList<>(program);
    line.addAll(List.of(args));
    return Bench.onLoopback(line, DOMAIN).inheritIO().start();
  }

  private void run(World world, double seconds, long epoch, Process nav) throws IOException {
    Probe node = new Probe("", true);
    Probe floor = new Probe("echo/", false);
    watchAsRvizWould();
    while (node.out.subscribers() == 0 || floor.out.subscribers() == 0) {
      if (!nav.isAlive()) {
        throw new IllegalStateException("the node has ended");
      }
      robot.spinOnce(100_000_000);
    }
    spinFor(1);
    boolean[] even = {false};
    robot.everyWall(
        period(world) / 2,
        () -> {
          even[0] = !even[0];
          if (even[0]) {
            node.send();
          } else {
            floor.send();
            judge.sample((time - epoch * 1_000_000_000L) / 1e9, state);
          }
        });
    System.out.println("seconds  node p99 ms  echo p99 ms  resident MB  load average");
    for (int k = 0; k < REPORTS; k++) {
      spinFor(seconds / REPORTS);
      System.out.printf(
          Locale.ROOT,
          "%7.0f %12.3f %12.3f %12d %13.1f%n",
          seconds * (k + 1) / REPORTS,
          node.lap(),
          floor.lap(),
          residentMegabytes(nav),
          ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
    }
    robot.close();
    System.out.println("reactive_nav_node: " + node.summary());
    System.out.println("echo only:         " + floor.summary());
    System.out.printf(
        Locale.ROOT,
        "p99 against the echo: %.2f times%n",
        (double) node.nanos.getValueAtPercentile(99) / floor.nanos.getValueAtPercentile(99));
    System.out.println(
        judge.goalsReached()
            + " goals, "
            + judge.violations()
            + " violations, "
            + errors
            + " error statuses");
  }

  /** The node's own share: through DDS, but with no socket and no thread to wake. */
  private void runOnOneThread(World world, double seconds, Path kernel) {
    RosArguments arguments =
        RosArguments.parse("--ros-args", "--disable-stdout-logs", "-p", "kernel:=" + kernel);
    try (Node nav = Node.open(NavNode.NAME, arguments, Cyclone.onLoopback(DOMAIN))) {
      NavNode.attach(nav);
      Probe probe = new Probe("", true);
      while (probe.out.subscribers() == 0) {
        nav.spinOnce(100_000_000);
      }
      robot.everyWall(
          period(world),
          () -> {
            nav.spinOnce(0);
            probe.send();
            nav.spinOnce(0);
          });
      spinFor(seconds);
      probe.lap();
      System.out.println("on one thread:     " + probe.summary());
    }
    robot.close();
  }

  private static double period(World world) {
    return 1 / world.tracking().map(Tracking::rate).orElse(50.0);
  }

  private void watchAsRvizWould() {
    List<String> topics = List.of("path", "plan", "reactive_nav_node/markers");
    for (String topic : topics) {
      String type =
          topic.endsWith("markers") ? "visualization_msgs/msg/MarkerArray" : "nav_msgs/msg/Path";
      robot.subscribeRaw(topic, Messages.named(type).orElseThrow(), Qos.DEFAULT, cdr -> {});
    }
    robot.subscribe(
        "/diagnostics",
        DiagnosticArray.class,
        Qos.DEFAULT,
        array -> errors += array.status().get(0).level() == DiagnosticStatus.ERROR ? 1 : 0);
  }

  private void spinFor(double seconds) {
    long end = System.nanoTime() + Math.round(seconds * 1e9);
    while (end - System.nanoTime() > 0) {
      robot.spinOnce(end - System.nanoTime());
    }
  }

  /** Moves the robot on to the present, under the command that it holds. */
  private void advance() {
    long now = robot.now();
    double dt = (now - time) / 1e9;
    time = now;
    state.set(
        state.x + (state.vx + held.x() * dt / 2) * dt,
        state.y + (state.vy + held.y() * dt / 2) * dt,
        state.vx + held.x() * dt,
        state.vy + held.y() * dt);
  }

  private static long residentMegabytes(Process process) throws IOException {
    for (String line : Files.readAllLines(Path.of("/proc/" + process.pid() + "/status"))) {
      if (line.startsWith("VmRSS:")) {
        return Long.parseLong(line.replaceAll("\\D", "")) / 1024;
      }
    }
    return 0;
  }
}
