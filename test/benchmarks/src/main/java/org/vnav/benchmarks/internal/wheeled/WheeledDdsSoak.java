package org.vnav.benchmarks.internal.wheeled;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.vnav.benchmarks.internal.Bench;
import org.vnav.core.control.Status;
import org.vnav.core.internal.judge.Judge;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.ros.internal.cyclone.Cyclone;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticArray;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticStatus;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.msg.GeometryMsgs.Twist;
import org.vnav.ros.internal.msg.GeometryMsgs.TwistStamped;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.RosgraphMsgs.Clock;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.node.RosArguments;

/**
 * The navigation node, in a process of its own, drives {@link TwoWheels} over DDS: {@code
 * test/bench WheeledDds [RUNS [FIRST_SEED [WORLD...]]]}. The base owns the clock and waits for each
 * command, so the only delays are its own. Between runs the clock goes back to 0, which begins the
 * mission again, so one process serves many runs.
 */
public final class WheeledDdsSoak {
  /** The first world's domain; the others follow it. */
  private static final int DOMAIN =
      Optional.ofNullable(System.getenv("ROS_DOMAIN_ID"))
          .map(Integer::parseInt)
          .orElse(20 + (int) (ProcessHandle.current().pid() % 70));

  private static final long RUN_NANOS = 20_000_000_000L;

  /** Nanoseconds between the states that the judges get, and between a commander's requests. */
  private static final long JUDGED = 5_000_000;

  private static final long REQUESTED = 100_000_000;

  /** In place of a policy: the node is a filter, and the commander is {@link Reckless}. */
  private static final String FILTER = "filter";

  /** Wall nanoseconds after which odometry is sent again, and how often: a route may take long. */
  private static final long PATIENCE = 2_000_000_000L;

  private static final int REPEATS = 300;

  private final Node base;
  private final Publisher<Clock> clock;
  private final Publisher<Odometry> odometry;
  private final @Nullable Publisher<Twist> requests;
  private final World world;
  private final Tracking bounds;
  private final Set<String> errors = new LinkedHashSet<>();
  private @Nullable TwistStamped answer;
  private boolean showsJump;

  private WheeledDdsSoak(World world, int domain, boolean filters) {

    base = Node.open("base", RosArguments.parse(), Cyclone.onLoopback(domain));
    clock = base.publisher("/clock", Clock.class, Qos.DEFAULT);
    odometry = base.publisher("odom", Odometry.class, Qos.DEFAULT);
    requests = filters ? base.publisher("cmd_vel_in", Twist.class, Qos.DEFAULT) : null;
    this.world = world;
    bounds = world.tracking().orElseThrow();
    base.subscribe("cmd_vel", TwistStamped.class, Qos.DEFAULT, command -> answer = command);
    base.subscribe("/diagnostics", DiagnosticArray.class, Qos.DEFAULT, this::note);
  }

  private void note(DiagnosticArray array) {
    for (DiagnosticStatus status : array.status()) {
      // The worst fault is named first, and warnings may follow it.
      showsJump = status.message().startsWith(Status.CLOCK_JUMP.text());
      if (status.level() == DiagnosticStatus.ERROR && !showsJump) {
        errors.add(status.message());
      }
    }
  }

