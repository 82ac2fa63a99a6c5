package org.vnav.system;

import static org.vnav.system.GeneratedPage.code;
import static org.vnav.system.GeneratedPage.head;
import static org.vnav.system.GeneratedPage.row;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.ros.internal.node.Parameters.Declaration;
import org.vnav.system.NodeSurvey.Declared;

/** The manual's tables of parameters are made from what the nodes declare. */
class ParametersPageTest {
  /** The one parameter whose default depends on the computer. Its description says how. */
  private static final String THREADS = "threads";

  @TempDir Path folder;

  @Test
  void thePageIsUpToDate() throws IOException {
    NodeSurvey survey = NodeSurvey.of(folder);
    Map<String, List<Declared>> nodes = new LinkedHashMap<>();
    nodes.put(
        "`reactive_nav_node`",
        survey.navigator.values().stream().flatMap(runs -> runs.values().stream()).toList());
    nodes.putAll(survey.others);
    StringBuilder made = new StringBuilder();
    nodes.forEach(
        (title, runs) -> {
          made.append("\n## " + title + "\n" + head("Parameter", "Values", "Default", "Meaning"));
          runs.stream()
              .flatMap(run -> run.parameters().stream())
              .distinct()
              .sorted(Comparator.comparing(Declaration::name))
              .forEach(parameter -> made.append(line(parameter)));
        });
    new GeneratedPage("parameters.md", getClass()).mustEndWith(made);
  }

  private static String line(Declaration parameter) {
    return row(
        code(parameter.name()),
        parameter.values().replace("one of ", ""),
        parameter.name().equals(THREADS) ? "" : code(parameter.fallback()),
        parameter.description());
  }
}
