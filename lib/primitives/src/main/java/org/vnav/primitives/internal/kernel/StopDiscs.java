package org.vnav.primitives.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.geometry.Pose;
import org.vnav.primitives.internal.table.DriveLimits;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.table.Range;
import org.vnav.primitives.internal.tube.WheeledTube;

/**
 * The points that cover the area which a body sweeps, and also the room for an emergency stop from
 * every instant of it: the body moved along {@link WheeledTube#stopRun}, turned through {@link
 * WheeledTube#stopTurn}, and grown by {@link WheeledTube#stopWidth} and the flare. Thread-safe.
 *
 * <p>For a piece of a manoeuvre, all those headings lie within some δ of one. So the body stays
 * within (its lever + the way driven) × δ of one that slides along a straight line, whose discs
 * give the points.
 */
final class StopDiscs implements Prober {
  /** The ratio of one level of room to the next. */
  private static final double LADDER = 1.2;

  /** The share of a level's room by which its cover may stick out, if the fine one is closer. */
  private static final double COVER_SHARE = 0.15;

  /** Cells of room up to which points are placed with care. */
  private static final double FINE_ROOM = 1.6;

  /** Radians that a piece of a manoeuvre turns by, at most. */
  private static final double PIECE = 0.2;

  /** Brushes that have {@code room} metres besides the stop's width; the first has this index. */
  private record Level(double room, DiscCover cover, double slack, int firstBrush) {}

  private final WheeledTube tube;
  private final double step;
  private final double lever;
  private final List<Level> levels = new ArrayList<>();
  private final List<Brush> brushes = new ArrayList<>();

  /** {@code crawl} is the speed of the slowest gear, for which no room is wasted. */
  StopDiscs(WheeledTube tube, NodeLayout layout, DiscCover fine, double crawl) {
    this.tube = tube;
    step = layout.step();
    lever = tube.lever();
    DriveLimits limits = tube.limits();
    Range fastest = Range.of(limits.speed());
    double half = (PIECE + 2 * tube.stopTurn(Range.around(0, limits.turnRate())).high()) / 2;
    double most =
        tube.stopFlare(fastest, Range.of(limits.turnRate()))
            + (lever + limits.speed() * step + tube.stopRun(fastest).high()) * half;
    double cell = layout.cell();
    double room = tube.stopFlare(Range.of(crawl), Range.of(0)) + 1e-9;
    for (boolean enough = false; !enough; room = Math.max(LADDER * room, room + cell / 2)) {
      boolean tight = levels.isEmpty() || room <= FINE_ROOM * cell;
      DiscCover cover = tight ? fine : DiscCover.of(tube.robot(), COVER_SHARE * room);
      Level level =
          new Level(
              room, cover, (levels.isEmpty() ? 0.06 : tight ? 0.15 : 0.4) * cell, brushes.size());
      levels.add(level);
      int grain = levels.size() == 1 ? 1 : tight ? 2 : 4;
      for (double radius : level.cover.radii()) {
        brushes.add(new Brush(radius + tube.stopWidth() + room + level.slack, grain));
      }
      enough = room >= most;
    }
  }

  @Override
  public List<Brush> brushes() {
    return brushes;
  }

  @Override
  public boolean probe(Maneuver move, Pose from, double start, Sink sink) {
    double duration = move.duration();
    int pieces = (int) Math.ceil(duration / step - 1e-9);
    pieces =
        Math.max(
            pieces, (int) Math.ceil(move.turnRates(0, duration).magnitude() * duration / PIECE));
    pieces = Math.max(1, pieces);
    Pose pose = from;
    Range line = Range.of(0);
    for (int piece = 0; piece < pieces; piece++) {
      Range times = new Range(duration * piece / pieces, duration * (piece + 1) / pieces);
      if (move.isStraight()) {
        line = line.with(run(move, times).minus(-move.distance(times.low())));
      } else if (probeTurning(move, pose, times, sink)) {
        pose = move.advance(pose, times.low(), times.high());
      } else {
        return false;
      }
    }
    return !move.isStraight()
        || probeLine(from, line, tube.stopFlare(move.speeds(0, duration), Range.of(0)), sink);
  }

  /** Metres from the start of a piece that the axle drives during it and a stop. */
  private Range run(Maneuver move, Range times) {
    Range speeds = move.speeds(times.low(), times.high());
    Range stop = tube.stopRun(speeds);
    double seconds = times.high() - times.low();
    return new Range(
        stop.low() + Math.min(0, speeds.low()) * seconds,
        stop.high() + Math.max(0, speeds.high()) * seconds);
  }

  private boolean probeTurning(Maneuver move, Pose pose, Range times, Sink sink) {
    double seconds = times.high() - times.low();
    Range speeds = move.speeds(times.low(), times.high());
    Range rates = move.turnRates(times.low(), times.high());
    Range stop = tube.stopTurn(rates);
    Range turned =
        new Range(
            stop.low() + Math.min(0, rates.low()) * seconds,
            stop.high() + Math.max(0, rates.high()) * seconds);
    double way = speeds.magnitude() * seconds + tube.stopRun(speeds).magnitude();
    double room = tube.stopFlare(speeds, rates) + (lever + way) * turned.halfWidth();
    Pose middle = new Pose(pose.x(), pose.y(), pose.angle() + turned.middle());
    return probeLine(middle, run(move, times), room, sink);
  }

  private boolean probeLine(Pose pose, Range run, double room, Sink sink) {
    Level level = levels.stream().filter(each -> each.room >= room).findFirst().orElse(null);
    if (level == null) {
      return false;
    }
    double cos = StrictMath.cos(pose.angle());
    double sin = StrictMath.sin(pose.angle());
    for (DiscCover.Part part : level.cover.parts()) {
      int brush = level.firstBrush + part.size();
      double needed = level.cover.radii().get(part.size()) + tube.stopWidth() + room;
      double painted = brushes.get(brush).radius();
      // A point within r of a line of length L is within √(r² + L²/4) of one of its ends.
      double longest = 2 * Math.sqrt(painted * painted - needed * needed);
      int intervals = (int) Math.max(1, Math.ceil((run.high() - run.low()) / longest));
      for (int k = 0; k <= intervals; k++) {
        double x = part.center().x() + run.low() + (run.high() - run.low()) * k / intervals;
        double y = part.center().y();
        if (!sink.probe(0, brush, pose.x() + cos * x - sin * y, pose.y() + sin * x + cos * y)) {
          return false;
        }
      }
    }
    return true;
  }
}
