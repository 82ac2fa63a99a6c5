package org.vnav.recording.internal.validate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.helm.ScheduleWatch;
import org.vnav.core.internal.judge.Violation;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.formats.internal.text.Words;
import org.vnav.recording.internal.input.Lateness;
import org.vnav.recording.internal.input.Samples;
import org.vnav.recording.internal.input.Sightings;
import org.vnav.recording.internal.input.Spans;

/** Whether the movers were where the judge took them to be: on their schedules. */
final class MoverCheck {
  /** Seconds without a sighting that count as unobserved. */
  private static final double UNSEEN = 2;

  private static final class Log {
    final Spans off = new Spans();
    final Spans unseen = new Spans();
    double last = Double.NaN;
  }

  private MoverCheck() {}

  /**
   * Checks the sightings between two scenario times.
   *
   * @param shifted the violation that appears with every schedule so many seconds ahead, if any
   */
  static Finding run(
      World world,
      Samples.Source source,
      double from,
      double to,
      DoubleFunction<Optional<Violation>> shifted,
      Map<String, Object> figures,
      List<String> notes) {
    Map<String, Log> logs = new LinkedHashMap<>();
    world.movers().forEach(m -> logs.put(m.name(), new Log()));
    if (logs.isEmpty()) {
      return Finding.passed("movers", "the world has none");
    }
    double allowed =
        world.tracking().map(Tracking::clockError).orElse(ScheduleWatch.DEFAULT_CLOCK_ERROR);
    ScheduleWatch watch = new ScheduleWatch(world, allowed);
    Lateness lateness = new Lateness(world, allowed);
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
                  lateness.see(seen);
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
    double slip = lateness.seconds();
    if (off.isEmpty() && slip > 0) {
      shifted
          .apply(-slip)
          .or(() -> shifted.apply(slip))
          .ifPresent(
              broken ->
                  off.add(
                      "a mover is up to "
                          + Text.number(slip, 2)
                          + " s off its schedule, which is enough to break "
                          + broken.rule()
                          + " near t = "
                          + Spans.seconds(broken.time())
                          + " s"));
    }
    if (!off.isEmpty()) {
      off.addAll(unseen);
      return new Finding("movers", Finding.Result.FAILED, off, spans);
    }
    return unseen.isEmpty()
        ? Finding.passed("movers", "all within " + Text.number(allowed) + " s of their schedules")
        : new Finding("movers", Finding.Result.NOT_CHECKED, unseen, List.of());
  }

  private static void noteSilence(Log log, double start, double now) {
    double since = Double.isNaN(log.last) ? start : log.last;
    if (now - since > UNSEEN) {
      log.unseen.add(since, now);
    }
  }
}
