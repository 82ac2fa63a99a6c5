package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Preset;
import org.vnav.core.internal.option.Option;

/** The manual's tables of settings are made from the declarations. */
class SettingsPageTest {
  private static final Path PAGE = Project.ROOT.resolve("docs/reference/settings.md");
  private static final Path FOUND = Project.ROOT.resolve("test/system/target/settings.md");
  private static final String MARK = "<!-- SettingsPageTest makes the rest of this page. -->\n";

  @Test
  void thePageIsUpToDate() throws IOException {
    String page = Files.readString(PAGE);
    StringBuilder made = new StringBuilder(page.substring(0, page.indexOf(MARK)) + MARK);
    Map<String, List<String>> methodsByRow = new LinkedHashMap<>();
    List<Method> methods =
        Methods.all().stream().sorted(Comparator.comparing(Method::name)).toList();
    for (Method method : methods) {
      for (Option<?> option : method.options()) {
        methodsByRow
            .computeIfAbsent(row(option) + where(option) + " | ", row -> new ArrayList<>())
            .add("`" + method.name() + "`");
      }
    }
    made.append(
        "\n## The methods\n\n| Setting | Values | Default | Meaning | Heeded by | Methods |\n|---|---|---|---|---|---|\n");
    new TreeMap<>(methodsByRow)
        .forEach(
            (row, names) ->
                made.append(row).append(String.join(", ", new TreeSet<>(names))).append(" |\n"));
    for (Preset preset : Preset.all()) {
      made.append(
          "\n## The node `"
              + preset.name()
              + "`\n\n| Parameter | Values | Default | Meaning |\n|---|---|---|---|\n");
      preset.options().forEach(option -> made.append(row(option).strip()).append("\n"));
    }
    Files.writeString(FOUND, made);
    assertThat(page).as("copy %s to %s", FOUND, PAGE).isEqualTo(made.toString());
  }

  @Test
  void everyParameterOfTheNavigatorHasARow() throws IOException {
    String tables = Files.readString(PAGE) + Files.readString(PAGE.resolveSibling("ros.md"));
    List<String> declared = new ArrayList<>();
    NodeSettingsTest.start(
        Project.scenario("car_rooms"), node -> declared.addAll(node.parameters().names()));
    assertThat(declared)
        .contains("start_mission")
        .allMatch(name -> tables.contains("\n| `" + name + "` "));
  }

  private static String row(Option<?> option) {
    String aliases =
        option.spellings().stream()
            .skip(1)
            .map(alias -> " (or `" + alias + "`)")
            .collect(Collectors.joining());
    String fallback = option.fallbackText().isEmpty() ? "" : "`" + option.fallbackText() + "`";
    return "| `%s`%s | %s | %s | %s | "
        .formatted(
            option.key(),
            aliases,
            option.values().replace("one of ", ""),
            fallback,
            option.description());
  }

  private static String where(Option<?> option) {
    return switch (option.scope()) {
      case PIPELINE -> "navigator";
      case NODE -> "node only";
      case SIMULATION -> "simulation";
      case BOTH -> "both";
    };
  }
}
