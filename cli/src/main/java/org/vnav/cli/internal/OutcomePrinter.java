package org.vnav.cli.internal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.judge.Violation;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.world.World;
import org.vnav.formats.internal.report.Summary;
import org.vnav.formats.internal.text.Json;
import org.vnav.formats.internal.text.Words;
import org.vnav.formats.internal.world.LeftOut;
import picocli.CommandLine;

/** Prints how a simulated run went. */
final class OutcomePrinter {
  private static final int VIOLATIONS_PRINTED = 5;

  private OutcomePrinter() {}

  /** Prints words or JSON, with failures on standard error, and returns the exit code. */
  static int report(Outcome outcome, World world, String method, boolean json, CommandLine line) {
    if (json) {
      line.getOut().println(toJson(outcome, world, method));
    } else {
      print(outcome, world, line.getOut());
    }
    outcome.failures().forEach(failure -> line.getErr().println(Words.printable(failure)));
    if (json) {
      Summary.lapses(outcome).forEach(line.getErr()::println);
      LeftOut.lines(world).forEach(line.getErr()::println);
    }
    return Summary.good(outcome, world) ? Main.GOOD : Main.BAD;
  }

  private static Json toJson(Outcome outcome, World world, String method) {
    Verdict verdict = outcome.verdict();
    List<String> failures = new ArrayList<>(outcome.failures());
    failures.addAll(Summary.lapses(outcome));
    if (!world.leftOut().isEmpty()) {
      failures.add(LeftOut.status(world));
    }
    Json json =
        new Json()
            .put("violations", verdict.violations())
            .put("goals_reached", verdict.goalsReached())
            .put("min_clearance", verdict.minClearance())
            .put("duration", outcome.seconds())
            .put("goal_times", verdict.goalTimes())
            .put("first_violation", verdict.first().map(OutcomePrinter::toJson))
            .put("failures", failures)
            .put(LeftOut.KEY, world.leftOut())
            .put("lapses", outcome.lapses())
            .put("method", method)
            .put("promise", outcome.promise().toString());
    new TreeMap<>(outcome.figures()).forEach(json::put);
    return json;
  }

  static Json toJson(Violation violation) {
    return new Json()
        .put("rule", violation.rule())
        .put("time", violation.time())
        .put("x", violation.place().x())
        .put("y", violation.place().y())
        .put("speed", violation.speed());
  }

  private static void print(Outcome outcome, World world, PrintWriter out) {
    Verdict verdict = outcome.verdict();
    out.println("verdict: " + Summary.headline(outcome, world));
    verdict.episodes().stream()
        .limit(VIOLATIONS_PRINTED)
        .forEach(violation -> out.println("  " + Words.printable(violation.describe())));
    if (verdict.violations() > VIOLATIONS_PRINTED) {
      out.println("  and " + Text.count(verdict.violations() - VIOLATIONS_PRINTED) + " more");
      // Many breaches of one rule must not hide that another was broken.
      Set<String> rules = new HashSet<>();
      for (int k = 0; k < verdict.episodes().size(); k++) {
        var violation = verdict.episodes().get(k);
        if (rules.add(violation.rule())
            && k >= VIOLATIONS_PRINTED
            && rules.size() <= 2 * VIOLATIONS_PRINTED) {
          out.println("  among them " + Words.printable(violation.describe()));
        }
      }
    }
    LeftOut.lines(world).forEach(text -> out.println("  " + text));
    Summary.figures(outcome, world).forEach((label, value) -> out.println(label + ": " + value));
    out.println("promise: " + outcome.promise());
    Summary.lapses(outcome).forEach(line -> out.println("  " + line));
  }
}
