package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SchemaTest {
  private final Schema schema =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
          .getSchema(Project.vnav("schema").out());

  private void assertAccepts(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> worlds = files.filter(file -> file.toString().endsWith(".yaml")).toList();
      assertThat(worlds).isNotEmpty();
      for (Path world : worlds) {
        assertThat(schema.validate(Files.readString(world), InputFormat.YAML))
            .as("%s", world)
            .isEmpty();
      }
    }
  }

  @Test
  void acceptsEveryBundledWorld() throws IOException {
    assertAccepts(Project.ROOT.resolve("worlds"));
  }

  @Test
  void acceptsEveryWheeledWorld() throws IOException {
    assertAccepts(Project.ROOT.resolve("worlds/wheeled"));
  }

  @Test
  void acceptsEveryPlanningWorld() throws IOException {
    assertAccepts(Project.ROOT.resolve("worlds/planning"));
  }

  @Test
  void acceptsEveryReferenceWorld() throws IOException {
    assertAccepts(Project.ROOT.resolve("worlds/reference"));
  }

  @Test
  void knowsMasksAdditionsAndOmissions() {
    String world =
        """
        base: site.yaml
        masks: [{keepout: k.yaml, grey: free}, {speed: s.yaml, base: 1, absolute: true}]
        add: {obstacles: [{disc: {center: [1, 1], radius: 1}}], masks: [{keepout: k.yaml}]}
        left_out: [{what: a shelf, why: a mesh, accepted: true}]
        """;
    assertThat(schema.validate(world, InputFormat.YAML)).isEmpty();
    for (String key : List.of("grey", "center", "accepted")) {
      assertThat(schema.validate(world.replace(key, "slip"), InputFormat.YAML)).isNotEmpty();
    }
  }

  @Test
  void refusesWhatTheReaderRefuses() throws IOException {
    String world = Files.readString(Project.scenario("evasion"));
    for (String[] slip :
        new String[][] {
          {"max_speed", "max_sped"},
          {"range", "rang"},
          {"radius: 0.2,", "radius: -1,"},
          {"[1.5, 1]}", "[1.5]}"}
        }) {
      assertThat(schema.validate(world.replace(slip[0], slip[1]), InputFormat.YAML))
          .as(slip[1])
          .isNotEmpty();
    }
  }
}
