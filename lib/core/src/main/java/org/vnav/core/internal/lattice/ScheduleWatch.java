package org.vnav.core.internal.lattice;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.schedule.Timeline;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

/**
 * Compares movers, as they are observed, with their schedules. It can also take the phase from
 * them, for a door that nobody started at time zero: all its movers then share one {@link #offset}.
 * A {@link GroupWatch} has one of these for each group. Not thread-safe.
 */
public final class ScheduleWatch {
  /** Seconds of observations that must agree before a phase is taken from them. */
  private static final double EVIDENCE = 1;

  /** Seconds between observations that are kept, and between searches for the phase. */
  private static final double SPACING = 0.1;

  /** Seconds that a mover may be off where the world states no {@code clock_error}. */
  public static final double DEFAULT_CLOCK_ERROR = 0.1;

  /** Metres that a mover may always be off: no sensor reads it exactly. */
  private static final double RESOLUTION = 0.005;

  /** The share of the clock's error by which movers drift before a better offset is offered. */
  private static final double DRIFT = 0.3;

  /** The most offsets that one search tries. */
  private static final int TRIALS = 20_000;

  /** Seconds of the longest schedule in which so few can find a phase. */
  private static final double LONGEST = 5000;

  /** Either an angle in radians or a centre. */
  private record Sighting(double time, double angle, Vec2 center, boolean isAngle) {}

  private static final class Mover {
    final Obstacle obstacle;
    final double topSpeed;
    final Vec2 center;
    final Deque<Sighting> recent = new ArrayDeque<>();
    boolean off;

    Mover(Obstacle obstacle) {
      this.obstacle = obstacle;
      topSpeed = Timeline.topSpeed(obstacle);
      center = obstacle.shape().center();
    }

    /** Metres between a sighting and the schedule at a time. */
    double miss(Sighting seen, double time) {
      if (seen.isAngle() && obstacle.motion() instanceof Motion.Rotation turn) {
        double angle = Planar.wrap(seen.angle() - turn.rate() * time);
        return Math.abs(angle / turn.rate()) * topSpeed;
      }
      return obstacle.motion().poseAt(time).apply(center).distance(seen.center());
    }

    /** Whether the schedule explains a sighting at some time within {@code error} of this one. */
    boolean explains(Sighting seen, double time, double error) {
      // The kernel grows a mover by speed × error on every side, so it may also round a corner.
      if (obstacle.motion() instanceof Motion.Waypoints
          && miss(seen, time) <= obstacle.speedBound(time - error, time + error) * error) {
        return true;
      }
      int parts = (int) Math.min(200, Math.ceil(topSpeed * error / RESOLUTION)) + 1;
      double tolerance = Math.max(RESOLUTION, topSpeed * error / parts / 2);
      for (int k = 0; k <= parts; k++) {
        double shift = error * k / parts;
        if (Math.min(miss(seen, time - shift), miss(seen, time + shift)) <= tolerance) {
          return true;
        }
      }
      return false;
    }
  }

  private final Map<String, Mover> movers = new LinkedHashMap<>();
  private final boolean adoptPhase;
  private final double clockError;

  /** Seconds of the prefix and one cycle. */
  private final double phases;

  private double offset;
  private boolean phaseKnown;
  private boolean observed;
  private double lastSearch = Double.NEGATIVE_INFINITY;

  /** Watches a world's movers, which may be {@code clockError} seconds off, and adopts no phase. */
  public ScheduleWatch(World world, double clockError) {
    this(world, clockError, false, 0);
  }

  /**
   * Watches a world's movers, whose prefix and cycle together last at least {@code phases} seconds.
   *
   * @param adoptPhase whether the phase comes from the observations, at first and whenever the
   *     movers have slipped together. Until it is known they count as off schedule.
   */
  public ScheduleWatch(World world, double clockError, boolean adoptPhase, double phases) {
    this(world.movers(), clockError, adoptPhase, phases);
  }

  /** Watches some movers, and takes their phase from them. */
  public ScheduleWatch(List<Obstacle> group, double clockError) {
    this(group, clockError, true, 0);
  }

  private ScheduleWatch(
      List<Obstacle> watched, double clockError, boolean adoptPhase, double phases) {
    this.clockError = clockError;
    this.adoptPhase = adoptPhase;
    // A lattice that never repeats has fewer phases than there are to tell apart.
    this.phases =
        adoptPhase ? Math.max(phases, Timeline.end(watched) + Timeline.period(watched)) : 0;
    watched.forEach(obstacle -> movers.put(obstacle.name(), new Mover(obstacle)));
    phaseKnown = !adoptPhase || movers.isEmpty();
  }

