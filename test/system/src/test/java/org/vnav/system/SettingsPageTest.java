package org.vnav.system;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.system.GeneratedPage.code;
import static org.vnav.system.GeneratedPage.head;
import static org.vnav.system.GeneratedPage.row;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Preset;
import org.vnav.core.internal.option.Option;

/** The manual's tables of settings are made from the declarations. */
class SettingsPageTest {
  @TempDir Path folder;

  @Test
  void thePageIsUpToDate() throws IOException {
    Map<Class<?>, List<String>> robots = new LinkedHashMap<>();
    for (Configuration configuration : Configuration.ALL) {
      robots
          .computeIfAbsent(
              configuration.implementation(folder).getClass(), any -> new ArrayList<>())
          .add(configuration.title());
    }
    StringBuilder made = new StringBuilder();
    for (Method method :
        Methods.all().stream()
            .sorted(
                Comparator.comparing(Method::name).thenComparing(each -> each.getClass().getName()))
            .toList()) {
      assertThat(robots).as("each method needs a Configuration").containsKey(method.getClass());
      made.append(
          "\n## `%s`, for %s\n"
              .formatted(method.name(), String.join(", ", robots.get(method.getClass()))));
      made.append(head("Setting", "Values", "Default", "Meaning", "Used by"));
      method.options().stream()
          .sorted(Comparator.comparing(Option::key))
          .forEach(option -> made.append(line(option, where(option))));
    }
    for (Preset preset : Preset.all()) {
      made.append("\n## The node `" + preset.name() + "`\n");
      made.append(head("Parameter", "Values", "Default", "Meaning"));
      preset.options().forEach(option -> made.append(line(option)));
    }
    new GeneratedPage("settings.md", getClass()).mustEndWith(made);
  }

  private static String line(Option<?> option, String... more) {
    String aliases =
        option.spellings().stream()
            .skip(1)
            .map(alias -> " (or `" + alias + "`)")
            .collect(joining());
    Stream<String> cells =
        Stream.of(
            code(option.key()) + aliases,
            option.values().replace("one of ", ""),
            code(option.fallbackText()),
            option.description());
    return row(Stream.concat(cells, Stream.of(more)).toArray(String[]::new));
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
