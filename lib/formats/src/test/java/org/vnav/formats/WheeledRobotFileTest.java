package org.vnav.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnav.core.InputException;
import org.vnav.core.internal.wheeled.WheeledRobot;

class WheeledRobotFileTest {
  private static final String OUTLINE =
      "footprint: [[0.4, 0.3], [-0.2, 0.3], [-0.2, -0.3], [0.4, -0.3]]";
  private static final String WORLD =
      """
      bounds: {min: [0, 0], max: [5, 5]}
      robot:
        model: differential_drive
        %s
        max_speed: 1.0
        max_acceleration: 0.8
        max_turn_rate: 1.5
        max_turn_acceleration: 3.0
      mission: {start: {position: [1, 1], velocity: [0, 0]}}
      """
          .formatted(OUTLINE);

  @TempDir Path folder;

  private WorldFile read(String text) throws IOException {
    return WorldFile.read(Files.writeString(folder.resolve("world.yaml"), text));
  }

  @Test
  void readsAFootprintAndEnclosesIt() throws IOException {
    WorldFile file = read(WORLD);
    WheeledRobot robot = (WheeledRobot) file.world().robot();
    assertThat(robot.radius()).isEqualTo(0.5);
    assertThat(robot)
        .isEqualTo(WheeledRobot.polygon(robot.footprint().orElseThrow(), 1, 0, 0.8, 1.5, 3));
    assertThat(file.notes()).isEmpty();
  }

  @Test
  void readsARadiusAndALidar() throws IOException {
    WorldFile file =
        read(WORLD.replace(OUTLINE, "radius: 0.2\n  lidar: {beams: 720, mount: [0.05, 0, 0]}"));
    WheeledRobot robot = (WheeledRobot) file.world().robot();
    assertThat(robot.footprint()).isEmpty();
    assertThat(robot.lidar().orElseThrow().beams()).isEqualTo(720);
    assertThat(file.notes()).isEmpty();
  }

  @Test
  void notesAnAxleOutsideTheFootprint() throws IOException {
    assertThat(read(WORLD.replace("-0.2,", "0.1,")).notes())
        .singleElement()
        .asString()
        .contains("outside the footprint");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "max_speed: 1.0 | radius: 0.3 | radius",
        "max_speed: 1.0 | max_reverse_speed: 0.3 | max_speed",
        "max_speed: 1.0 | max_speed: 0 | max_speed is 0",
        "max_turn_rate: 1.5 | max_turn_rate: 90 | from 0.01 to 20",
        "max_turn_rate: 1.5 | motors: {mass: 3} | 'motors' does not apply",
        "[0.4, 0.3], [-0.2, 0.3] | [-0.2, 0.3], [0.4, 0.3] | crosses",
        "[0.4, 0.3] | [400, 300] | in metres",
        "max_turn_acceleration: 3.0 | 'max_turn_acceleration: 3.0\ntracking: {rate: 50, reserve: 0.2}' | command: velocity",
        "velocity: [0, 0] | velocity: [0, 0.5] | along the heading",
        "velocity: [0, 0] | velocity: [-0.1, 0] | max_reverse_speed"
      })
  void refusesWithFileAndCause(String right, String wrong, String cause) {
    assertThatThrownBy(() -> read(WORLD.replace(right, wrong)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("world.yaml:")
        .hasMessageContaining(cause);
  }
}
