package org.vnav.formats.internal.sdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vnav.formats.internal.sdf.Worlds.assertSolid;
import static org.vnav.formats.internal.sdf.Worlds.box;
import static org.vnav.formats.internal.sdf.Worlds.fixed;
import static org.vnav.formats.internal.sdf.Worlds.leftOut;
import static org.vnav.formats.internal.sdf.Worlds.save;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildingTest {
  /** The upper level is drawn at twice the size, and turned a quarter. */
  private static final String OFFICE =
      """
      levels:
        ground:
          vertices: [[0, 0, 0, ""], [100, 0, 0, ""], [120, 0, 0, ""], [0, 80, 0, ""], [0, 100, 0, ""]]
          measurements: [[0, 1, {distance: [3, 5]}]]
          fiducials: [[0, 0, a], [100, 0, b]]
          walls: [[0, 1, {}], [0, 3, {}]]
          doors:
            - [1, 2, {name: [1, front], type: [1, hinged], motion_degrees: [3, 90], motion_direction: [2, 1]}]
            - [3, 4, {name: [1, side], type: [1, double_sliding]}]
          models:
            - {model_name: Acme/Desk, name: desk, x: 60, y: 60, yaw: 1.5708}
            - {model_name: Acme/Chair, name: chair, x: 0, y: 0, yaw: 0}
        upper:
          vertices: [[10, 10, 0, ""], [10, 410, 0, ""]]
          fiducials: [[10, 10, a], [10, 210, b]]
          walls: [[0, 1, {}]]
      lifts: {lift: {x: 200, y: 200, width: 2, depth: 1, yaw: 0}}
      """;

  @TempDir Path dir;

  private Site read(String text, @Nullable String level, boolean open) throws IOException {
    save(dir.resolve("models/Desk/model.sdf"), "<sdf>" + fixed("d", "", box("2 0.2 1")) + "</sdf>");
    return Building.read(
        save(dir.resolve("a.building.yaml"), text),
        level,
        open ? Building.DoorUse.STANDS_OPEN : Building.DoorUse.BLOCKS,
        0.5,
        Map.of());
  }

  @Test
  void readsWallsDoorsLiftsAndFurnitureToScale() throws IOException {
    Site site = read(OFFICE, "ground", false);
    assertSolid(site, true, 2, 0.049, -0.049, -3, 5.6, -0.6, 0, -4.5, 3, -3.9, 10.9, -10);
    assertSolid(site, false, 2, 0.06, 5.6, 0.6, 3.9, -3);
    assertThat(leftOut(site))
        .singleElement()
        .asString()
        .contains("a.building.yaml:12", "gz fuel download", "Acme/models/Chair");
    Site open = read(OFFICE, "ground", true);
    assertSolid(open, true, 5, -0.9, 0, -5.4);
    assertSolid(open, false, 5.5, 0, 0, -4.5);
  }

  @Test
  void anotherLevelIsPlacedByItsFiducials() throws IOException {
    Site site = read(OFFICE, "upper", false);
    assertSolid(site, true, 0, 0, 10, 0.04);
    assertSolid(site, false, 10.1, 0, 0, -2);
  }

  @Test
  void guessesNeitherLevelNorScale() {
    assertThatThrownBy(() -> read(OFFICE, null, false))
        .hasMessageContaining("--level ground or upper");
    assertThatThrownBy(() -> read(OFFICE.replace("measurements", "notes"), "ground", false))
        .hasMessageContaining("no scale");
    assertThatThrownBy(() -> read(OFFICE.replace("210, b", "210, c"), "upper", false))
        .hasMessageContaining("fiducials");
    assertThatThrownBy(() -> read(OFFICE.replace("[0, 3, {}]", "[0, 9, {}]"), "ground", false))
        .hasMessageContaining("no vertex 9");
  }
}
