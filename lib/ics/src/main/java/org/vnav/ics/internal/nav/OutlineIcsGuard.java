package org.vnav.ics.internal.nav;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.vnav.core.Promise;
import org.vnav.core.control.Reason;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Guard;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Lookout;
import org.vnav.core.internal.pipeline.Piecewise;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.internal.search.RobotOutline;
import org.vnav.ics.internal.check.Grade;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Prediction;
import org.vnav.ics.internal.check.Separation;
import org.vnav.ics.internal.check.SolidWalls;
import org.vnav.ics.internal.traffic.Traffic;

/**
 * The inevitable-collision check for a robot's true outline, on references that a kernel answers
 * for. Its escapes end at rest. Not thread-safe.
 */
public final class OutlineIcsGuard implements Guard<Piecewise>, Lookout {
  /** Seconds that a plan gives for each second in a contact, and at the edge of one. */
  private static final double CONTACT = 12;

  private static final double CLOSE = 2;

  /** Metres that a plan keeps from someone who walks, and from what is parked. */
  private static final double PERSONAL = 0.35;

  private static final double BESIDE_PARKED = 0.05;

  /** Seconds of the error's growth for which a plan has room, when it passes the two. */
  private static final double STOPPING = 1.2;

  private static final double CRAWL = 0.4;

  /** Seconds ahead for which a forecast is believed, and after which it is worthless. */
  private static final double BELIEVED = 3;

  private static final double WORTHLESS = 8;

  /** Seconds between the instants at which a segment is costed, at most. */
  private static final double SAMPLE = 0.3;

  /** Seconds for which a forecast is used. */
  private static final double AGED = 0.1;

  private final TrackWatch tracks;

  private final Separation separation;
  private final Grade promised;
  private final Basis basis = new Basis();
  private final Forecast forecast = new Forecast();
  private final Knot robot = new Knot();
  private @Nullable List<Prediction> movers;
  private DoubleSupplier offset = () -> 0;
  private List<Segment> escape = List.of();
  private List<Prediction> parked = List.of();
  private List<Disc> obstacles = List.of();
  private double now;
  private double forecastAt = Double.NaN;
  private Grade asked = Grade.NOTHING;
  private Grade standing;

  public OutlineIcsGuard(RobotOutline outline, Traffic traffic, SolidWalls walls) {
    promised = traffic.promise();
    standing = promised;
    separation = new Separation(outline);
    tracks = new TrackWatch(traffic);
    tracks.assume(walls);
  }

  @Override
  public Promise promise() {
    return tracks.qualified(EscapeSettings.of(promised).promise());
  }

  @Override
  public Set<Class<? extends Input>> reads() {
    return Set.of(Input.Tracked.class);
  }

  @Override
  public void clock(DoubleSupplier ahead) {
    offset = ahead;
  }

  @Override
  public void observe(Input input) {
    tracks.observe(input);
    movers = input instanceof Input.Trigger ? null : movers;
    if (input instanceof Input.Odometry odometry) {
      now = odometry.time() + offset.getAsDouble();
      robot.set(odometry.state());
    }
  }

  /** The newest predictions, on the references' clock. */
  private List<Prediction> movers() {
    if (movers == null) {
      double ahead = offset.getAsDouble();
      movers =
          ahead == 0
              ? tracks.movers()
              : tracks.movers().stream().map(each -> each.onClockAhead(ahead)).toList();
    }
    return movers;
  }

  @Override
  public boolean permits(Piecewise motion) {
    return motion.pieces().stream()
        .allMatch(piece -> piece.end() == piece.start() || admits(piece));
  }

  @Override
  public boolean clears(Piecewise motion) {
    return permits(motion);
  }

  /** A robot that has come to rest for good may be run into, by the lesser promise. */
  private static List<Segment> untilRest(List<Segment> pieces) {
    int moving = pieces.size();
    while (moving > 0 && pieces.get(moving - 1).stands()) {
      moving--;
    }
    return pieces.subList(0, moving);
  }

  @Override
  public boolean admits(Segment segment) {
    return tracks.isFresh() && keepsClear(segment, movers());
  }

