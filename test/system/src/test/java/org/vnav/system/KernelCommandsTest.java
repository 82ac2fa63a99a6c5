package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vnav.system.Project.vnav;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.cli.internal.Main;
import org.vnav.core.InputException;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.kernel.Solver;
import org.vnav.formats.KernelFile;
import org.vnav.formats.WorldFile;
import org.vnav.system.Project.Result;

class KernelCommandsTest {
  private static final Path FIXTURES = Project.ROOT.resolve("test/system/src/test/resources");
  private static final Path WORLD = FIXTURES.resolve("kernel-v1.yaml");

  @TempDir static Path dir;
  private static Path kernel;

  @BeforeAll
  static void compute() {
    kernel = dir.resolve("small.vk");
    assertThat(vnav("compute", WORLD, "-o", kernel).exit()).isZero();
  }

  private static Path write(String name, String text) throws IOException {
    return Files.writeString(dir.resolve(name), text);
  }

  @Test
  void theFileIsTheSameOnAnyNumberOfThreads() throws IOException {
    for (int threads : new int[] {1, 3, 16}) {
      Path other = dir.resolve(threads + ".vk");
      Result result = vnav("compute", WORLD, "-o", other, "--threads", threads, "--json");
      assertThat(other).hasSameBinaryContentAs(kernel);
      assertThat(result.json().keySet())
          .contains("states", "viable_states", "phases", "seconds", "promise");
      assertThat(result.json().get("bytes").getAsLong()).isEqualTo(Files.size(other));
    }
  }

  @Test
  void theFileGivesBackEveryControl() {
    Kernel solved = Solver.solve(WorldFile.read(WORLD).world());
    Kernel read = KernelFile.read(kernel).kernel();
    assertThat(read.lattice()).isEqualTo(solved.lattice());
    assertThat(read.viableStates()).isEqualTo(solved.viableStates());
    assertThat(fingerprint(read)).isEqualTo(fingerprint(solved));
  }

  @Test
  void aFileOfVersionOneOpensWhole() {
    KernelFile file = KernelFile.read(FIXTURES.resolve("kernel-v1.vk"));
    assertThat(file.worldFile().world().map()).isPresent();
    assertThat(file.kernelFor(WorldFile.read(WORLD)).viableStates()).isEqualTo(31_347L);
    assertThat(fingerprint(file.kernel())).isEqualTo(-3357679919070747357L);
  }

  @Test
  void aFileOfVersionTwoOpensWhole() {
    KernelFile file = KernelFile.read(FIXTURES.resolve("kernel-v2.vk"));
    assertThat(file.kernel().lattice().repeats()).isFalse();
    assertThat(file.kernel().viableStates()).isEqualTo(118_230_042L);
    assertThat(fingerprint(file.kernel())).isEqualTo(-7820332686007325804L);
  }

  @Test
  void aFileWithGroupsGivesBackEveryControlOnAnyNumberOfThreads() {
    Path world = FIXTURES.resolve("kernel-v2.yaml");
    Path one = dir.resolve("groups-1.vk");
    Path three = dir.resolve("groups-3.vk");
    Result result = vnav("compute", world, "-o", one, "--threads", 1, "--json");
    assertThat(result.json().get("groups").getAsInt()).isEqualTo(3);
    assertThat(vnav("compute", world, "-o", three, "--threads", 3).exit()).isZero();
    assertThat(three).hasSameBinaryContentAs(one);
    Kernel solved = Solver.solve(WorldFile.read(world).world());
    Kernel read = KernelFile.read(one).kernel();
    assertThat(read.lattice()).isEqualTo(solved.lattice());
    assertThat(fingerprint(read)).isEqualTo(fingerprint(solved));
  }

  @Test
  void aQueryKnowsTheEndOfALongWait() throws IOException {
    Path states =
        write("wait.csv", "t,x,y,vx,vy\n3000,10,1.5,0,0\n3604,10,1.5,0,0\n1700000000,7,1.5,0,0\n");
    assertThat(vnav("query", FIXTURES.resolve("kernel-v2.vk"), states).out().lines().skip(1))
        .extracting(line -> line.split(",", -1)[5])
        .containsExactly("true", "false", "true");
  }

  /** A hash of the viable and free controls of many states. */
  private static long fingerprint(Kernel kernel) {
    Lattice lattice = kernel.lattice();
    SplittableRandom random = new SplittableRandom(1);
    LatticeState state = new LatticeState();
    long hash = 0;
    for (int k = 0; k < 300_000; k++) {
      state.set(
          random.nextInt(2 * lattice.phases()),
          random.nextInt(lattice.columns()),
          random.nextInt(lattice.rows()),
          random.nextInt(-2, 3),
          random.nextInt(-2, 3));
      hash = 31 * hash + 512L * kernel.controls(state) + kernel.freeControls(state);
    }
    return hash;
  }

