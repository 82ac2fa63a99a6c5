package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.vnav.system.Project.Result;

/** Runs a line of bash as a user would type it. {@code $ROOT} is the project. */
final class Shell {
  /** Starts vnav from the classes under test. */
  static final String VNAV =
      "\"$JAVA\" -XX:+UseSerialGC -XX:-UsePerfData -Dvnav.home=\"$ROOT\" -cp \"$CLASSES\" org.vnav.cli.internal.Main";

  private Shell() {}

  static Result run(Path folder, String script) throws IOException, InterruptedException {
    Path out = Files.createTempFile("vnav", ".out");
    Path err = Files.createTempFile("vnav", ".err");
    ProcessBuilder bash =
        new ProcessBuilder("bash", "-eo", "pipefail", "-c", script).directory(folder.toFile());
    bash.environment().put("ROOT", Project.ROOT.toString());
    bash.environment()
        .put("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    bash.environment().put("CLASSES", System.getProperty("java.class.path"));
    bash.environment().put("ROS_LOCALHOST_ONLY", "1");
    Process process = bash.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("it ends: %s", script).isTrue();
      return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }
}
