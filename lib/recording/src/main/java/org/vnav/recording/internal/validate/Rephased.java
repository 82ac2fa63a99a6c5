package org.vnav.recording.internal.validate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.judge.Mover;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.lattice.ScheduleWatch;
import org.vnav.core.internal.schedule.Grain;
import org.vnav.core.internal.schedule.MoverGroup;
import org.vnav.core.internal.schedule.MoverGroups;
import org.vnav.core.internal.schedule.Timeline;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.recording.internal.input.Samples;
import org.vnav.recording.internal.input.Sightings;

/**
 * A mover that keeps its schedule at the phase which a recording shows. How far it is ahead changes
 * evenly from one estimate to the next. The sightings are checked against it like any others.
 */
public final class Rephased implements Mover {
  /** Seconds between two estimates, at the least. */
  private static final double SPACING = 1;

  private final Mover scheduled;
  private final double period;
  private final ScheduleWatch watch;

  /** By time, the seconds that it is ahead. */
  private final NavigableMap<Double, Double> ahead = new TreeMap<>();

  private double estimatedAt = Double.NEGATIVE_INFINITY;

  private Rephased(Obstacle obstacle, Mover scheduled, double clockError) {
    this.scheduled = scheduled;
    period = obstacle.motion().repeatsAfter();
    watch = new ScheduleWatch(List.of(obstacle), clockError);
  }

  /**
   * A scene whose movers have the phases that a bag shows. One that was never seen keeps step with
   * those that settle its phase, and first with those that it meets, as it does in the node.
   */
  public static Scene in(Scene scene, Samples.Source source) {
    World world = scene.world();
    double clockError =
        world.tracking().map(Tracking::clockError).orElse(ScheduleWatch.DEFAULT_CLOCK_ERROR);
    Map<Obstacle, Rephased> movers = new LinkedHashMap<>();
    for (Obstacle mover : world.movers()) {
      movers.put(mover, new Rephased(mover, scene.movers().get(movers.size()), clockError));
    }
    // What cannot be read is reported when the sightings are checked.
    var unused =
        Sightings.each(
            world, source, seen -> Objects.requireNonNull(movers.get(seen.mover())).see(seen));
    Grain grain = new Grain(0, 0, clockError);
    List<Obstacle> seen =
        world.movers().stream()
            .filter(each -> Objects.requireNonNull(movers.get(each)).hasPhase())
            .toList();
    for (MoverGroup group : MoverGroups.of(world, grain, 2 * world.robot().radius())) {
      List<Obstacle> near = group.movers().stream().filter(seen::contains).toList();
      for (Obstacle mover : group.movers()) {
        Objects.requireNonNull(movers.get(mover))
            .keepStep(
                (near.isEmpty() ? seen : near)
                    .stream()
                        .filter(other -> Timeline.settles(List.of(other), List.of(mover)))
                        .map(other -> Objects.requireNonNull(movers.get(other)))
                        .toList(),
                clockError);
      }
    }
    return scene.withStandIns(List.copyOf(movers.values()));
  }

  /** Whether the recording settles its phase. If not, it is taken to keep the clock's. */
  boolean hasPhase() {
    return !ahead.isEmpty();
  }

  /** With no phase of its own, takes that of some others if they agree on it throughout. */
  private void keepStep(List<Rephased> others, double clockError) {
    if (hasPhase() || others.isEmpty()) {
      return;
    }
    Rephased first = others.get(0);
    DoublePredicate agreed =
        time ->
            others.stream()
                .allMatch(
                    other ->
                        Math.abs(
                                Math.IEEEremainder(
                                    other.scheduleTime(time) - first.scheduleTime(time), period))
                            <= clockError);
    if (others.stream().flatMap(other -> other.ahead.keySet().stream()).allMatch(agreed::test)) {
      ahead.putAll(first.ahead);
    }
  }

  private void see(Sightings.Sighting seen) {
    double time = seen.time();
    if (time < estimatedAt
        || seen.isOff(watch)
        || watch.offSchedule()
        || time < estimatedAt + SPACING) {
      return;
    }
    watch.betterOffset().ifPresent(watch::take);
    double last = ahead.isEmpty() ? watch.offset() : ahead.lastEntry().getValue();
    double change =
        period > 0 ? Math.IEEEremainder(watch.offset() - last, period) : watch.offset() - last;
    if (ahead.isEmpty()) {
      ahead.put(time, last);
    } else if (Math.abs(change) > 1e-9) {
      ahead.put(estimatedAt, last);
      ahead.put(time, last + change);
    }
    estimatedAt = time;
  }

  /** The time of its schedule at a scenario time. */
  double scheduleTime(double time) {
    Map.Entry<Double, Double> before = ahead.floorEntry(time);
    Map.Entry<Double, Double> after = ahead.higherEntry(time);
    if (before == null || after == null) {
      return time + (before != null ? before.getValue() : after != null ? after.getValue() : 0);
    }
    return time + before.getValue() + slope(before, after) * (time - before.getKey());
  }

  private static double slope(Map.Entry<Double, Double> a, Map.Entry<Double, Double> b) {
    return (b.getValue() - a.getValue()) / (b.getKey() - a.getKey());
  }

  @Override
  public String name() {
    return scheduled.name();
  }

  @Override
  public Shape shape() {
    return scheduled.shape();
  }

  @Override
  public Pose poseAt(double time) {
    return scheduled.poseAt(scheduleTime(time));
  }

  @Override
  public double speedBound(double from, double to) {
    double rate = 1;
    Map.Entry<Double, Double> before = ahead.floorEntry(from);
    for (Map.Entry<Double, Double> next : ahead.tailMap(from, false).entrySet()) {
      rate = before == null ? rate : Math.max(rate, Math.abs(1 + slope(before, next)));
      before = next;
      if (next.getKey() >= to) {
        break;
      }
    }
    double reach = rate * (to - from);
    return rate * scheduled.speedBound(scheduleTime(from) - reach, scheduleTime(from) + reach);
  }
}
