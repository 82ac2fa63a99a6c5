package org.vnav.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.core.InputException;
import org.vnav.core.internal.solver.FixedPoint;
import org.vnav.core.internal.solver.Space;
import org.vnav.core.internal.tracking.Tube;
import org.vnav.core.kernel.Margins;
import org.vnav.core.kernel.Solver;

class KernelMarginsTest {
  private static final String WORLD =
      """
      version: 1
      bounds: {min: [0, 0], max: [2, 2]}
      robot: {radius: 0.2, max_acceleration: 1.6, max_speed: 1}
      lattice: {step: 0.25}
      tracking: {rate: 50, reserve: 0.6, disturbance: 0.1, position_error: 0.01,
                 velocity_error: 0.02, latency: 0.04, clock_error: 0.05}
      """;

  private final WorldFile file =
      WorldFile.fromSources(Map.of("world.yaml", WORLD.getBytes(StandardCharsets.UTF_8)));

  @TempDir Path dir;

  private Path solvedWith(Margins margins) {
    Space space = new Space(file.world(), new Solver(file.world()).lattice(), margins);
    Path path = dir.resolve("k.vk");
    KernelFile.write(path, file, FixedPoint.solve(space, 1, fraction -> {}));
    return path;
  }

  @Test
  void refusesAKernelWithLessRoomThanTheTubeNeeds() {
    Margins m = Tube.margins(file.world());
    assertThat(KernelFile.read(solvedWith(m)).kernel().margins()).isEqualTo(m);
    for (Margins narrow :
        List.of(
            new Margins(m.reserve() / 2, m.position(), m.velocity(), m.clock()),
            new Margins(m.reserve(), m.position() / 2, m.velocity(), m.clock()),
            new Margins(m.reserve(), m.position(), m.velocity() / 2, m.clock()),
            new Margins(m.reserve(), m.position(), m.velocity(), m.clock() / 2))) {
      Path path = solvedWith(narrow);
      assertThatThrownBy(() -> KernelFile.read(path))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("less room");
    }
  }
}
