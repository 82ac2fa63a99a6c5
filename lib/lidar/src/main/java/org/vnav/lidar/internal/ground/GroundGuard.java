package org.vnav.lidar.internal.ground;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.Promise;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.pipeline.Guard;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.KeepOut;
import org.vnav.core.internal.pipeline.Lookout;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.Piecewise;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.internal.search.RobotOutline;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;
import org.vnav.lidar.internal.guard.Caution;
import org.vnav.lidar.internal.guard.Ruling;
import org.vnav.lidar.internal.scan.Scan;
import org.vnav.lidar.internal.scan.ScanReader;

/**
 * The scan guard beside a kernel. It certifies a motion whose whole tube, backup included, stays on
 * ground that holds no unknown still obstacle. {@code docs/methods/guard-proofs.md} has the
 * argument. Not thread-safe.
 */
public final class GroundGuard implements Guard<Piecewise>, Lookout {
  /** Metres by which a point may move within the least piece of a segment, to either side. */
  private static final double FINEST = 0.01;

  /** Seconds by which a stamp may be ahead of the clock. */
  private static final double CLOCK_ERROR = 0.05;

  /** Scans that may wait for a measurement that is as new. */
  private static final int WAITING = 4;

  private static final Reason OVERTAKEN =
      new Notice(
          Reason.Level.ERROR,
          "something that no map holds may be inside the robot's tube, now or on its way to rest");

  /** Where the scheduled movers are. */
  public record Schedule(List<Obstacle> movers, ToDoubleFunction<Obstacle> secondsAhead) {}

  private final Supplier<World> worlds;
  private final ScanErrors errors;
  private final ScanReader reader;
  private final RobotOutline robot;
  private final List<Lookout> others;
  private final SeenGround ground;
  private final PoseHistory poses;
  private final Deque<Input.Ranges> waiting = new ArrayDeque<>();
  private final double[] placed;
  private List<Segment> backup = List.of();
  private Pose pose = Pose.IDENTITY;
  private double now;
  private double seenAt = Double.NaN;
  private @Nullable Reason scanFault;
  private boolean overtaken;

  /** Where the robot stood on ground that is not free, until it has left that. */
  private @Nullable Pose stranded;

  /** Whether the robot moves with no certificate, which is graver than a missing scan. */
  private boolean adrift;

  /**
   * Makes a guard.
   *
   * @param worlds gives the kernel's world
   * @param schedule the movers as written, and how far each is ahead of the inputs' clock
   * @param others may account for returns
   */
  public GroundGuard(
      Supplier<World> worlds,
      Schedule schedule,
      ScanErrors errors,
      ScanReader reader,
      RobotOutline robot,
      List<Lookout> others) {
    this.worlds = worlds;
    this.errors = errors;
    this.reader = reader;
    this.robot = robot;
    this.others = others;
    ground = new SeenGround(worlds.get(), schedule, errors, robot);
    poses = new PoseHistory(errors);
    placed = new double[robot.ring().length];
  }

  @Override
  public Promise promise() {
    Caution caution = errors.caution();
    String near = roundedUp(robot.reach() + ground.startClearance());
    String swept =
        errors.keptClear() > 0 ? "within " + roundedUp(errors.keptClear()) + " m of" : "in";
    return new Promise(
        "scan guard",
        "no collision with still obstacles that the lidar can see, if they are at least "
            + Text.number(caution.thinnest())
            + " m across with no corner under 60° and have stood for "
            + Text.number(errors.memory())
            + " s; that leaves out what is within "
            + roundedUp(ground.mapped().band())
            + " m of a mapped wall, unknown ground or the bounds, "
            + (hasTurningMover() ? "what is " + swept + " the sweep of a turning mover, " : "")
            + "and what is unseen within "
            + near
            + " m of where the robot starts, parks or is localised anew");
  }

  private boolean hasTurningMover() {
    return worlds.get().movers().stream()
        .anyMatch(mover -> mover.motion() instanceof Motion.Rotation);
  }

  private static String roundedUp(double metres) {
    return Text.number(Math.ceil(100 * metres) / 100);
  }

  @Override
  public Set<Class<? extends Input>> reads() {
    return Set.of(Input.Ranges.class);
  }

  @Override
  public void observe(Input input) {
    if (input instanceof Input.Ranges ranges) {
      if (waiting.size() == WAITING) {
        waiting.removeLast();
      }
      waiting.add(ranges);
    } else if (input instanceof Input.BadScan bad) {
      scanFault = stopped(bad.problem());
    } else if (input instanceof Input.Trigger trigger) {
      now = trigger.now();
      ground.mapped().follow(worlds.get());
      if (trigger instanceof Input.Odometry odometry) {
        measured(odometry);
      }
    }
  }

  private void measured(Input.Odometry odometry) {
    State state = odometry.state();
    if (!Double.isFinite(
        odometry.time() + state.x + state.y + state.heading + odometry.yawRate())) {
      return;
    }
    pose = new Pose(state.x, state.y, state.heading);
    if (!poses.add(odometry.time(), pose, odometry.yawRate())) {
      ground.restart(odometry.time(), pose);
      backup = List.of();
      stranded = null;
      seenAt = Double.NaN;
    }
    ground.ageTo(odometry.time(), pose);
    Input.Ranges newest = null;
    while (!waiting.isEmpty() && isDue(waiting.getFirst())) {
      newest = waiting.remove();
    }
    if (newest != null) {
      read(newest);
    }
  }

  /** A sweep that would end after it arrived was stamped at its end. */
  private static double startOf(Input.Ranges ranges) {
    return Math.min(ranges.time(), ranges.now() - ranges.duration());
  }