  /**
   * Notes how far a rotating obstacle has turned from its shape as written.
   *
   * @param time seconds, without the offset
   * @param angle radians, wrapped or not
   */
  public void observeAngle(String name, double time, double angle) {
    Mover mover = mover(name);
    if (!(mover.obstacle.motion() instanceof Motion.Rotation)) {
      throw new InputException("'" + name + "' does not rotate", "observe its position instead");
    }
    observe(mover, new Sighting(time, angle, Vec2.ZERO, true));
  }

  /** Notes where a mover's centre of area is, in metres. The time is without the offset. */
  public void observeCenter(String name, double time, double x, double y) {
    observe(mover(name), new Sighting(time, 0, new Vec2(x, y), false));
  }

  private Mover mover(String name) {
    Mover mover = movers.get(name);
    if (mover == null) {
      throw new InputException(
          "no moving obstacle is named '" + name + "'", "use one of " + movers.keySet());
    }
    return mover;
  }

  private void observe(Mover mover, Sighting seen) {
    observed = true;
    if (!Double.isFinite(seen.time() + seen.angle() + seen.center().x() + seen.center().y())) {
      mover.off = true;
      return;
    }
    double gap = mover.recent.isEmpty() ? SPACING : seen.time() - mover.recent.getLast().time();
    if (Math.abs(gap) > 2 * EVIDENCE) {
      mover.recent.clear();
    }
    if (mover.recent.isEmpty() || gap >= 0.99 * SPACING) {
      mover.recent.addLast(seen);
      if (mover.recent.size() > EVIDENCE / SPACING + 1) {
        mover.recent.removeFirst();
      }
    }
    // A mover that was off must keep time for a while: a stalled one is passed by its schedule.
    mover.off =
        !mover.explains(seen, seen.time() + offset, clockError)
            || (mover.off && !explainsRecent(mover, offset, clockError));
    if (adoptPhase && offSchedule() && Math.abs(seen.time() - lastSearch) >= 5 * SPACING) {
      lastSearch = seen.time();
      search(seen.time());
    }
  }

  private static boolean explainsRecent(Mover mover, double shift, double error) {
    return mover.recent.stream().allMatch(s -> mover.explains(s, s.time() + shift, error));
  }

  /** Takes the offset that fits all recent sightings, if only one phase does. */
  private void search(double now) {
    List<Mover> seen = movers.values().stream().filter(m -> !m.recent.isEmpty()).toList();
    if (seen.stream().anyMatch(m -> span(m) < EVIDENCE - SPACING / 2)) {
      return;
    }
    double fastest = seen.stream().mapToDouble(m -> m.topSpeed).max().orElse(0);
    double fine = Math.max(clockError / 2, RESOLUTION / Math.max(fastest, RESOLUTION));
    double grain = Math.max(fine, phases / TRIALS);
    // A coarse search would take phases for the same that put an unseen mover elsewhere.
    if (phases > LONGEST || (grain > fine && !settlesTheRest(seen))) {
      return;
    }
    double tolerance = fastest * Math.max(grain, clockError) + RESOLUTION;
    List<Double> fits = new ArrayList<>();
    double best = 0;
    double least = tolerance;
    // The sightings begin before now, and must not be put before a cycle's start by it.
    for (double phase = 0; phase < phases + 2 * EVIDENCE; phase += grain) {
      double miss = worstMiss(seen, phase - now, tolerance);
      if (miss < tolerance) {
        fits.add(phase);
        best = miss < least ? phase : best;
        least = Math.min(least, miss);
      }
    }
    double phase = refined(seen, best, now, grain / 2, tolerance);
    least = Math.min(least, worstMiss(seen, phase - now, tolerance));
    double close = least + fastest * grain;
    if (!fits.isEmpty()
        && seen.stream().allMatch(m -> explainsRecent(m, phase - now, clockError / 2))
        && fits.stream()
            .filter(other -> worstMiss(seen, other - now, tolerance) <= close)
            .allMatch(other -> samePhase(phase, other, 4 * grain + clockError))) {
      offset = phase - now;
      phaseKnown = true;
      movers.values().forEach(m -> m.off = false);
    }
  }

