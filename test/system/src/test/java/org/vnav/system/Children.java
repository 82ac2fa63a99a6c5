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

/** The processes of one test, which share a DDS domain on loopback. */
final class Children {
  static final int PATIENCE_SECONDS = 240;
  static final long DOMAIN = 20 + ProcessHandle.current().pid() % 80;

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
  private final List<Process> started = new ArrayList<>();

  Children(Path folder) {
    this.folder = folder;
  }

  Child start(Object... words) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList());
    builder.environment().remove("CYCLONEDDS_URI");
    builder.environment().put("ROS_LOCALHOST_ONLY", "1");
    builder.environment().put("ROS_DOMAIN_ID", Long.toString(DOMAIN));
    builder.environment().put("XDG_CACHE_HOME", folder.toString());
    Path out = folder.resolve(started.size() + ".out");
    Path err = folder.resolve(started.size() + ".err");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    started.add(process);
    return new Child(process, out, err);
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
        new ArrayList<>(List.of("node", name, "--ros-args", "-p", "use_sim_time:=true"));
    for (String parameter : parameters) {
      words.addAll(List.of("-p", parameter));
    }
    return vnav(words.toArray());
  }

  void endAll() throws InterruptedException {
    for (Process process : started) {
      process.destroyForcibly().waitFor();
    }
  }
}
