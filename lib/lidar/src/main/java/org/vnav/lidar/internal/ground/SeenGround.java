package org.vnav.lidar.internal.ground;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Lookout;
import org.vnav.core.internal.search.RobotOutline;
import org.vnav.core.world.World;
import org.vnav.lidar.internal.scan.Scan;

/**
 * The cells of the map that hold no still obstacle. A cell is seen if all of it lay in a scan's
 * free space, wherever within its bounds that scan was taken. Not thread-safe.
 */
final class SeenGround {
  /** Metres by which the error along a piece of an edge may be overstated. */
  private static final double UNEVEN = 0.01;

  /** Metres of the squares in each of which one return is kept, and the most that are kept. */
  private static final double SQUARE = 0.08;

  private static final int MOST_RETURNS = 20_000;

  /** The share of the memory that each of its two spans lasts, so that a late tick fits in. */
  private static final double SPAN = 0.48;

  private record Square(long column, long row) {}

  private record Return(Disc disc, double time) {}

  private final Raster raster;
  private final ScanErrors errors;
  private final MappedGround mapped;
  private final RobotOutline robot;

  // What was seen in this span of the memory, and in the one before.
  private long[] recent;
  private long[] older;

  /** Free by the user's word, around the start. */
  private final long[] start;

  /** Near a return that nothing explains, and so not excused. */
  private final long[] suspect;

  /** Seen, until something came. */
  private final long[] taken;

  /** Not free, but under a robot that must get off it. */
  private final long[] pardoned;

  private final long[] inside;
  private final Map<Square, Return> returns = new LinkedHashMap<>();
  private @Nullable List<Disc> obstacles;
  private double agedAt;

  /** The last scan's free space in the map's frame, and the error of each vertex. */
  private double[] ring = new double[0];

  private double[] offsets = new double[0];
  private int length;

  SeenGround(World world, GroundGuard.Schedule schedule, ScanErrors errors, RobotOutline robot) {
    this.errors = errors;
    this.robot = robot;
    raster = new Raster(world.bounds().grown(robot.outer()));
    mapped = new MappedGround(raster, schedule, errors);
    mapped.follow(world);
    recent = raster.plane();
    older = raster.plane();
    start = raster.plane();
    suspect = raster.plane();
    taken = raster.plane();
    pardoned = raster.plane();
    inside = raster.plane();
  }

  MappedGround mapped() {
    return mapped;
  }

  /** Forgets all, and takes the ground around a pose to be free. */
  void restart(double time, Pose pose) {
    Stream.of(recent, older, start, suspect, taken, pardoned)
        .forEach(plane -> Arrays.fill(plane, 0));
    returns.clear();
    obstacles = null;
    length = 0;
    agedAt = time;
    raster.disc(pose.x(), pose.y(), robot.outer() + errors.caution().startClearance()).paint(start);
  }

  /** Metres beyond the robot's outline that count as free at the start, at most. */
  double startClearance() {
    return robot.grown() + errors.caution().startClearance() + raster.coarseness();
  }

  /** Whether a polygon, grown by some metres, lies on ground that is seen or excused. */
  boolean isFree(double[] polygon, double grown) {
    long[] excused = mapped.excused;
    return !raster
        .polygon(polygon, grown)
        .visit(
            (word, cells) ->
                (cells
                        & ~(seen(word)
                            | pardoned[word]
                            | ((excused[word] | start[word]) & ~suspect[word])))
                    != 0);
  }

  /** Whether it keeps off all that a return has shown may be an obstacle. */
  boolean isOpen(double[] polygon, double grown) {
    return returns.isEmpty()
        || !raster
            .polygon(polygon, grown)
            .visit((word, cells) -> (cells & suspect[word] & ~seen(word) & ~pardoned[word]) != 0);
  }

  /** Lets the ground under a grown polygon pass for free, or ends that. */
  void pardon(double[] polygon, double grown, boolean granted) {
    raster.polygon(polygon, grown);
    if (granted) {
      raster.paint(pardoned);
    } else {
      raster.erase(pardoned);
    }
  }

  private long seen(int word) {
    return recent[word] | older[word];
  }

  void add(PoseHistory.Placed scan, List<Lookout> others) {

    clear(scan);
    mark(scan, others);
  }

  /** Forgets what was seen two spans ago, but not around the robot, or it could never set off. */
  void ageTo(double time, Pose pose) {
    double share = Math.abs(time - agedAt) / errors.memory();
    if (share < SPAN) {
      return;
    }
    boolean lapsed = share > 0.5;
    long[] underfoot = raster.plane();
    raster
        .disc(pose.x(), pose.y(), robot.outer() + errors.caution().startClearance())
        .paint(underfoot);
    for (int word = 0; word < recent.length; word++) {
      older[word] = (lapsed ? 0 : recent[word]) | (underfoot[word] & seen(word));
      recent[word] = 0;
      start[word] &= underfoot[word];
      suspect[word] = 0;
      taken[word] = 0;
    }
    double before = agedAt;
    agedAt = time;
    returns.values().removeIf(each -> each.time < before);
    for (Return each : returns.values()) {
      raster
          .disc(each.disc.center().x(), each.disc.center().y(), each.disc.radius())
          .paint(suspect);
    }
    obstacles = null;
  }

