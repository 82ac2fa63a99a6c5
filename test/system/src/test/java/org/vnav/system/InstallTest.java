package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.system.Project.Result;

class InstallTest {
  private static final String MAIN_JOB =
      "mkdir elsewhere && cd elsewhere && ../link run revolving_door --report run.html --json";

  @TempDir Path dir;

  private void assertRuns(String install) throws Exception {
    Result result = Children.run(dir, install + " && " + MAIN_JOB);
    assertThat(result.exit()).as(result.err()).isZero();
    assertThat(result.json().get("goals_reached").getAsInt()).isGreaterThan(2);
    assertThat(dir.resolve("elsewhere/run.html")).isNotEmptyFile();
    assertThat(Children.run(dir, "./link --version").out()).matches("vnav \\d+\\.\\d+\\.\\d+\n");
  }

  @Test
  void theReleaseArchiveRunsWhereverItIsUnpacked() throws Exception {
    assumeTrue(
        Children.run(dir, "ls \"$ROOT\"/cli/target/vnav-*.tar.gz").exit() == 0,
        "the archive is built with -Prelease");
    assertRuns(
        "mkdir 'my tools' && tar -xf \"$ROOT\"/cli/target/vnav-*.tar.gz -C 'my tools' && ln -s 'my tools'/vnav-*/vnav link");
  }

  @Test
  void aFreshCloneBuildsItselfAndRunsThroughALink() throws Exception {
    assumeTrue(Files.exists(Project.ROOT.resolve(".git")), "the project is not a git repository");
    assertRuns("git clone -q \"file://$ROOT\" 'my clone' && ln -s 'my clone/vnav' link");
  }
}
