package org.vnav.ics.internal.traffic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.ics.internal.check.Hull;
import org.vnav.ics.internal.check.Prediction;

/** Turns an outside tracker's reports into predictions. Not thread-safe. */
public final class LiveTracker implements Tracker {
  /** The most obstacles in one report. */
  public static final int MOST = 2000;

  /**
   * One obstacle in a report, in the world's frame.
   *
   * @param velocity null to estimate it from the report before
   * @param turnRate rad/s at which its path turns
   */
  public record Sighting(String name, Vec2 place, @Nullable Vec2 velocity, double turnRate) {}

  private final Traffic traffic;
  private List<Prediction> predictions = List.of();
  private double stamp = Double.NaN;

  public LiveTracker(Traffic traffic) {
    this.traffic = traffic;
  }

  /** Why a report cannot be used; empty if it can. */
  public static Optional<String> fault(List<Sighting> sightings) {
    if (sightings.size() > MOST) {
      return Optional.of("it has over " + MOST + " obstacles");
    }
    Set<String> names = new HashSet<>();
    for (Sighting seen : sightings) {
      double speed = seen.velocity == null ? 0 : seen.velocity.length();
      // Written so that NaN fails.
      if (!(seen.place.length() < 1e9 && speed < 1e4 && Math.abs(seen.turnRate) < 1e3)) {
        return Optional.of("a place or a velocity is not finite, or absurdly large");
      }
      if (!names.add(seen.name)) {
        return Optional.of("two obstacles have one name");
      }
    }
    return Optional.empty();
  }

  /** Takes all that is tracked at a scenario time, unless a newer report has come already. */
  public void report(double time, List<Sighting> sightings) {
    boolean follows = Math.abs(time - stamp) <= traffic.timeout();
    if (follows && time <= stamp) {
      return;
    }
    Map<String, Prediction> before = new HashMap<>();
    if (follows) {
      predictions.forEach(known -> before.put(known.name(), known));
    }
    List<Prediction> made = new ArrayList<>();
    for (Sighting seen : sightings) {
      Prediction last = before.get(seen.name);
      Vec2 velocity = seen.velocity;
      if (velocity == null && last != null && time - stamp > 1e-3) {
        velocity = seen.place.minus(new Vec2(last.x(), last.y())).times(1 / (time - stamp));
      }
      Hull hull = last != null ? last.hull() : Hull.disc(traffic.radiusOf(seen.name));
      Pose pose = new Pose(seen.place.x(), seen.place.y(), 0);
      made.add(traffic.accuracy().predict(seen.name, hull, time, pose, velocity, seen.turnRate));
    }
    predictions = made;
    stamp = time;
  }

  @Override
  public List<Prediction> predict(double time) {
    return predictions;
  }

  @Override
  public boolean fresh(double time) {
    return Math.abs(time - stamp) <= traffic.timeout();
  }
}
