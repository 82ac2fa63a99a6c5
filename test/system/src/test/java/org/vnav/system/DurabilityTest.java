package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.formats.KernelFile;
import org.vnav.system.Project.Result;

/** A compute that fails leaves the kernel that was there. */
class DurabilityTest {
  private static final String COMPUTE =
      Children.VNAV + " compute \"$ROOT\"/worlds/revolving_door.yaml -o k.vk";

  @TempDir Path dir;
  private byte[] before;

  @BeforeEach
  void anOldKernel() throws Exception {
    before =
        Files.readAllBytes(Project.ROOT.resolve("test/system/src/test/resources/kernel-v1.vk"));
    Files.write(dir.resolve("k.vk"), before);
  }

  @Test
  void whenTheDiskTakesNoMore() throws Exception {
    Result result = Children.run(dir, "ulimit -f 100; " + COMPUTE);
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("k.vk", "remedy").doesNotContain("\tat ");
    assertThat(dir.resolve("k.vk")).hasBinaryContent(before);
    assertThat(dir.toFile().list()).containsExactly("k.vk");
  }

  @Test
  void whenItIsKilledWhileWriting() throws Exception {
    // Kills it as soon as a second file appears, which the shell sees without starting a process.
    Children.run(
        dir,
        "shopt -s dotglob; "
            + COMPUTE
            + " & while kill -0 $! && files=(*) && ((${#files[@]} < 2)); do :; done; kill -9 $! || :; wait $! || :");
    if (dir.toFile().list().length > 1) {
      assertThat(dir.resolve("k.vk")).hasBinaryContent(before);
    }
    assertThat(KernelFile.read(dir.resolve("k.vk")).kernel().viableStates()).isPositive();
  }
}