  @Test
  void aCutOrAlteredFileIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(kernel);
    Path bad = dir.resolve("bad.vk");
    for (int at = 0; at < whole.length; at += at < 64 || at > whole.length - 200 ? 1 : 97) {
      byte[] flipped = whole.clone();
      flipped[at] = (byte) (flipped[at] ^ (1 << (at % 8)));
      for (byte[] bytes : new byte[][] {flipped, Arrays.copyOf(whole, at)}) {
        Files.write(bad, bytes);
        assertThatThrownBy(() -> KernelFile.read(bad))
            .isInstanceOf(InputException.class)
            .hasMessageContaining("bad.vk");
      }
    }
    Files.write(bad, Arrays.copyOf(whole, whole.length + 1));
    Result result = vnav("query", bad, write("one.csv", "t,x,y,vx,vy\n0,1,1,0,0\n"));
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("damaged", "remedy").doesNotContain("\tat ");
  }

  @Test
  void aKernelIsRefusedForAnotherWorldButNotForAnotherMission() throws IOException {
    Files.copy(FIXTURES.resolve("kernel-v1-map.yaml"), dir.resolve("kernel-v1-map.yaml"));
    Files.copy(FIXTURES.resolve("kernel-v1-map.pgm"), dir.resolve("kernel-v1-map.pgm"));
    String text = Files.readString(WORLD);
    KernelFile file = KernelFile.read(kernel);
    assertThat(
            file.kernelFor(WorldFile.read(write("moved.yaml", text.replace("[1, 1]", "[1, 1.5]")))))
        .isSameAs(file.kernel());
    WorldFile faster = WorldFile.read(write("faster.yaml", text.replace("period: 3", "period: 2")));
    assertThatThrownBy(() -> file.kernelFor(faster))
        .hasMessageContaining("different world", "obstacles");
  }

  @Test
  void queryAnswersEachRowAndNeverRoundsToAViableState() throws IOException {
    Path room =
        write(
            "room.yaml",
            "version: 1\nbounds: {min: [0, 0], max: [4, 4]}\nrobot: {radius: 0.2, max_acceleration: 1, max_speed: 1}\nlattice: {step: 0.5}\n");
    vnav("compute", room, "-o", dir.resolve("room.vk"));
    Result result =
        vnav(
            "query",
            dir.resolve("room.vk"),
            write(
                "states.csv",
                "t,x,y,vx,vy\n0,2,2,0,0\n100,3.25,2,1,0\n0,3.5,2,1,0\n0,2.01,2,0,0\n0.1,2,2,0,0\n0,2,2,0.5,0\n-0.5,2,2,0,0\n0,1e30,2,0,0\n"));
    assertThat(result.exit()).isZero();
    assertThat(result.out().lines().map(line -> line.split(",", 6)[5]))
        .containsExactly(
            "viable,controls",
            "true,-- -0 -+ 0- 00 0+ +- +0 ++",
            "true,-- -0 -+",
            "false,",
            "false,",
            "false,",
            "false,",
            "false,",
            "false,");
    assertThat(result.err()).contains("off the lattice", "states.csv:5");
  }

  @Test
  void aStartOutsideTheKernelIsABadVerdictWithItsCause() throws IOException {
    String text =
        Files.readString(Project.scenario("compactor"))
            .replace("position: [1, 3]", "position: [3, 1], velocity: [1.5, 0]");
    Result result = vnav("compute", write("doomed.yaml", text), "-o", dir.resolve("doomed.vk"));
    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err()).contains("start is not viable", "'anvil'");
  }

  @Test
  void theWorldFileIsNeverOverwritten() throws IOException {
    Path world = write("own.yaml", Files.readString(Project.scenario("compactor")));
    assertThat(vnav("compute", world, "-o", world).exit()).isEqualTo(2);
    assertThat(world).hasSameTextualContentAs(Project.scenario("compactor"));
  }

  @Test
  @Timeout(120)
  void watchRedrawsAfterEachSaveAndOutlivesABadOne() throws Exception {
    String text = Files.readString(Project.scenario("compactor")).replace("0.25", "0.5");
    Path world = write("watched.yaml", text);
    Path picture = dir.resolve("watched.png");
    StringWriter err = new StringWriter();
    String[] args = {
      "compute", world.toString(), "-o", dir.resolve("watched.vk").toString(), "--watch"
    };
    Thread watcher =
        new Thread(() -> Main.run(new PrintWriter(new StringWriter()), new PrintWriter(err), args));
    watcher.start();
    try {
      awaitRounds(err, 1);
      byte[] first = Files.readAllBytes(picture);
      write("watched.yaml", text.replace("radius", "raduis"));
      awaitRounds(err, 2);
      assertThat(err.toString()).contains("raduis");
      assertThat(picture).hasBinaryContent(first);
      // Many editors save by renaming.
      Files.move(
          write("saved.tmp", text.replace("radius: 0.2", "radius: 0.4")),
          world,
          StandardCopyOption.REPLACE_EXISTING);
      awaitRounds(err, 3);
      assertThat(Files.readAllBytes(picture)).isNotEqualTo(first);
      write("watched_base.yaml", text);
      write("watched.yaml", "base: watched_base.yaml");
      awaitRounds(err, 4);
      write("watched_base.yaml", text.replace("radius", "radios"));
      awaitRounds(err, 5);
      assertThat(err.toString()).contains("radios");
    } finally {
      watcher.interrupt();
      watcher.join();
    }
  }

  private static void awaitRounds(StringWriter err, int rounds) throws InterruptedException {
    while (err.toString().lines().filter(line -> line.startsWith("watching")).count() < rounds) {
      Thread.sleep(20);
    }
  }

  @Test
  void aLatticeTooLargeIsRefusedBeforeAnyWork() throws IOException {
    String text =
        Files.readString(Project.scenario("revolving_door")).replace("step: 0.25", "step: 0.01");
    Result result = vnav("compute", write("fine.yaml", text), "-o", dir.resolve("fine.vk"));
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("fine.yaml", "step: 0.");
    assertThat(dir.resolve("fine.vk")).doesNotExist();
  }
}