  private boolean settlesTheRest(List<Mover> seen) {
    List<Obstacle> shown = seen.stream().map(m -> m.obstacle).toList();
    return movers.values().stream()
        .allMatch(m -> seen.contains(m) || Timeline.settles(shown, List.of(m.obstacle)));
  }

  /** The time of the schedules, within two nudges of {@code phase}, that fits {@code now} best. */
  private static double refined(
      List<Mover> seen, double phase, double now, double firstNudge, double tolerance) {
    double best = phase;
    double least = Math.min(tolerance, worstMiss(seen, best - now, tolerance));
    for (double nudge = firstNudge; nudge > 1e-5; nudge /= 2) {
      double earlier = worstMiss(seen, best - nudge - now, tolerance);
      double later = worstMiss(seen, best + nudge - now, tolerance);
      if (Math.min(earlier, later) < least) {
        best += earlier < later ? -nudge : nudge;
        least = Math.min(earlier, later);
      }
    }
    return best;
  }

  /**
   * An offset that fits the last second clearly better, if the movers are on schedule but have used
   * up a part of the error that they are allowed.
   */
  public OptionalDouble betterOffset() {
    List<Mover> seen = movers.values().stream().filter(m -> !m.recent.isEmpty()).toList();
    if (offSchedule() || seen.stream().anyMatch(m -> span(m) < EVIDENCE - SPACING / 2)) {
      return OptionalDouble.empty();
    }
    double any = Double.POSITIVE_INFINITY;
    double best = refined(seen, offset, 0, clockError / 2, any);
    boolean better =
        Math.abs(best - offset) > DRIFT * clockError
            && 2 * worstMiss(seen, best, any) < worstMiss(seen, offset, any)
            && seen.stream().allMatch(m -> explainsRecent(m, best, clockError / 2));
    return better ? OptionalDouble.of(best) : OptionalDouble.empty();
  }

  /** Compares the movers with their schedules at a {@link #betterOffset} from now on. */
  public void take(double better) {
    offset = better;
  }

  /** Whether any mover has been observed. */
  boolean hasSeenAny() {
    return observed;
  }

  private static double span(Mover mover) {
    return mover.recent.getLast().time() - mover.recent.getFirst().time();
  }

  /** Metres by which the worst recent sighting misses, or something above {@code enough}. */
  private static double worstMiss(List<Mover> seen, double shift, double enough) {
    double worst = 0;
    for (Mover mover : seen) {
      for (Sighting sighting : mover.recent) {
        worst = Math.max(worst, mover.miss(sighting, sighting.time() + shift));
        if (worst > enough) {
          return worst;
        }
      }
    }
    return worst;
  }

  /** Whether two times give every mover, observed or not, the same future. */
  private boolean samePhase(double a, double b, double within) {
    for (Mover mover : movers.values()) {
      Motion motion = mover.obstacle.motion();
      double apart =
          motion.repeatsAfter() > 0
              ? Math.IEEEremainder(a - b, motion.repeatsAfter())
              : Math.min(a, motion.endsAt()) - Math.min(b, motion.endsAt());
      if (Math.abs(apart) > within) {
        return false;
      }
    }
    return true;
  }

  /** Seconds to add to the time that the navigator is given. */
  public double offset() {
    return offset;
  }

  /** Whether a mover was last seen off its schedule, or the phase is not known yet. */
  public boolean offSchedule() {
    return !phaseKnown || movers.values().stream().anyMatch(mover -> mover.off);
  }

  /** Whether one mover was last seen off its schedule. */
  public boolean offSchedule(String name) {
    return mover(name).off;
  }

  /** One line for diagnostics. */
  public String describe() {
    if (!phaseKnown && phases > LONGEST) {
      return "the movers' phase cannot be found in schedules that take over "
          + Text.number(LONGEST)
          + " s to repeat together: use phase:=clock";
    }
    if (!phaseKnown) {
      return "the movers' phase is not known yet: it takes a second of unambiguous motion";
    }
    if (offSchedule()) {
      return movers.values().stream()
          .filter(mover -> mover.off)
          .map(mover -> mover.obstacle.name())
          .collect(
              Collectors.joining(
                  ", ", "off schedule by more than " + Text.number(clockError) + " s: ", ""));
    }
    return "on schedule" + (adoptPhase ? ", offset " + Text.number(offset, 9) + " s" : "");
  }
}
