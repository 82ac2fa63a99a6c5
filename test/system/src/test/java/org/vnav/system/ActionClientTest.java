package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.system.Project.vnav;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A client in C drives {@code vnav launch} by Nav2's actions, in the layouts of two releases. */
class ActionClientTest {
  private static final String HALL =
      """
      bounds: {min: [0, 0], max: [60, 4]}
      robot: {radius: 0.2, max_acceleration: 1.6, max_speed: 1.5}
      lattice: {step: 0.5}
      obstacles: [{box: {min: [3.4, 2.4], max: [4.6, 4]}}]
      mission: {start: {position: [1.5, 1]}, policy: fastest}
      """;

  private static final String TOLD =
      """
      active
      accepted 1; feedback on goal 1 in map, far 1
      cancel: code 0, 1 goal
      cancelled: status 5, %s
      in a wall: status 6, %s
      through: status 4, %1$s
      last at 2 3
      listed as 4
      """;

  @TempDir Path folder;

  private String client(Children children, String release, int tag) throws Exception {
    Children.Child client =
        children.bash(
            """
            sources=$ROOT/test/system/src/test/c
            mkdir %1$s && cd %1$s
            idlc -t -x final -D%1$s "$sources/nav2_actions.idl"
            gcc -Wall -Werror -D%1$s -I. "$sources/action_client.c" nav2_actions.c -o client -lddsc
            ./client "$ROS_DOMAIN_ID" %2$d
            """
                .formatted(release, tag));
    assertThat(client.exit()).as(client.log()).isZero();
    return Files.readString(client.out());
  }

  @Test
  void bothReleasesAreServedAtOnceAndTheRunReplays() throws Exception {
    Path world = Files.writeString(folder.resolve("hall.yaml"), HALL);
    Path bag = folder.resolve("run.mcap");
    try (Children children = new Children(folder)) {
      Children.Child launch =
          children.vnav(
              "launch",
              world,
              "--middleware",
              "cyclone",
              "--duration",
              1e6,
              "--speed",
              10,
              "--record",
              bag,
              "--json");
      assertThat(client(children, "HUMBLE", 1)).isEqualTo(TOLD.formatted("0", "0"));
      assertThat(client(children, "JAZZY", 2))
          .isEqualTo(TOLD.formatted("code 0, ''", "code 9000, 'the goal (4, 3) is out of reach'"));
      launch.process().destroy();
      assertThat(launch.exit()).as(launch.log()).isZero();
      assertThat(launch.log())
          .contains("navigate_to_pose aborted: the goal (4, 3) is out of reach");
    }
    assertThat(vnav("replay", world, bag).out()).startsWith("IDENTICAL");
  }
}