  private boolean isDue(Input.Ranges ranges) {
    return poses.reaches(startOf(ranges) + ranges.duration())
        || !(ranges.now() <= now + CLOCK_ERROR)
        || !(ranges.duration() >= 0)
        || Double.isNaN(ranges.time());
  }

  private void read(Input.Ranges ranges) {
    try {
      Scan scan = reader.read(ranges);
      if (!(ranges.time() <= ranges.now() + CLOCK_ERROR
          && now - ranges.time() <= errors.caution().scanTimeout() + ranges.duration())) {
        throw ScanReader.mistimed(ranges.time() > now);
      }
      poses
          .place(scan, startOf(ranges))
          .ifPresent(
              sweep -> {
                ground.add(sweep, others);
                seenAt = sweep.time();
                scanFault = null;
              });
    } catch (InputException e) {
      scanFault = stopped(e.problem() + "; " + e.remedy());
    }
  }

  private static Reason stopped(String problem) {
    return new Notice(Reason.Level.WARN, "stopped: " + problem);
  }

  private boolean isFresh() {
    return Math.abs(now - seenAt) <= errors.caution().scanTimeout();
  }

  @Override
  public boolean permits(Piecewise motion) {
    return motion.pieces().stream().allMatch(this::admits);
  }

  @Override
  public boolean certifies(Piecewise motion) {
    return motion.endsAtRest() && permits(motion);
  }

  @Override
  public boolean admits(Segment segment) {
    return isFresh() && sweeps(segment, true);
  }

  private boolean sweeps(Segment segment, boolean seen) {
    // Most segments are far from everything, and a disc about the start shows that.
    double travel = segment.speed() * (segment.end() - segment.start());
    Pose first = segment.poseAt(segment.start());
    return holds(new double[] {first.x(), first.y()}, robot.outer() + travel, seen)
        || sweeps(segment, segment.start(), segment.end(), seen);
  }

  /**
   * Between two times, no point is farther from its place half way than it can go in half of them.
   */
  private boolean sweeps(Segment segment, double from, double to, boolean seen) {
    double middle = (from + to) / 2;
    double sway = robot.speedOn(segment) * (to - from) / 2;
    robot.place(segment.poseAt(middle), placed);
    if (holds(placed, robot.grown() + sway, seen)) {
      return true;
    }
    return sway > FINEST
        && holds(placed, robot.grown(), seen)
        && sweeps(segment, from, middle, seen)
        && sweeps(segment, middle, to, seen);
  }

  private boolean holds(double[] polygon, double grown, boolean seen) {
    return seen ? ground.isFree(polygon, grown) : ground.isOpen(polygon, grown);
  }

  @Override
  public void committed(Piecewise motion) {
    backup = motion.pieces();
    if (stranded != null) {
      pardon(stranded, false);
      if (permits(motion)) {
        stranded = null;
      } else {
        pardon(stranded, true);
      }
    }
    overtaken = false;
    adrift = false;
  }

  /** What was certified stays so when it is forgotten, but not when a return speaks against it. */
  @Override
  public boolean holds(Piecewise start, boolean certified) {
    double time = start.pieces().get(0).start();
    List<Segment> rest = Segment.after(time, backup);
    overtaken = !rest.stream().allMatch(segment -> sweeps(segment, false));
    boolean holds = certified && !overtaken && Segment.passes(backup, start.pieces().get(0));
    adrift = !holds && !start.pieces().stream().allMatch(Segment::stands);
    Segment here = start.pieces().get(0);
    if (!holds && !adrift && isFresh() && !admits(here)) {
      if (stranded != null) {
        pardon(stranded, false);
      }
      stranded = here.poseAt(time);
      pardon(stranded, true);
    }
    return holds;
  }

  /** A stranded robot may leave by any way that takes its tube onto no further doubtful ground. */
  private void pardon(Pose place, boolean granted) {
    ground.pardon(robot.place(place, placed), robot.grown() + 2 * FINEST, granted);
  }

  @Override
  public @Nullable Reason concern() {
    if (overtaken || stranded != null) {
      return OVERTAKEN;
    }
    if (isFresh() || adrift) {
      return null;
    }
    return scanFault != null
        ? scanFault
        : Double.isNaN(seenAt) ? Ruling.NO_SCAN : Ruling.STALE_SCAN;
  }

  @Override
  public double cost(Segment segment, boolean imminent) {
    return (imminent ? admits(segment) : sweeps(segment, false)) ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public Optional<KeepOut> keepOut() {
    return Optional.of(
        new KeepOut.Inside(
            obstacles().stream()
                .map(disc -> new Disc(disc.center(), disc.radius() + robot.inner()))
                .toList()));
  }

  @Override
  public List<Disc> obstacles() {
    return ground.obstacles();
  }

  @Override
  public Optional<String> hindrance(Vec2 place) {
    String found =
        ground.obstacles().stream()
            .map(Disc::center)
            .min(Comparator.comparingDouble(place::distance))
            .map(
                near ->
                    "the lidar has found something that the map lacks, the nearest at ("
                        + Text.number(near.x(), 3)
                        + ", "
                        + Text.number(near.y(), 3)
                        + ")")
            .orElse("it drives only where the lidar has seen a way to rest");
    return Optional.of(
        hasTurningMover()
            ? found
                + "; it enters a revolving door only with a way out that it has seen, or that the setting kept_clear covers"
            : found);
  }

  /** The last scan's free space, in the map's frame. */
  public List<Vec2> lastView() {
    return ground.lastView();
  }

  @Override
  public List<Vec2> freeSpace() {
    Pose toRobot = pose.inverse();
    return lastView().stream().map(toRobot::apply).toList();
  }

  @Override
  public void describe(Map<String, String> values) {
    values.put("scan_age", Double.isNaN(seenAt) ? "none" : Text.number(now - seenAt, 3));
  }
}
