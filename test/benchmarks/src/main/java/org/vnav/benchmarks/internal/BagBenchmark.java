package org.vnav.benchmarks.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.vnav.cli.internal.Main;
import org.vnav.core.control.State;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.recording.internal.replay.Recorder;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.tf.Odometries;

/**
 * Times {@code vnav validate} on bags of two sizes, each in a new JVM with the same small heap, and
 * reads its CPU time, start-up included, and its peak resident memory. The argument is the smaller
 * number of odometry messages.
 */
public final class BagBenchmark {
  private static final String WORLD =
      """
      bounds: {min: [0, 0], max: [12, 7]}
      robot: {radius: 0.2, max_acceleration: 1, max_speed: 1.5}
      lattice: {step: 0.25}
      obstacles:
        - box: {min: [10.5, 0], max: [11, 3]}
        - name: door
          box: {min: [4.8, 3.45], max: [7.2, 3.55]}
          motion: {rotate: {center: [6, 3.5], period: 4}}
      """;

  private BagBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException, SQLException {
    if (args.length > 1) {
      measureHere(args);
      return;
    }
    int small = args.length == 1 ? Integer.parseInt(args[0]) : 200_000;
    Path folder = Files.createTempDirectory("vnav-bench");
    try {
      Path world = Files.writeString(folder.resolve("world.yaml"), WORLD);
      Path kernel = folder.resolve("world.vk");
      vnav("compute", world.toString(), "-o", kernel.toString());
      System.out.println("storage   messages  wall s   CPU s  messages/CPU s  peak MB");
      for (int count : new int[] {small, 10 * small}) {
        Path mcap = circle(folder.resolve(count + ".mcap"), count);
        measure("mcap", count, kernel, mcap);
        measure("sqlite3", count, kernel, asSqlite(mcap, folder.resolve(count + ".db3")));
      }
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  /** Odometry at 50 Hz of a robot that circles the door at 1 m/s. */
  private static Path circle(Path path, int count) {
    try (Recorder bag = new Recorder(path)) {
      State state = new State();
      for (int k = 0; k < count; k++) {
        double angle = k / 50.0 / 2.5;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        state.set(6 + 2.5 * cos, 3.5 + 2.5 * sin, -sin, cos).heading = angle + Math.PI / 2;
        long stamp = k * 20_000_000L;
        bag.write("/odom", stamp, Odometries.of(Header.of(stamp, "map"), "base_link", state, 0.4));
      }
    }
    return path;
  }

  private static Path asSqlite(Path mcap, Path path) throws SQLException {
    try (Bag bag = Bag.open(mcap);
        Connection db = DriverManager.getConnection("jdbc:sqlite:" + path);
        Statement sql = db.createStatement()) {
      db.setAutoCommit(false);
      sql.execute("CREATE TABLE topics(id INTEGER PRIMARY KEY, name, type, serialization_format)");
      sql.execute("CREATE TABLE messages(id INTEGER PRIMARY KEY, topic_id, timestamp, data)");
      sql.execute("INSERT INTO topics VALUES (1, '/odom', 'nav_msgs/msg/Odometry', 'cdr')");
      try (PreparedStatement insert =
          db.prepareStatement("INSERT INTO messages VALUES (NULL, 1, ?, ?)")) {
        for (Bag.Cursor cursor = bag.read(topic -> true); cursor.next(); ) {
          insert.setLong(1, cursor.message().logTime());
          insert.setBytes(2, cursor.message().bytes());
          insert.addBatch();
          if (cursor.message().logTime() % 100_000_000_000L == 0) {
            insert.executeBatch();
          }
        }
        insert.executeBatch();
      }
      db.commit();
    }
    return path;
  }

  private static void measure(String storage, int count, Path kernel, Path bag)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-Xms64m", "-Xmx64m"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(BagBenchmark.class.getName(), "validate"));
    command.addAll(List.of(kernel.toString(), bag.toString()));
    long started = System.nanoTime();
    Process child =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    List<String> said =
        new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    if (child.waitFor() != 0) {
      throw new IllegalStateException("validate failed on " + bag);
    }
    double seconds = (System.nanoTime() - started) / 1e9;
    double cpu = Long.parseLong(said.get(0)) / 1e9;
    double megabytes = Long.parseLong(said.get(1).replaceAll("\\D", "")) * 1024 / 1e6;
    System.out.printf(
        Locale.ROOT,
        "%-7s %,10d %7.2f %7.2f %,15.0f %8.0f%n",
        storage,
        count,
        seconds,
        cpu,
        count / cpu,
        megabytes);
  }

  private static void measureHere(String[] words) throws IOException {
    vnav(words);
    System.out.println(ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos());
    Files.readAllLines(Path.of("/proc/self/status")).stream()
        .filter(line -> line.startsWith("VmHWM"))
        .forEach(System.out::println);
  }

  private static void vnav(String... words) {
    StringWriter text = new StringWriter();
    if (Main.run(new PrintWriter(text), new PrintWriter(text), words) != 0) {
      throw new IllegalStateException(text.toString());
    }
  }
}