  public static void main(String[] args)
      throws IOException, InterruptedException, ExecutionException {
    int runs = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
    long first = args.length > 1 ? Long.parseLong(args[1]) : 10_000;
    List<String> names =
        args.length > 2 ? List.of(args).subList(2, args.length) : SolvedWorld.BUNDLED;
    Path folder = Files.createTempDirectory("vnav-wheeled");
    Bench.row(
        "| World and policy | Runs | With a violation | With an ERROR | With a goal reached | Least clearance, m |");
    Bench.row("|---|--:|--:|--:|--:|--:|");
    boolean good = true;
    // Much of a run is spent waiting, so the worlds go side by side, each in a domain of its own.
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      List<Callable<Boolean>> soaks = new ArrayList<>();
      for (String name : names) {
        int domain = DOMAIN + soaks.size();
        soaks.add(
            () -> soak(name, (runs + names.size() - 1) / names.size(), first, folder, domain));
      }
      for (Future<Boolean> soak : threads.invokeAll(soaks)) {
        good &= soak.get();
      }
    } finally {
      threads.shutdown();
      try (var files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
    System.exit(good ? 0 : 1);
  }

  private static Process vnav(int domain, String words, String... args) throws IOException {
    List<String> line = new ArrayList<>(List.of(Bench.ROOT.resolve("vnav").toString()));
    line.addAll(List.of(words.split(" ", -1)));
    line.addAll(List.of(args));
    return Bench.onLoopback(line, domain)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }

  private static boolean soak(String name, int runs, long first, Path folder, int domain)
      throws IOException, InterruptedException {
    Path kernel = folder.resolve(name + ".vk");
    Path file = Bench.ROOT.resolve("worlds/wheeled/" + name + ".yaml");
    if (vnav(domain, "compute", file.toString(), "-o", kernel.toString()).waitFor() != 0) {
      throw new IllegalStateException("vnav compute failed on " + file);
    }
    // A least-time route takes far longer to find than a run to simulate.
    int fastest = (runs + 19) / 20;
    int random = (runs - fastest) / 2;
    boolean good = drive(name, "mission", fastest, first, folder, domain);
    good &= drive(name, "random", random, first + fastest, folder, domain);
    return drive(name, FILTER, runs - fastest - random, first + fastest + random, folder, domain)
        && good;
  }

  private static boolean drive(
      String name, String policy, int runs, long first, Path folder, int domain)
      throws IOException, InterruptedException {
    Path kernel = folder.resolve(name + ".vk");
    boolean filters = policy.equals(FILTER);
    Process nav =
        vnav(
            domain,
            ("node reactive_nav_node --ros-args --disable-stdout-logs -p use_sim_time:=true -p lockstep:=true"
                + " -p output:=twist_stamped -p "
                + (filters
                    ? "mode:=filter -p input:=twist"
                    : "start_mission:=always -p policy:=" + policy)),
            "-p",
            "kernel:=" + kernel,
            "-p",
            "state_dir:=" + folder);
    WheeledDdsSoak soak = new WheeledDdsSoak(Bench.world("wheeled/" + name), domain, filters);
    try {
      while (soak.odometry.subscribers() == 0
          || soak.clock.subscribers() == 0
          || (soak.requests != null && soak.requests.subscribers() == 0)) {
        if (!nav.isAlive()) {
          throw new IllegalStateException("the node has ended");
        }
        soak.base.spinOnce(100_000_000);
      }
      return soak.runAll(name + ", " + policy, runs, first);
    } finally {
      nav.destroy();
      nav.waitFor();
      soak.base.close();
    }
  }

  private boolean runAll(String name, int runs, long first) {
    int violated = 0;
    int lapsed = 0;
    int arrived = 0;
    double clearance = Double.POSITIVE_INFINITY;
    for (long seed = first; seed < first + runs; seed++) {
      errors.clear();
      Judge[] judges = run(seed);
      rewind();
      for (Judge judge : judges) {
        clearance = Math.min(clearance, judge.verdict().minClearance());
        judge
            .verdict()
            .first()
            .ifPresent(broken -> System.err.println(name + ": " + broken.describe()));
      }
      violated += Arrays.stream(judges).anyMatch(judge -> judge.violations() > 0) ? 1 : 0;
      arrived += judges[0].goalsReached() > 0 ? 1 : 0;
      if (!errors.isEmpty()) {
        lapsed++;
        System.err.println(name + ", seed " + seed + ": " + errors);
      }
    }
    Bench.row(
        "| %s | %d | %d | %d | %d | %.3f |", name, runs, violated, lapsed, arrived, clearance);
    return violated + lapsed == 0;
  }

  /** Sets the clock back, and waits until the node says that it has noticed. */
  private void rewind() {
    clock.publish(new Clock(Header.of(0, "").stamp()));
    spinWhile(() -> !showsJump);
    // That ERROR stays up for a second, and would hide one of the next run.
    spinWhile(() -> showsJump);
  }

  private void spinWhile(BooleanSupplier waiting) {
    for (long end = System.nanoTime() + REPEATS * PATIENCE; waiting.getAsBoolean(); ) {
      if (end - System.nanoTime() < 0) {
        throw new IllegalStateException("the node's status does not follow the clock");
      }
      base.spinOnce(PATIENCE);
    }
  }

  /** One run, judged with the movers on time, and also late and early if there are any. */
  private Judge[] run(long seed) {
    TwoWheels wheels =
        new TwoWheels((WheeledRobot) world.robot(), bounds, world.mission().orElseThrow(), seed);
    Scene scene = Scene.of(world);
    double[] offsets =
        world.movers().isEmpty()
            ? new double[] {0}
            : new double[] {0, -bounds.clockError(), bounds.clockError()};
    Judge[] judges =
        Arrays.stream(offsets).mapToObj(each -> new Judge(scene, 0)).toArray(Judge[]::new);
    Reckless commander = new Reckless((WheeledRobot) world.robot(), seed);
    long period = Math.round(1e9 / bounds.rate());
    for (long now = 0; now < RUN_NANOS; now += TwoWheels.STEP) {
      if (requests != null && now % REQUESTED == 0) {
        requests.publish(commander.at(now / 1e9));
      }
      if (now % period == 0) {
        Twist twist = ask(now, wheels.sense());
        wheels.command(now, twist.linear().x(), twist.angular().z());
      }
      for (int k = 0; now % JUDGED == 0 && k < judges.length; k++) {
        judges[k].sample(now / 1e9 + offsets[k], wheels.truth);
      }
      wheels.step(now);
    }
    return judges;
  }

  private Twist ask(long now, double[] sensed) {
    Header header = Header.of(now, "map");
    answer = null;
    for (int k = 0; k < REPEATS; k++) {
      clock.publish(new Clock(header.stamp()));
      odometry.publish(
          Odometry.of(
              header,
              "base_link",
              GeometryMsgs.Pose.planar(sensed[0], sensed[1], sensed[2]),
              Twist.planar(sensed[3], 0, sensed[4])));
      for (long end = System.nanoTime() + PATIENCE; end - System.nanoTime() > 0; ) {
        base.spinOnce(end - System.nanoTime());
        TwistStamped heard = answer;
        if (heard != null && heard.header().stamp().nanos() == now) {
          return heard.twist();
        }
      }
    }
    throw new IllegalStateException("the node does not answer at " + now / 1e9 + " s");
  }
}
