package org.vnav.system;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.system.GeneratedPage.code;
import static org.vnav.system.GeneratedPage.head;
import static org.vnav.system.GeneratedPage.row;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.ros.internal.node.Node;
import org.vnav.system.NodeSurvey.Declared;

/**
 * The manual's tables of topics are made from the publishers and subscriptions that the nodes open.
 * Only each topic's meaning is written in the page, and it is kept.
 */
class TopicsPageTest {
  private static final Set<String> GLOBAL =
      Set.of(
          "/adapter_door_requests",
          "/clock",
          "/diagnostics",
          "/door_states",
          "/parameter_events",
          "/rosout",
          "/tf",
          "/tf_static");
  private static final String UNEXPLAINED = "(say what it means)";

  /** A publisher or a subscription, under the name that the manual gives its topic. */
  private record End(String topic, boolean publishes, String type, String quality) {
    static Stream<End> of(Declared node) {
      return Stream.concat(
              node.subscriptions().stream().map(port -> of(node, port, false)),
              node.publications().stream().map(port -> of(node, port, true)))
          // An action is listed by its feedback, and the bridge's topics in gazebo.md.
          .filter(
              end -> !end.topic.endsWith("/_action/status") && !end.topic.startsWith("gazebo/"));
    }

    static End of(Declared node, Node.Port port, boolean publishes) {
      String topic =
          GLOBAL.contains(port.topic())
              ? port.topic()
              : port.topic().replace("/" + node.node() + "/", "/~/").substring(1);
      String type = port.type().replaceFirst("/(msg|action)/", "/");
      if (topic.endsWith("/_action/feedback")) {
        return new End(
            topic.replace("/_action/feedback", ""),
            false,
            type.replace("_FeedbackMessage", ""),
            "action");
      }
      String reliability = port.qos().reliable() ? "reliable" : "best effort";
      return new End(topic, publishes, type, port.qos().latched() ? "latched" : reliability);
    }
  }

  @TempDir Path folder;

  @Test
  void thePageIsUpToDate() throws IOException {
    GeneratedPage page = new GeneratedPage("topics.md", getClass());
    NodeSurvey survey = NodeSurvey.of(folder);
    List<Declared> navigators =
        survey.navigator.values().stream().flatMap(runs -> runs.values().stream()).toList();
    List<Declared> all =
        Stream.concat(navigators.stream(), survey.others.values().stream().flatMap(List::stream))
            .toList();
    List<End> everywhere = inEvery(all);
    List<End> navigating = inEvery(navigators);

    StringBuilder made = new StringBuilder("\n## Every node\n" + head("Reads", "Publishes"));
    made.append(row(names(everywhere, false), names(everywhere, true)));
    made.append("\n## `reactive_nav_node`\n" + head("When", "Reads", "Publishes"));
    made.append(line("With every robot and method", navigating, everywhere));
    survey.navigator.forEach(
        (configuration, runs) -> {
          made.append(
              "\n### %s, with `%s`\n".formatted(configuration.title(), configuration.method()));
          made.append(head("When", "Also reads", "Also publishes"));
          List<End> always = inEvery(runs.values());
          made.append(line("Always", always, navigating));
          if (runs.size() > 1) {
            runs.forEach(
                (variant, run) -> made.append(line(code(variant), End.of(run).toList(), always)));
          }
        });
    survey.others.forEach(
        (title, runs) -> {
          made.append("\n## " + title + "\n" + head("When", "Reads", "Publishes"));
          List<End> always = inEvery(runs);
          made.append(line("Always", always, everywhere));
          List<End> ever = runs.stream().flatMap(End::of).toList();
          if (!always.containsAll(ever)) {
            made.append(line("As the world and the settings require", ever, always));
          }
        });
    made.append(catalogue(all, page.text()));

    page.mustEndWith(made);
    assertThat(page.text()).doesNotContain(UNEXPLAINED);
  }

  private static List<End> inEvery(Collection<Declared> runs) {
    return runs.stream()
        .flatMap(End::of)
        .distinct()
        .filter(end -> runs.stream().allMatch(run -> End.of(run).anyMatch(end::equals)))
        .toList();
  }

  private static String line(String when, List<End> ends, List<End> listed) {
    List<End> rest = ends.stream().filter(end -> !listed.contains(end)).toList();
    return rest.isEmpty() ? "" : row(when, names(rest, false), names(rest, true));
  }

  private static String names(List<End> ends, boolean publishes) {
    return listed(ends, publishes, end -> code(end.topic));
  }

  private static String listed(List<End> ends, boolean publishes, Function<End, String> part) {
    return String.join(
        ", ",
        ends.stream()
            .filter(end -> end.publishes == publishes)
            .map(part)
            .collect(toCollection(TreeSet::new)));
  }

  private static String catalogue(List<Declared> all, String page) {
    Map<String, List<End>> byTopic =
        all.stream().flatMap(End::of).collect(groupingBy(End::topic, TreeMap::new, toList()));
    StringBuilder table = new StringBuilder("\n## What each topic means\n");
    table.append(head("Topic", "Type", "Subscriber", "Publisher", "Meaning"));
    byTopic.forEach(
        (topic, ends) ->
            table.append(
                row(
                    code(topic),
                    ends.stream().map(End::type).distinct().sorted().collect(joining(", ")),
                    listed(ends, false, End::quality),
                    listed(ends, true, End::quality),
                    meaning(topic, page))));
    return table.toString();
  }

  private static String meaning(String topic, String page) {
    Matcher row =
        Pattern.compile(
                "(?m)^\\| " + Pattern.quote(code(topic)) + " \\|(?:[^|\n]*\\|){3} (.+) \\|$")
            .matcher(page);
    return row.find() ? row.group(1) : UNEXPLAINED;
  }
}
