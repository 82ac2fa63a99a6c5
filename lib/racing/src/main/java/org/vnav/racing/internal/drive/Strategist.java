package org.vnav.racing.internal.drive;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.vnav.racing.internal.car.Trims;
import org.vnav.racing.internal.kernel.Moves;
import org.vnav.racing.internal.track.Progress;

/**
 * Plans around the obstacles that have been seen, and says what to do when there is no plan. Not
 * thread-safe.
 */
public final class Strategist {
  /** The trims to drive from a state, of which there is at least one. */
  public record Plan(Waypoint start, List<Integer> trims, RaceStatus status) {
    public int first() {
      return trims.get(0);
    }
  }

  private final Trims trims;
  private final Progress progress;
  private final Planner planner;
  private final Moves track;
  private List<Moves> obstacles = List.of();
  private long plans;
  private long deadEnds;

  /** {@code track} allows the trims that keep the car on the track. */
  public Strategist(Trims trims, Progress progress, Planner planner, Moves track) {
    this.trims = trims;
    this.progress = progress;
    this.planner = planner;
    this.track = track;
  }

  public Trims trims() {
    return trims;
  }

  /** Replaces the obstacles, each given as the controls that are safe from it. */
  public void see(List<Moves> seen) {
    obstacles = List.copyOf(seen);
  }

  /** The intersection of the safe controls of the track and of each obstacle (equation 22). */
  private int both(double x, double y, double heading, int cell, int[] next, int count) {
    int left = track.keep(x, y, heading, cell, next, count);
    for (int k = 0; k < obstacles.size() && left > 0; k++) {
      left = obstacles.get(k).keep(x, y, heading, cell, next, left);
    }
    return left;
  }

  /** Whether some move from a state is safe from the track's edges and from every obstacle. */
  public boolean hasMove(Waypoint from) {
    int[] next = trims.next(from.trim()).clone();
    return both(from.x(), from.y(), from.heading(trims), from.cell(), next, next.length) > 0;
  }

  public Plan plan(Waypoint from) {
    plans++;
    int[] best = planner.plan(from, this::both, !obstacles.isEmpty());
    if (best.length > 0) {
      RaceStatus status = best.length < planner.horizon() ? RaceStatus.CORNERED : RaceStatus.RACING;
      return new Plan(from, Arrays.stream(best).boxed().toList(), status);
    }
    deadEnds++;
    int[] next = trims.next(from.trim()).clone();
    int safe = track.keep(from.x(), from.y(), from.heading(trims), from.cell(), next, next.length);
    // An obstacle that cannot be avoided is met on the track, as slowly as may be.
    int least =
        Arrays.stream(next, 0, safe)
            .min()
            .orElseGet(
                () ->
                    Arrays.stream(trims.next(from.trim()))
                        .boxed()
                        .min(Comparator.comparingDouble(trim -> astray(from, trim)))
                        .orElseThrow());
    return new Plan(from, List.of(least), safe > 0 ? RaceStatus.BLOCKED : RaceStatus.OUT_OF_MOVES);
  }

  /** Metres from the centre line after two segments of a trim, with a penalty on speed. */
  private double astray(Waypoint from, int trim) {
    Waypoint end = from.then(trims, trim).then(trims, trim);
    double offset = Math.abs(progress.offset(end.x(), end.y()));
    return (Double.isNaN(offset) ? 1e3 : offset) + trims.get(trim).vx() * trims.segment();
  }

  public long plans() {
    return plans;
  }

  /** How often there was no move at all. */
  public long deadEnds() {
    return deadEnds;
  }
}
