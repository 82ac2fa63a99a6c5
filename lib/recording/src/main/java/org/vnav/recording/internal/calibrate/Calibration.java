package org.vnav.recording.internal.calibrate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.vnav.core.InputException;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.tracking.Tube;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.formats.internal.bag.Topic;
import org.vnav.formats.internal.text.Words;
import org.vnav.formats.internal.world.TrackingKeys;
import org.vnav.recording.internal.input.Cadence;
import org.vnav.recording.internal.input.Decoded;
import org.vnav.recording.internal.input.Feed;
import org.vnav.recording.internal.input.Samples;
import org.vnav.recording.internal.input.Sightings;
import org.vnav.recording.internal.input.Topics;
import org.vnav.recording.internal.input.WorldFrame;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;

/**
 * The {@code tracking} bounds that a recording shows.
 *
 * @param remarks by key of the block, what each figure rests on
 * @param seconds of recording behind the figures
 */
public record Calibration(
    Tracking bounds, Map<String, String> remarks, double seconds, List<String> notes) {
  public static final String CAVEAT =
      "These are observed figures, not proofs: another run may exceed them, so add a margin.";

  /** Seconds of odometry with commands that it takes. */
  static final double SHORTEST = 5;

  public static final String HOW_TO_DRIVE =
      "record a minute or two with cmd_vel sent at 10 Hz or more; start and stop sharply a dozen times, at low and at full speed, in each direction that the base has, and turn both ways";

  /** Seconds beyond which a mover is not late but elsewhere. */
  private static final double LARGEST_CLOCK_ERROR = 10;

  /** Estimates the bounds. The world gives the robot's acceleration and the movers' schedules. */
  public static Calibration of(WorldFrame frame, Topic commands, Optional<World> world) {
    Samples.Source source = frame.source();
    String place = source.bag().path().toString();
    if (!source.hasTwist()) {
      throw new InputException(place, "poses have no velocities", "calibrate from odometry");
    }
    if (frame.basis() == WorldFrame.Basis.CONTRADICTED) {
      throw new InputException(
          place,
          frame.problem() + ", so position_error would leave out the localiser's steps",
          "record /tf and /tf_static too, or name the world's frame with --frame");
    }
    Cadence cadence = Cadence.of(source);
    Localisation poses = Localisation.of(source, cadence);
    List<String> notes = new ArrayList<>(source.bag().flaws());
    boolean assumed = frame.basis() == WorldFrame.Basis.ASSUMED;
    if (assumed) {
      notes.add(frame.problem() + "; " + frame.remedy());
    }
    double clock = world.map(known -> clockError(known, source, notes)).orElse(Double.NaN);
    double clockError = Double.isNaN(clock) ? 0 : up(clock);
    Calibration found;
    if (Topics.is(commands, AccelStamped.class)) {
      found = ofAccelerations(source, commands, cadence, poses, clockError, world);
    } else {
      boolean holonomic =
          world.filter(known -> known.robot() instanceof DoubleIntegrator).isPresent();
      found = new VelocityFit(source, commands, cadence).calibrate(poses, clockError, holonomic);
      notes.addAll(poses.losses());
    }
    notes.addAll(0, found.notes);
    Map<String, String> remarks = new LinkedHashMap<>(found.remarks);
    remarks.put("rate", "Hz at the slowest; usually " + Text.number(1 / cadence.period(), 3));
    remarks.put(
        "position_error",
        "m, half the largest step"
            + (assumed
                ? " in the ASSUMED frame " + Words.printable(Words.quote(source.frame()))
                : "")
            + "; a bias or a slow drift cannot be seen");
    remarks.put("velocity_error", "m/s of jitter, likewise");
    remarks.put(
        "clock_error",
        Double.isNaN(clock)
            ? "NOT observed: that needs a world with movers, and their joint states or poses"
            : "s, the most that a mover was off its schedule");
    return new Calibration(found.bounds, remarks, found.seconds, notes);
  }

  private static Calibration ofAccelerations(
      Samples.Source source,
      Topic commands,
      Cadence cadence,
      Localisation poses,
      double clockError,
      Optional<World> world) {
    String place = source.bag().path().toString();
    LatencyFit fit = new LatencyFit();
    List<String> notes = new ArrayList<>(pass(source, commands, cadence, fit::add));
    Scatter scatter = new Scatter(fit.mean());
    pass(source, commands, cadence, scatter::add);
    Extremes seen = new Extremes(fit.mean(), scatter);
    pass(source, commands, cadence, seen::add);
    if (seen.seconds < SHORTEST) {
      throw new InputException(
          place,
          "only " + Text.number(seen.seconds, 2) + " s of odometry come with commands",
          "record a minute or more, with the commands stamped on the odometry's clock");
    }
    if (!fit.isClear()) {
      throw new InputException(
          place,
          "the commands do not explain the motion at any latency up to 0.4 s",
          "record a run that speeds up and brakes often, with commands in the world's frame");
    }

    // A delay spread evenly about its mean reaches √3 standard deviations beyond it.
    // Where none can show, allow for a base that samples commands on a clock of its own.
    double spread = scatter.isMeasured() ? Math.sqrt(3) * scatter.ofLatency() : cadence.period();
    double latency = fit.mean() + Math.min(fit.mean(), spread);
    Tracking draft =
        new Tracking(
            rate(seen.longestPeriod),
            1,
            up(seen.disturbance),
            up(Math.max(seen.position, poses.step() / 2)),
            up(seen.velocity()),
            up(latency),
            clockError);
    double limit = world.map(w -> w.doubleIntegrator().maxAcceleration()).orElse(seen.command);
    double reserve = up(Math.max(0.01, Tube.fullReserve(draft, limit)));
    if (reserve >= limit) {
      notes.add(
          "these errors need more reserve than the robot's " + Text.number(limit, 3) + " m/s^2");
    }

    Map<String, String> remarks = new LinkedHashMap<>();
    remarks.put(
        "reserve", "a choice: what these need if max_acceleration is " + Text.number(limit, 3));
    remarks.put("disturbance", "m/s^2, the most that lasted long enough to show");
    remarks.put(
        "latency",
        "s after a command's stamp: a mean of "
            + Text.number(fit.mean())
            + (scatter.isMeasured() ? ", plus its scatter" : ", plus an ASSUMED scatter"));
    return new Calibration(draft.withReserve(reserve), remarks, seen.seconds, notes);
  }

  /** Visits the whole recording, and returns what could not be read. */
  private static List<String> pass(
      Samples.Source source, Topic commands, Cadence cadence, Consumer<Stretch> visit) {
    Samples samples = new Samples(source);
    Feed<AccelStamped> feed =
        Feed.of(
            new Decoded<>(source.bag(), List.of(commands), AccelStamped.class),
            AccelStamped::header);
    long breaks = Stretch.each(samples, feed, cadence.gap(), visit);
    List<String> losses = new ArrayList<>(samples.losses());
    feed.loss().ifPresent(losses::add);
    if (breaks > 0) {
      losses.add("the odometry has " + breaks + " gap(s), which the rate leaves out");
    }
    return losses;
  }

  /** The least error, to a tenth, that explains every sighting; NaN if there is none. */
  private static double clockError(World world, Samples.Source source, List<String> notes) {
    Lateness lateness = new Lateness(world, LARGEST_CLOCK_ERROR);
    List<String> losses =
        Sightings.each(
            world,
            source,
            seen -> {
              if (!lateness.see(seen)) {
                throw new InputException(
                    source.bag().path().toString(),
                    Words.quote(seen.mover().name()) + " is nowhere near its schedule",
                    "check --epoch and --world, or leave the world out");
              }
            });
    notes.addAll(losses);
    return lateness.seconds();
  }

  /** Two digits, towards caution. Less than a millionth is rounding. */
  static double up(double value) {
    return value < 1e-6 ? 0 : round(value - 1e-9, RoundingMode.CEILING);
  }

  /** Hz, to two digits and towards caution. */
  static double rate(double longestPeriod) {
    return round(1.001 / longestPeriod, RoundingMode.FLOOR);
  }

  private static double round(double value, RoundingMode mode) {
    return new BigDecimal(value, new MathContext(2, mode)).doubleValue();
  }

  /** The figures by their keys in a world file. */
  public Map<String, Double> values() {
    return TrackingKeys.of(bounds);
  }

  /** The block to paste into a world file. */
  public String yaml() {
    StringBuilder yaml = new StringBuilder();
    yaml.append("# From " + Text.number(seconds, 3) + " s of odometry and commands.\n");
    yaml.append("# " + CAVEAT + "\ntracking:\n");
    yaml.append(bounds.takesVelocities() ? "  command: velocity\n" : "");
    values()
        .forEach(
            (key, value) ->
                yaml.append(
                    String.format(
                        "  %-24s # %s\n", key + ": " + Text.number(value), remarks.get(key))));
    return yaml.toString();
  }
}
