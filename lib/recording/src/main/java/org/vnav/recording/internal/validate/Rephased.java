package org.vnav.recording.internal.validate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.judge.Mover;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.lattice.ScheduleWatch;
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
   * the first that settles its phase, as it does in the node, and otherwise with the clock.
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
    movers.forEach(
        (mover, unseen) ->
            movers.forEach(
                (other, seen) -> {
                  if (unseen.ahead.isEmpty() && Timeline.settles(List.of(other), List.of(mover))) {
                    unseen.ahead.putAll(seen.ahead);
                  }
                }));
    return scene.withStandIns(List.copyOf(movers.values()));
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
