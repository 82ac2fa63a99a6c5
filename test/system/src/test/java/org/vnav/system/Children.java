package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.vnav.cli.internal.Main;
import org.vnav.system.Project.Result;

/** The processes of one test, which share a DDS domain on loopback. */
final class Children implements AutoCloseable {
  /** Starts vnav from the classes under test, in a line of bash. */
  static final String VNAV =
      "\"$JAVA\" -XX:+UseSerialGC -XX:-UsePerfData -Dvnav.home=\"$ROOT\" -cp \"$CLASSES\" org.vnav.cli.internal.Main";

  static final int PATIENCE_SECONDS = 600;

  /** The two forks of a build never share one. */
  static final long DOMAIN =
      20 + 2 * (ProcessHandle.current().pid() % 40) + Long.getLong("vnav.fork", 0) % 2;

  record Child(Process process, Path out, Path err) {
    int exit() throws Exception {
      assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).as(log()).isTrue();
      return process.exitValue();
    }

    String log() throws IOException {
      return Files.readString(err);
    }

    JsonObject json() throws IOException {
      return JsonParser.parseString(Files.readString(out)).getAsJsonObject();
    }
  }

  private final Path folder;
  private final List<Child> started = new ArrayList<>();

  Children(Path folder) {
    this.folder = folder;
  }

  Child start(Object... words) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList());
    builder.directory(folder.toFile());
    builder.environment().put("ROOT", Project.ROOT.toString());
    builder
        .environment()
        .put("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    builder.environment().put("CLASSES", System.getProperty("java.class.path"));
    builder.environment().remove("CYCLONEDDS_URI");
    builder.environment().put("ROS_LOCALHOST_ONLY", "1");
    builder.environment().put("ROS_DOMAIN_ID", Long.toString(DOMAIN));
    builder.environment().put("XDG_CACHE_HOME", folder.toString());
    builder.environment().put("XDG_STATE_HOME", folder.toString());
    Path out = Files.createTempFile("vnav", ".out");
    Path err = Files.createTempFile("vnav", ".err");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
    Child child = new Child(process, out, err);
    started.add(child);
    return child;
  }

  Child vnav(Object... words) throws IOException {
    // A shell's background jobs inherit an ignored SIGINT.
    List<Object> command = new ArrayList<>(List.of("env", "--default-signal=INT"));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(words));
    return start(command.toArray());
  }

  Child node(String name, String... parameters) throws IOException {
    List<Object> words =
        new ArrayList<>(
            List.of(
                "node", name, "--middleware", "cyclone", "--ros-args", "-p", "use_sim_time:=true"));
    for (String parameter : parameters) {
      words.addAll(List.of("-p", parameter));
    }
    return vnav(words.toArray());
  }

  /** Starts a line of bash, in which {@code $ROOT} is the project and {@link #VNAV} its command. */
  Child bash(String script) throws IOException {
    return start("bash", "-eo", "pipefail", "-c", script);
  }

  /** Runs such a line to its end. */
  static Result run(Path folder, String script) throws Exception {
    try (Children own = new Children(folder)) {
      Child child = own.bash(script);
      return new Result(child.exit(), Files.readString(child.out()), child.log());
    }
  }

  @Override
  public void close() throws IOException {
    for (Child child : started) {
      child.process().descendants().forEach(ProcessHandle::destroyForcibly);
      child.process().destroyForcibly().onExit().join();
      Files.delete(child.out());
      Files.delete(child.err());
    }
    started.clear();
  }
}
