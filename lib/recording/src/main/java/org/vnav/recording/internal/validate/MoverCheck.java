package org.vnav.recording.internal.validate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.helm.ScheduleWatch;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.Violation;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.formats.internal.text.Words;
import org.vnav.recording.internal.input.Samples;
import org.vnav.recording.internal.input.Sightings;
import org.vnav.recording.internal.input.Spans;

/** Whether the movers were where the judge took them to be: on their schedules. */
final class MoverCheck {
  /** Seconds without a sighting that count as unobserved. */
  private static final double UNSEEN = 2;

  /** Changes of the movers' misses that are kept, at 16 bytes each. */
  private static final int MOST_CHANGES = 4_000_000;

  private static final class Log {
    final Spans off = new Spans();
    final Spans unseen = new Spans();
    final Sighted sighted;
    double last = Double.NaN;

    Log(Sighted sighted) {
      this.sighted = sighted;
    }
  }

  private MoverCheck() {}

  /**
   * Checks the sightings between two scenario times.
   *
   * @param judge the violation that appears with the movers where they were seen, if any
   */
  static Finding run(
      Scene scene,
      Samples.Source source,
      double from,
      double to,
      Function<Scene, Optional<Violation>> judge,
      Map<String, Object> figures,
      List<String> notes) {
    World world = scene.world();
    Map<String, Log> logs = new LinkedHashMap<>();
    for (Obstacle mover : world.movers()) {
      logs.put(mover.name(), new Log(new Sighted(mover, scene.movers().get(logs.size()))));
    }
    if (logs.isEmpty()) {
      return Finding.passed("movers", "the world has none");
    }
    double allowed =
        world.tracking().map(Tracking::clockError).orElse(ScheduleWatch.DEFAULT_CLOCK_ERROR);
    ScheduleWatch watch = new ScheduleWatch(world, allowed);
    int room = MOST_CHANGES / logs.size();
    Sightings.each(
            world,
            source,
            seen -> {
              Log log = logs.get(seen.mover().name());
              if (log != null && seen.time() >= from - UNSEEN && seen.time() <= to + UNSEEN) {
                noteSilence(log, from, seen.time());
                log.last = seen.time();
                if (seen.isOff(watch)) {
                  log.off.extend(seen.time(), seen.time());
                } else {
                  log.off.close();
                  if (log.sighted.size() < room) {
                    log.sighted.see(seen.time(), seen.joints());
                  }
                }
              }
            })
        .ifPresent(notes::add);

    List<String> off = new ArrayList<>();
    List<String> unseen = new ArrayList<>();
    List<Spans.Span> spans = new ArrayList<>();
    logs.forEach(
        (name, log) -> {
          noteSilence(log, from, to);
          if (!log.off.isEmpty()) {
            off.add(
                Words.quote(name)
                    + " is over "
                    + Text.number(allowed)
                    + " s off its schedule "
                    + log.off);
            spans.addAll(log.off.kept());
          }
          if (Double.isNaN(log.last) || !log.unseen.isEmpty()) {
            String when = Double.isNaN(log.last) ? "" : " " + log.unseen;
            unseen.add(
                Words.quote(name) + " is in no joint state" + when + ": taken as on schedule");
          }
        });
    figures.put("first_off_schedule_time", spans.stream().mapToDouble(Spans.Span::from).min());
    if (off.isEmpty()) {
      List<Sighted> sighted = logs.values().stream().map(log -> log.sighted).toList();
      if (sighted.stream().anyMatch(mover -> mover.size() >= room)) {
        off.add("the movers' misses change too often to be judged; split the bag");
      } else if (sighted.stream().anyMatch(Sighted::strays)) {
        judge
            .apply(scene.withStandIns(sighted))
            .ifPresent(broken -> off.add(explain(sighted, broken)));
      }
    }
    if (!off.isEmpty()) {
      off.addAll(unseen);
      return new Finding("movers", Finding.Result.FAILED, off, spans);
    }
    return unseen.isEmpty()
        ? Finding.passed("movers", "all within " + Text.number(allowed) + " s of their schedules")
        : new Finding("movers", Finding.Result.NOT_CHECKED, unseen, List.of());
  }

  private static String explain(List<Sighted> movers, Violation broken) {
    double largest = movers.stream().mapToDouble(Sighted::largest).max().orElseThrow();
    return "the movers were seen up to "
        + Text.number(largest, 2)
        + " m off their schedules, which is enough to break "
        + broken.rule()
        + " near t = "
        + Spans.seconds(broken.time())
        + " s";
  }

  private static void noteSilence(Log log, double start, double now) {
    double since = Double.isNaN(log.last) ? start : log.last;
    if (now - since > UNSEEN) {
      log.unseen.add(since, now);
    }
  }
}