  private boolean keepsClear(Segment segment, List<Prediction> movers) {
    for (Prediction mover : movers) {
      if (!separation.keepsClear(segment, mover)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean allowsRest(double time, Pose pose) {
    return promised != Grade.CLEAR || separation.staysClear(time, pose, movers());
  }

  /** What some pieces that end at rest are worth from a time on. */
  private Grade grade(List<Segment> pieces, double from, List<Prediction> movers) {
    List<Segment> moving = untilRest(pieces);
    return moving.stream().allMatch(segment -> keepsClear(segment, movers))
        ? gradeOfRest(pieces, moving.isEmpty() ? from : moving.get(moving.size() - 1).end(), movers)
        : Grade.NOTHING;
  }

  private Grade gradeOfRest(List<Segment> pieces, double from, List<Prediction> movers) {
    Segment last = pieces.get(pieces.size() - 1);
    return promised == Grade.CLEAR && separation.staysClear(from, last.poseAt(last.end()), movers)
        ? Grade.CLEAR
        : Grade.AT_REST;
  }

  @Override
  public boolean certifies(Piecewise motion) {
    List<Segment> pieces = motion.pieces();
    asked =
        motion.endsAtRest() && permits(motion)
            ? gradeOfRest(pieces, pieces.get(pieces.size() - 1).end(), movers())
            : Grade.NOTHING;
    return asked.atLeast(promised);
  }

  @Override
  public void committed(Piecewise motion) {
    escape = motion.endsAtRest() ? motion.pieces() : List.of();
    standing = asked;
    basis.keep(asked, movers());
  }

  @Override
  public boolean holds(Piecewise start, boolean certified) {
    Segment first = start.pieces().get(0);
    standing =
        Segment.passes(escape, first)
            ? basis.standing(
                movers(),
                movers -> grade(Segment.after(first.start(), escape), first.start(), movers))
            : Grade.NOTHING;
    return standing.atLeast(promised);
  }

  @Override
  public boolean prefers(Piecewise motion) {
    return asked.atLeast(standing);
  }

  @Override
  public @Nullable Reason concern() {
    if (!tracks.isFresh()) {
      return EscapeStatus.NO_TRACKS;
    }
    return standing.atLeast(promised) ? null : EscapeStatus.lapse(standing);
  }

  /** The forecast, which is made anew when it has aged. */
  private Forecast forecast() {
    if (!(Math.abs(now - forecastAt) < AGED)) {
      forecastAt = now;
      forecast.update(now, movers());
    }
    return forecast;
  }

  @Override
  public double cost(Segment segment, boolean imminent) {
    int samples = 1 + (int) ((segment.end() - segment.start()) / SAMPLE);
    double seconds = (segment.end() - segment.start()) / samples;
    Pose first = segment.poseAt(segment.start());
    @Nullable Pose[] poses = new Pose[samples + 1];
    double cost = 0;
    for (Prediction mover : forecast().likely()) {
      boolean walks = mover.speed() > 0;
      double wanted = mover.error() + mover.growth() * (walks ? STOPPING : CRAWL);
      double room = walks ? PERSONAL : BESIDE_PARKED;
      boolean near = separation.leastGap(segment, first, mover) < wanted + room;
      for (int k = 1; near && k <= samples; k++) {
        double time = segment.start() + k * seconds;
        double belief =
            walks ? Math.min(1, (WORTHLESS - (time - now)) / (WORTHLESS - BELIEVED)) : 1;
        if (belief > 0 && mover.covers(time)) {
          Pose pose = poses[k] != null ? poses[k] : segment.poseAt(time);
          poses[k] = pose;
          double lack = 1 - (separation.gap(pose, mover, time) - wanted) / room;
          cost += lack <= 0 ? 0 : belief * seconds * Math.min(CONTACT, CLOSE * lack * lack);
        }
      }
    }
    return cost;
  }

  @Override
  public List<Disc> obstacles() {
    List<Prediction> still = forecast().parked();
    if (!Rerouting.isSame(parked, still)) {
      parked = still;
      obstacles =
          still.stream()
              .flatMap(
                  load ->
                      Separation.rim(load, load.error() + CRAWL * load.growth() + BESIDE_PARKED)
                          .stream())
              .toList();
    }
    return obstacles;
  }

  @Override
  public boolean explains(double time, double x, double y, double within) {
    for (Prediction mover : tracks.movers()) {
      if (mover.covers(time) && mover.distance(time, x, y) <= mover.errorAt(time) + within) {
        return tracks.isFresh();
      }
    }
    return false;
  }

  @Override
  public Optional<String> hindrance(Vec2 place) {
    return Rerouting.blame(movers(), robot, now);
  }

  @Override
  public void describe(Map<String, String> values) {
    tracks.describe(values);
  }

  /** The places of the last escape from a scenario time on. */
  public List<Vec2> escape(double time) {
    return Segment.after(time + offset.getAsDouble(), escape).stream()
        .map(segment -> segment.poseAt(segment.end()).apply(Vec2.ZERO))
        .toList();
  }
}
