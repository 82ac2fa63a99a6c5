package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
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
    Path home = dir.resolve("link").toRealPath().getParent();
    assertThat(home.resolve("launch/robot.launch.py")).isNotEmptyFile();
    try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
      assertThat(home.resolve("THIRD-PARTY-NOTICES.md"))
          .content()
          .contains(
              jars.map(jar -> jar.getFileName().toString())
                  .filter(name -> name.endsWith(".jar") && !name.startsWith("vnav-"))
                  .map(name -> "`" + name.replaceFirst("-\\d.*", "") + "`")
                  .toList());
    }
  }

  /**
   * The oldest Maven, as {@code mvn}. Its repository shares the usual one's downloads through
   * links, but not its {@code org/vnav}, so that the test installs nothing for the user.
   */
  private static final String OLD_MAVEN =
      """
      usual='%s'
      tar -xf "$usual"/org/apache/maven/apache-maven/3.6.3/apache-maven-3.6.3-bin.tar.gz
      mkdir -p repository/org
      find "$usual"/ -mindepth 1 -maxdepth 1 ! -name org -exec ln -st repository {} +
      find "$usual"/org/ -mindepth 1 -maxdepth 1 ! -name vnav -exec ln -st repository/org {} +
      export PATH=$PWD/apache-maven-3.6.3/bin:$PATH
      export MAVEN_OPTS="${MAVEN_OPTS:-} -Dmaven.repo.local=$PWD/repository"
      """
          .formatted(System.getProperty("localRepository"));

  @Test
  void aFreshCloneBuildsItselfAndInstallsWithTheOldestMaven() throws Exception {
    assumeTrue(Files.exists(Project.ROOT.resolve(".git")), "the project is not a git repository");
    assertRuns(
        OLD_MAVEN
            + """
            git clone -q "file://$ROOT" 'my clone' && ln -s 'my clone/vnav' link
            ./link --version >&2
            (cd 'my clone' && mvn -B -q -V install -DskipTests) >maven.log || { cat maven.log >&2; false; }
            true""");
    assertThat(dir.resolve("maven.log")).content().contains("Apache Maven 3.6.3");
    for (String module : List.of("core", "formats", "planning", "racing", "ics", "lidar", "cli")) {
      assertThat(dir.resolve("repository/org/vnav/vnav-" + module))
          .isDirectoryRecursivelyContaining("glob:**.jar");
    }
  }
}
