package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.cli.internal.Main;
import org.vnav.system.Project.Result;

/** A fault of the computer or of vnav never gives 0 or 1, which are verdicts. */
class FailureExitTest {
  /** Nothing can be made under a file, even by root, so this stands for a read-only folder. */
  private static final String UNWRITABLE = "/dev/null/none";

  private static final String NO_TEMPORARY_FOLDER =
      Children.VNAV.replace(" -cp ", " -Djava.io.tmpdir=" + UNWRITABLE + " -cp ");

  @TempDir static Path dir;

  @BeforeAll
  static void writeInputs() throws Exception {
    Path world =
        Files.writeString(
            dir.resolve("w.yaml"),
            """
            bounds: {min: [0, 0], max: [4, 3]}
            robot: {radius: 0.2, max_acceleration: 1, max_speed: 1}
            lattice: {step: 0.25}
            mission: {start: {position: [1, 1]}, goals: [[2, 1]]}
            """);
    Files.writeString(dir.resolve("states.csv"), "t,x,y,vx,vy\n0,1,1,0,0\n");
    assertThat(Project.vnav("compute", world, "-o", dir.resolve("k.vk")).exit()).isZero();
    assertThat(Project.vnav("run", world, "--record", dir.resolve("bag")).exit()).isZero();
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + dir.resolve("a.db3"));
        Statement statement = database.createStatement()) {
      statement.execute("CREATE TABLE topics(id, name, type, serialization_format)");
      statement.execute("CREATE TABLE messages(id, topic_id, timestamp, data)");
    }
  }

  private static void assertExplained(Result result, String... words) {
    assertThat(result.exit()).as(result.err()).isEqualTo(2);
    assertThat(result.err()).contains(words).contains("remedy: ").doesNotContain("\tat ");
  }

  /** Runs a command in this process, with an output that fails. */
  private static Result printingInto(Throwable failure, String line) {
    Writer broken =
        new StringWriter() {
          @Override
          public void write(String text, int offset, int count) {
            FailureExitTest.<RuntimeException>throwUnchecked(failure);
          }

          @Override
          public void write(char[] text, int offset, int count) {
            write("", 0, 0);
          }
        };
    StringWriter err = new StringWriter();
    String[] words =
        Stream.of(line.split(" ")).map(w -> w.replace("@", dir + "/")).toArray(String[]::new);
    return new Result(
        Main.run(new PrintWriter(broken), new PrintWriter(err), words), "", err.toString());
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void throwUnchecked(Throwable failure) throws T {
    throw (T) failure;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--help",
        "--version",
        "schema",
        "completion",
        "check @w.yaml",
        "compute @w.yaml -o @other.vk --json",
        "query @k.vk @states.csv",
        "run @w.yaml",
        "bag info @bag",
        "validate @w.yaml @bag"
      })
  void lostOutputIsNoVerdict(String line) {
    assertExplained(printingInto(new IOException("full"), line), "standard output");
  }

  @Test
  void aFullStandardOutputIsNamedWithItsCause() throws Exception {
    assertExplained(
        Children.run(dir, "LC_ALL=C " + Children.VNAV + " query k.vk states.csv >/dev/full"),
        "standard output",
        "No space left");
  }

  /** The reader is gone before vnav has started. */
  @ParameterizedTest
  @ValueSource(
      strings = {"check w.yaml", "run w.yaml --unguarded --duration 2", "check absent.yaml"})
  void aReaderThatHasHadEnoughLeavesTheVerdictAsItIs(String line) throws Exception {
    String vnav = Children.VNAV + " " + line;
    assertThat(
            Children.run(dir, "exit $({ { " + vnav + " 2>&1; echo $? >&3; } | true; } 3>&1)")
                .exit())
        .isEqualTo(Children.run(dir, vnav).exit());
  }

  static Stream<Throwable> faults() {
    return Stream.of(new IllegalStateException("bug"), new StackOverflowError("bug"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void anInternalErrorIsCalledOne(Throwable fault) {
    Result result = printingInto(fault, "check @w.yaml");
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("internal error: " + fault, "\tat ");
    assertThat(printingInto(fault, "--help").exit()).isEqualTo(2);
  }

  @Test
  void runningOutOfMemoryIsFoundBehindAnotherException() {
    Throwable wrapped = new IllegalStateException(new OutOfMemoryError("Java heap space"));
    assertExplained(printingInto(wrapped, "check @w.yaml"), "out of memory", "-Xmx");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bag info bag",
        "bag info a.db3",
        "run w.yaml --record again",
        "node reactive_nav_node --ros-args -p kernel:=k.vk"
      })
  void nativeCodeThatCannotBeUnpackedIsNamed(String line) throws Exception {
    assertExplained(
        Children.run(dir, "XDG_CACHE_HOME=" + UNWRITABLE + " " + NO_TEMPORARY_FOLDER + " " + line),
        "native library",
        "java.io.tmpdir");
  }

  @Test
  void launchRunsWithoutACacheAndLeavesNoKernelBehind() throws Exception {
    Path temporary = Files.createDirectory(dir.resolve("temporary"));
    Result result =
        Children.run(
            dir,
            "XDG_CACHE_HOME=%s %s launch w.yaml --duration 1"
                .formatted(UNWRITABLE, NO_TEMPORARY_FOLDER.replace(UNWRITABLE, "temporary")));
    assertThat(result.exit()).as(result.err()).isZero();
    assertThat(result.err()).contains("is not kept", "XDG_CACHE_HOME", "cache_dir");
    assertThat(temporary).isDirectoryNotContaining("glob:**/vnav-kernel*");
  }

  /** vnav, with a thread that fails once a file named fail appears. */
  static final class WithFailingThread {
    private WithFailingThread() {}

    public static void main(String[] args) {
      Runnable failing =
          () -> {
            while (!Files.exists(Path.of("fail"))) {
              LockSupport.parkNanos(20_000_000);
            }
            throw new IllegalStateException("bug on a thread");
          };
      new Thread(failing).start();
      Main.main(args);
    }
  }

  @Test
  void aFailureOnAnyThreadStopsANodeWithCodeTwo() throws Exception {
    try (Children children = new Children(dir)) {
      String vnav =
          Children.VNAV.replace(
              Main.class.getName(), "'" + WithFailingThread.class.getName() + "'");
      Children.Child node =
          children.bash("exec " + vnav + " node reactive_nav_node --ros-args -p kernel:=k.vk");
      while (!node.log().contains("waiting for odometry")) {
        assertThat(node.process().waitFor(50, TimeUnit.MILLISECONDS)).as(node.log()).isFalse();
      }
      Files.createFile(dir.resolve("fail"));
      assertThat(node.exit()).isEqualTo(2);
      assertThat(node.log()).contains("internal error", "bug on a thread");
    }
  }
}