  /** Takes the free space of a scan, less all that lies within the error of its edge. */
  private void clear(PoseHistory.Placed scan) {
    draw(scan);
    Pose at = scan.pose();
    double radius = errors.reach() + scan.sweep().scan().mount().offset();
    raster.disc(at.x(), at.y(), radius).fill(ring, length, inside);
    raster.visit(
        (word, cells) -> {
          suspect[word] &= ~inside[word];
          taken[word] &= ~inside[word];
          return false;
        });
    // Beside a wall no ground is ever surely free, so there the nominal view must do.
    dropReturnsInside(place -> raster.has(mapped.excused, place.x(), place.y()));
    for (int a = length - 2, b = 0; b < length; a = b, b += 2) {
      eraseEdge(a, b);
    }
    dropReturnsInside(place -> true);
    raster
        .disc(at.x(), at.y(), radius)
        .visit(
            (word, cells) -> {
              recent[word] |= inside[word];
              inside[word] = 0;
              return false;
            });
  }

  private void dropReturnsInside(Predicate<Vec2> minded) {
    if (returns
        .values()
        .removeIf(
            each ->
                raster.has(inside, each.disc.center().x(), each.disc.center().y())
                    && minded.test(each.disc.center()))) {
      obstacles = null;
    }
  }

  private void draw(PoseHistory.Placed scan) {
    int most = 2 * scan.sweep().scan().size();
    if (offsets.length < most) {
      offsets = new double[most];
      ring = new double[2 * most];
    }
    length = 0;
    Pose at = scan.pose();
    double cos = Math.cos(at.angle());
    double sin = Math.sin(at.angle());
    scan.sweep()
        .outline(
            errors.caution(),
            errors.reach(),
            (x, y, error) -> {
              offsets[length / 2] = error;
              ring[length++] = at.x() + cos * x - sin * y;
              ring[length++] = at.y() + sin * x + cos * y;
            });
  }

  /** The error grows with the range, which is convex along an edge, so its chord bounds it. */
  private void eraseEdge(int a, int b) {
    double first = offsets[a / 2];
    double rise = offsets[b / 2] - first;
    double dx = ring[b] - ring[a];
    double dy = ring[b + 1] - ring[a + 1];
    int pieces = 1 + (int) (Math.abs(rise) / UNEVEN);
    for (int k = 0; k < pieces; k++) {
      double from = (double) k / pieces;
      double to = (k + 1.0) / pieces;
      raster
          .lift()
          .capsule(
              ring[a] + from * dx,
              ring[a + 1] + from * dy,
              ring[a] + to * dx,
              ring[a + 1] + to * dy,
              first + Math.max(from * rise, to * rise))
          .erase(inside);
    }
  }

  /**
   * Notes the returns that nothing explains. One that is surely on seen ground is something new.
   */
  private void mark(PoseHistory.Placed placed, List<Lookout> others) {
    Scan scan = placed.sweep().scan();
    Pose at = placed.pose();
    double cos = Math.cos(at.angle());
    double sin = Math.sin(at.angle());
    double time = placed.time();
    List<MappedGround.Grown> movers =
        mapped.moversNear(new Vec2(at.x(), at.y()), time, scan.duration() / 2);
    for (int beam = 0; beam < scan.size(); beam++) {
      double range = scan.range(beam);
      if (range > errors.reach()) {
        continue;
      }
      double x = at.x() + cos * scan.x(beam, range) - sin * scan.y(beam, range);
      double y = at.y() + sin * scan.x(beam, range) + cos * scan.y(beam, range);
      double error = errors.ofReturn(placed.sweep().slack(), range + scan.mount().offset());
      if (!isExplained(time, x, y, error, movers, others)) {
        note(time, x, y, error);
      }
    }
  }

  private boolean isExplained(
      double time,
      double x,
      double y,
      double error,
      List<MappedGround.Grown> movers,
      List<Lookout> others) {
    boolean explained = mapped.isWall(x, y, error);
    for (int k = 0; k < movers.size() && !explained; k++) {
      explained = movers.get(k).holds(x, y, error);
    }
    for (int k = 0; k < others.size() && !explained; k++) {
      explained = others.get(k).explains(time, x, y, error);
    }
    return explained;
  }

  private void note(double time, double x, double y, double error) {
    if (!raster
        .disc(x, y, error)
        .visit((word, cells) -> (cells & ~(seen(word) | taken[word])) != 0)) {
      raster.erase(recent);
      raster.erase(older);
      raster.paint(taken);
      raster.paint(suspect);
    }
    // From afar the error is greater, and would close ways that are open from near by.
    double least = errors.ofReturn(errors.pose(), robot.outer());
    raster.disc(x, y, least).paint(suspect);
    Square square = new Square(Math.round(x / SQUARE), Math.round(y / SQUARE));
    Return before = returns.get(square);
    if (before != null) {
      returns.put(square, new Return(before.disc, time));
    } else if (returns.size() < MOST_RETURNS) {
      returns.put(square, new Return(new Disc(new Vec2(x, y), least + raster.coarseness()), time));
      obstacles = null;
    }
  }

  /** What the returns that nothing explains may be; a new list whenever that changes. */
  List<Disc> obstacles() {
    if (obstacles == null) {
      obstacles = returns.values().stream().map(Return::disc).toList();
    }
    return obstacles;
  }

  /** Some vertices of the last scan's free space, to look at. */
  List<Vec2> lastView() {
    return IntStream.range(0, length / 4)
        .mapToObj(k -> new Vec2(ring[4 * k], ring[4 * k + 1]))
        .toList();
  }
}
