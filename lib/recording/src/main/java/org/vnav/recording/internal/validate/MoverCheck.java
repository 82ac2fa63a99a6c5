package org.vnav.recording.internal.validate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.Violation;
import org.vnav.core.internal.lattice.ScheduleWatch;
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

  private static final String OFF_SCHEDULE =
      "give the stamp of the schedules' time 0 with --epoch, or --observed-phase, or mend the schedule in the world;"
          + " if the sightings are wrong, give --ignore-topic";

  private static final class Log {
    final Spans off = new Spans();
    final Spans unseen = new Spans();
    final Sighted sighted;
    double last = Double.NaN;

    /** Whether the bag has a sighting at any time at all. */
    boolean anywhere;

    Log(Sighted sighted) {
      this.sighted = sighted;
    }
  }

  private final Scene scene;
  private final Samples.Source source;
  private final double from;
  private final double to;
  private final Doubts doubts;

  /** Seconds that a mover may be off. */
  private final double allowed;

  /** Checks the sightings between two scenario times. */
  MoverCheck(Scene scene, Samples.Source source, double from, double to, Doubts doubts) {
    this.scene = scene;
    this.source = source;
    this.from = from;
    this.to = to;
    this.doubts = doubts;
    allowed =
        scene
            .world()
            .tracking()
            .map(Tracking::clockError)
            .orElse(ScheduleWatch.DEFAULT_CLOCK_ERROR);
  }

  /**
   * Joint states and poses are checked apart, so that neither can cover for the other.
   *
   * @param judge the violation that appears with the movers where they were seen, if any
   * @param phaseKnown whether the stamps are known to count from the schedules' time 0
   */
  Finding run(
      Function<Scene, Optional<Violation>> judge, boolean phaseKnown, Map<String, Object> figures) {
    World world = scene.world();
    List<Map<String, Log>> kinds =
        List.of(
            check(visit -> Sightings.byJoints(world, source, visit), judge),
            check(visit -> Sightings.byPose(world, source, visit), judge));
    List<String> unseen = new ArrayList<>();
    List<Spans.Span> spans = new ArrayList<>();
    for (Obstacle mover : world.movers()) {
      String name = Words.quote(mover.name());
      List<Log> logs =
          kinds.stream()
              .map(kind -> kind.get(mover.name()))
              .filter(log -> log != null && log.anywhere)
              .toList();
      logs.forEach(log -> spans.addAll(log.off.kept()));
      if (scene.movers().get(world.movers().indexOf(mover)) instanceof Rephased own
          && !own.hasPhase()) {
        doubts.add(
            Doubt.Cause.MOVERS,
            "the bag does not settle the phase of " + name,
            "record it while it moves");
      }
      if (logs.isEmpty()) {
        unseen.add(name + " is in no joint state or pose: taken as on schedule");
      } else if (logs.stream().allMatch(log -> Double.isNaN(log.last) || !log.unseen.isEmpty())) {
        String when =
            logs.get(0).unseen.isEmpty() ? "during the motion" : logs.get(0).unseen.toString();
        doubts.add(
            Doubt.Cause.MOVERS,
            name + " is in the bag, but was not seen " + when,
            "record it throughout");
      }
    }
    if (!unseen.isEmpty() && unseen.size() == world.movers().size() && !phaseKnown) {
      doubts.add(
          Doubt.Cause.MOVERS,
          "the stamps are dates and no mover was seen, so the schedules' time 0 is unknown",
          "give its stamp with --epoch");
    }
    figures.put("first_off_schedule_time", spans.stream().mapToDouble(Spans.Span::from).min());
    String kept =
        world.movers().isEmpty()
            ? "the world has none"
            : "all within " + Text.number(allowed) + " s of their schedules";
    return (unseen.isEmpty()
            ? Finding.passed("movers", kept)
            : new Finding("movers", Finding.Result.NOT_CHECKED, unseen, spans))
        .during(spans);
  }

  /** Checks one kind of sightings, and returns a log of them for each mover. */
  private Map<String, Log> check(
      Function<Consumer<Sightings.Sighting>, List<String>> sightings,
      Function<Scene, Optional<Violation>> judge) {
    Map<String, Log> logs = new LinkedHashMap<>();
    for (Obstacle mover : scene.world().movers()) {
      logs.put(mover.name(), new Log(new Sighted(mover, scene.movers().get(logs.size()))));
    }
    ScheduleWatch watch = new ScheduleWatch(scene.world(), allowed);
    int room = MOST_CHANGES / Math.max(1, logs.size());
    for (String loss :
        sightings.apply(seen -> see(logs.get(seen.mover().name()), seen, watch, room))) {
      doubts.add(Doubt.Cause.MOVERS, loss, "mend the world or the topic, or give --ignore-topic");
    }
    logs.forEach(
        (name, log) -> {
          noteSilence(log, from, to);
          if (!log.off.isEmpty()) {
            String late = " is over " + Text.number(allowed) + " s off its schedule ";
            doubts.add(Doubt.Cause.SCHEDULE, Words.quote(name) + late + log.off, OFF_SCHEDULE);
          }
        });
    List<Sighted> sighted = logs.values().stream().map(log -> log.sighted).toList();
    if (logs.values().stream().anyMatch(log -> !log.off.isEmpty())) {
      return logs;
    }
    if (sighted.stream().anyMatch(mover -> mover.size() >= room)) {
      doubts.add(
          Doubt.Cause.MOVERS, "the movers' misses change too often to be judged", "split the bag");
    } else if (sighted.stream().anyMatch(Sighted::strays)) {
      judge
          .apply(scene.withStandIns(sighted))
          .ifPresent(
              broken -> doubts.add(Doubt.Cause.SCHEDULE, explain(sighted, broken), OFF_SCHEDULE));
    }
    return logs;
  }

  private void see(@Nullable Log log, Sightings.Sighting seen, ScheduleWatch watch, int room) {
    if (log == null) {
      return;
    }
    log.anywhere = true;
    if (seen.time() < from - UNSEEN || seen.time() > to + UNSEEN) {
      return;
    }
    noteSilence(log, from, seen.time());
    log.last = seen.time();
    double due = log.sighted.scheduleTime(seen.time());
    if (new Sightings.Sighting(seen.mover(), due, seen.joints()).isOff(watch)) {
      log.off.extend(seen.time(), seen.time());
    } else {
      log.off.close();
      if (log.sighted.size() < room) {
        log.sighted.see(seen.time(), seen.joints());
      }
    }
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
