package org.vnav.formats.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.world.World;
import org.vnav.formats.internal.world.LeftOut;

/** An outcome in words, the same in a terminal and in a report. */
public final class Summary {
  private static final Map<String, String> UNITS =
      Map.of(
          "position",
          "m",
          "deviation",
          "m",
          "velocity",
          "m/s",
          "speed",
          "m/s",
          "lap",
          "s",
          "delay",
          "s");

  private Summary() {}

  /** Whether the run was good, in a world that is not known to lack anything. */
  public static boolean good(Outcome outcome, World world) {
    return outcome.good() && world.leftOut().isEmpty();
  }

  public static String headline(Outcome outcome, World world) {
    long count = outcome.verdict().violations();
    if (count > 0) {
      return Text.count(count) + (count == 1 ? " violation" : " violations");
    }
    if (outcome.failed()) {
      return "failed, with no rule broken";
    }
    if (!world.leftOut().isEmpty()) {
      return "inconclusive: " + LeftOut.DOUBT;
    }
    return outcome.good()
        ? "no rule broken"
        : "inconclusive: the promise did not hold for " + seconds(outcome.lapsed());
  }

  /** Labels and values, the method's own figures last. */
  public static Map<String, String> figures(Outcome outcome, World world) {
    Verdict verdict = outcome.verdict();
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put("duration", Text.number(outcome.seconds()) + " s");
    figures.put("violations", Text.count(verdict.violations()));
    if (Double.isFinite(verdict.minClearance())) {
      figures.put("least clearance", Text.number(verdict.minClearance(), 3) + " m");
    }
    if (world.mission().filter(mission -> !mission.goals().isEmpty()).isPresent()) {
      figures.put("goals reached", Text.count(verdict.goalsReached()));
    }
    if (!verdict.goalTimes().isEmpty()) {
      figures.put("first goal at", seconds(verdict.goalTimes().get(0)));
    }
    // A map made by Map.of has another order in each process.
    new TreeMap<>(outcome.figures())
        .forEach((key, value) -> figures.put(key.replace('_', ' '), words(key, value)));
    return figures;
  }

  /**
   * A figure with the unit that its key implies, as {@link
   * org.vnav.core.internal.pipeline.Stage#summarize} lists them.
   */
  private static String words(String key, Object value) {
    if (value instanceof List<?> values) {
      return values.isEmpty()
          ? "none"
          : values.stream().map(each -> words("", each)).collect(Collectors.joining(", "))
              + unit(key);
    }
    return value instanceof Double number ? Text.number(number, 4) + unit(key) : value.toString();
  }

  private static String unit(String key) {
    for (String word : key.split("_", -1)) {
      if (UNITS.containsKey(word)) {
        return " " + UNITS.get(word);
      }
    }
    return "";
  }

  /** A line for each reason for which the promise did not hold. */
  public static List<String> lapses(Outcome outcome) {
    List<String> lines = new ArrayList<>();
    outcome
        .lapses()
        .forEach(
            (why, time) -> lines.add("the promise did not hold for " + seconds(time) + ": " + why));
    return lines;
  }

  static String seconds(double time) {
    return String.format(Locale.ROOT, "%.2f s", time);
  }
}
