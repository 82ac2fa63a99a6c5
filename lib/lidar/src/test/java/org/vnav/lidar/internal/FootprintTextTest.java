package org.vnav.lidar.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Vec2;

class FootprintTextTest {
  private static final String TRIANGLE = " [ [0.3, 0], [-.2,2e-1],\n[-0.2 , -0.2] ] ";

  @Test
  void readsNav2sSpellings() {
    assertThat(FootprintText.parse(TRIANGLE).orElseThrow().vertices())
        .containsExactly(new Vec2(0.3, 0), new Vec2(-0.2, 0.2), new Vec2(-0.2, -0.2));
    assertThat(FootprintText.parse("[]")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.3",
        "[[0,0],[1,0]]",
        "[[0,0],[1,0],[0,1,2]]",
        "[[0,0],[1,0],[0,1]",
        "[[0,0],[1,0],[0,nan]]",
        "[[0,0],[300,0],[0,200]]",
        "[[0,0],[1,1],[1,0],[0,1]]"
      })
  void refusesWhatIsNoOutline(String text) {
    assertThatThrownBy(() -> FootprintText.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("footprint");
  }

  @Test
  void aRadiusBesideAFootprintIsRefusedAndItsDefaultIsNotRecorded() {
    ScanGuardPreset preset = new ScanGuardPreset();
    assertThatThrownBy(() -> preset.pipeline(Map.of("footprint", TRIANGLE, "radius", "0.4")))
        .hasMessageContaining("both radius and footprint");
    assertThat(preset.inUse(Map.of("footprint", TRIANGLE)))
        .noneMatch(option -> option.key().equals("radius"));
  }
}
