package org.vnav.lidar.internal.route;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.control.Reason;
import org.vnav.core.control.Reason.Level;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.PlannedPath;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Mission;
import org.vnav.lidar.internal.guard.Base;
import org.vnav.lidar.internal.guard.BodyHull;
import org.vnav.lidar.internal.guard.Caution;
import org.vnav.lidar.internal.guard.PoseErrors;
import org.vnav.lidar.internal.guard.Ruling;
import org.vnav.lidar.internal.guard.ScanGuard;
import org.vnav.lidar.internal.guard.SlowDown;
import org.vnav.lidar.internal.guard.Twist;
import org.vnav.lidar.internal.guard.TwistMotion;
import org.vnav.lidar.internal.scan.Scan;
import org.vnav.lidar.internal.scan.ScanReader;

/**
 * Drives to goals with no map: it remembers what the lidar has seen, routes round that, and takes
 * the rest for open floor until it sees better.
 */
public final class RoutePolicy implements Policy<TwistMotion> {
  private enum Doing implements Reason {
    FOLLOWING(Level.OK, "following a route through what has been seen"),
    SEARCHING(Level.OK, "searching for a route"),
    RECOVERING(Level.OK, "working free of a tight place"),
    FACING(Level.OK, "turning to the goal's heading"),
    RESTING(Level.OK, "at rest: no goal is left"),
    NO_ROUTE(
        Level.WARN, "stopped: what has been seen leaves no way to the goal that is wide enough"),
    LOST(Level.WARN, "stopped: no pose in the world's frame");

    private final Level level;
    private final String text;

    Doing(Level level, String text) {
      this.level = level;
      this.text = text;
    }

    @Override
    public Level level() {
      return level;
    }

    @Override
    public String text() {
      return text;
    }
  }

  /** The part of a tolerance within which a goal counts as reached, so that it surely is. */
  private static final double ARRIVED = 0.8;

  /** Metres within which returns are remembered, and by which an error of heading may move them. */
  private static final double FARTHEST = 10;

  private static final double BLUR = 0.1;

  /** Metres by which the robot may swing wide where it has no room to spare. */
  private static final double LEAST_LEEWAY = 0.01;

  /** Seconds by which a scan may be older than the pose that is used for it. */
  private static final double POSES_KEPT = 1;

  /** Radians off its heading from which an aim calls for room to turn. */
  private static final double SHARP = 0.5;

  private final boolean round;
  private final Base base;
  private final PoseErrors errors;
  private final ScanReader reader;
  private final SlowDown slowDown;
  private final Berth berth;
  private final ObstacleMemory memory;
  private final Pursuit pursuit;
  private final Recoveries recoveries;
  private final NavigableMap<Double, Pose> poses = new TreeMap<>();
  private Mission mission;
  private int next;
  private @Nullable Router router;
  private @Nullable Scan waiting;
  private @Nullable Pose pose;
  private double now;
  private Doing doing = Doing.SEARCHING;
  private @Nullable GridRoute shown;
  private @Nullable PlannedPath path;
  private long interventions;

  public RoutePolicy(BodyHull body, Mission mission, ScanGuard guard, ScanReader reader) {
    this.mission = mission;
    this.reader = reader;
    round = body.outline().isEmpty();
    base = guard.base();
    Caution caution = guard.caution();
    errors = caution.odometry();
    slowDown = new SlowDown(guard, base);
    berth = Berth.of(body, caution, mission.clearance());
    double cell = Math.max(0.05, berth.ample() / 24);
    double range = Math.min(FARTHEST, BLUR / errors.heading());
    memory = new ObstacleMemory(cell, berth.ample(), range, caution.thinnest());
    pursuit = new Pursuit(base);
    recoveries = new Recoveries(memory, berth, base, pursuit, errors);
  }

  @Override
  public Set<Class<? extends Input>> reads() {
    return Set.of(Input.Ranges.class, Input.Goal.class);
  }

  @Override
  public boolean turnsToGoals() {
    return true;
  }

  @Override
  public void observe(Input input) {
    now = input instanceof Input.Trigger trigger ? trigger.now() : now;
    if (input instanceof Input.Odometry in) {
      pose = new Pose(in.state().x, in.state().y, in.state().heading);
      poses.tailMap(in.time()).clear();
      poses.headMap(in.time() - POSES_KEPT).clear();
      poses.put(in.time(), pose);
    } else if (input instanceof Input.Blind blind && blind.cause() != Status.CLOCK_PAUSED) {
      pose = null;
    } else if (input instanceof Input.Cancel) {
      aimAt(mission.goals().size());
    } else if (input instanceof Input.Goal goal) {
      mission = mission.withGoal(goal.place(), goal.heading());
      aimAt(0);
    } else if (input instanceof Input.Ranges ranges) {
      try {
        waiting = reader.read(ranges);
      } catch (InputException unusable) {
        waiting = null; // The guard says what is wrong with it.
      }
    }
  }

  private void aimAt(int goal) {
    next = goal;
    router = null;
    recoveries.reset();
  }

  @Override
  public Reason propose(TwistMotion start, Shield<TwistMotion> shield) {
    Twist request = pose == null ? rest(Doing.LOST) : steer(pose);
    Reason ruling = slowDown.offer(request, shield);
    return ruling == Ruling.PASSED ? doing : ruling;
  }

  private Twist rest(Doing why) {
    doing = why;
    return Twist.STOP;
  }

  private Twist steer(Pose from) {
    remember();
    Vec2 place = new Vec2(from.x(), from.y());
    if (next >= mission.goals().size()) {
      return rest(Doing.RESTING);
    }
    Vec2 goal = mission.goals().get(next);
    double sure =
        Math.max(mission.tolerance() / 3, ARRIVED * mission.tolerance() - errors.position());
    if (place.distance(goal) < (doing == Doing.FACING ? mission.tolerance() : sure)) {
      return arrive(from);
    }
    if (router == null) {
      router =
          new Router(
              memory, berth, goal, Math.max(sure / 2, sure - 2 * memory.cell()), base.period());
    }
    router.update(now, place);
    GridRoute route = router.route().orElse(null);
    if (route == null) {
      recoveries.reset();
      return rest(router.isBlocked() ? Doing.NO_ROUTE : Doing.SEARCHING);
    }
    return follow(route, from, goal);
  }

  /** Puts the newest scan into the memory, from the pose that is nearest to its time. */
  private void remember() {
    Scan scan = waiting;
    waiting = null;
    if (scan != null) {
      double time = scan.time() + scan.duration() / 2;
      Stream.of(poses.floorEntry(time), poses.ceilingEntry(time))
          .filter(Objects::nonNull)
          .min(Comparator.comparingDouble(entry -> Math.abs(entry.getKey() - time)))
          .ifPresent(entry -> memory.see(scan, entry.getValue()));
    }
  }

  private Twist arrive(Pose from) {
    double off = Planar.wrap(mission.goalHeadings().get(next).orElse(from.angle()) - from.angle());
    if (Math.abs(off) > mission.headingTolerance() / 2) {
      doing = Doing.FACING;
      return pursuit.turnBy(off);
    }
    aimAt(mission.repeat() ? (next + 1) % mission.goals().size() : next + 1);
    return rest(next < mission.goals().size() ? Doing.SEARCHING : Doing.RESTING);
  }

  private Twist follow(GridRoute route, Pose from, Vec2 goal) {
    GridRoute.Aim aim =
        route.aim(new Vec2(from.x(), from.y()), pursuit.lookAhead() + 2 * berth.ample());
    List<Vec2> ahead = route.rest();
    Twist recovery = recoveries.steer(now, from, aim.place());
    if (recoveries.isExhausted()) {
      memory.bar(
          ahead.get(Math.min(ahead.size() - 1, (int) (1.5 * berth.turning() / memory.cell()))));
      recoveries.reset();
    }
    doing = recovery == null ? Doing.FOLLOWING : Doing.RECOVERING;
    boolean atEnd = aim.place().equals(ahead.get(ahead.size() - 1)) && ahead.size() <= 2;
    double leeway = Math.max(LEAST_LEEWAY, aim.clearance() - berth.turning());
    Vec2 there = from.inverse().apply(atEnd ? goal : aim.place());
    return recovery != null
        ? recovery
        : pursuit.towards(roomToTurn(from, there).orElse(there), leeway);
  }

  /** A place straight ahead with room for a turn that a robot with corners should not make here. */
  private Optional<Vec2> roomToTurn(Pose from, Vec2 aim) {
    double here = memory.clearance(from.apply(Vec2.ZERO));
    double wanted = (berth.turning() + berth.ample()) / 2;
    if (round || here >= wanted || Math.abs(Math.atan2(aim.y(), aim.x())) < SHARP) {
      return Optional.empty();
    }
    for (double metres = memory.cell(); metres < 2 * berth.turning(); metres += memory.cell()) {
      double clearance = memory.clearance(from.apply(new Vec2(metres, 0)));
      if (clearance < here - memory.cell()) {
        break;
      }
      if (clearance >= wanted) {
        return Optional.of(new Vec2(metres + memory.cell(), 0));
      }
    }
    return Optional.empty();
  }

  @Override
  public void decided(Input.Trigger trigger, Decision decision) {
    if (next < mission.goals().size() && decision.reason() instanceof Ruling) {
      interventions++;
    }
  }

  /** What is left of the route. */
  public List<Vec2> route() {
    return router == null ? List.of() : router.route().map(GridRoute::rest).orElse(List.of());
  }

  /** Its times are those of the top speed, so they are the earliest. */
  @Override
  public Optional<PlannedPath> path() {
    GridRoute route = router == null ? null : router.route().orElse(null);
    if (route != null && !route.equals(shown)) {
      List<Double> times = new ArrayList<>();
      List<Pose> along = new ArrayList<>();
      Vec2 last = route.rest().get(0);
      double time = now;
      for (Vec2 place : route.rest()) {
        time += last.distance(place) / base.maxSpeed();
        times.add(time);
        along.add(
            new Pose(place.x(), place.y(), Math.atan2(place.y() - last.y(), place.x() - last.x())));
        last = place;
      }
      path = new PlannedPath(times, along, List.of(time));
    }
    shown = route;
    return route == null ? Optional.empty() : Optional.ofNullable(path);
  }

  @Override
  public Optional<String> hindrance() {
    return doing == Doing.NO_ROUTE
        ? Optional.of(
            "what the lidar has seen leaves no way that is "
                + Text.number(2 * berth.least(), 2)
                + " m wide")
        : Optional.empty();
  }

  @Override
  public void describe(Map<String, String> values) {
    values.put(
        "goal", next < mission.goals().size() ? mission.goals().get(next).toString() : "none");
  }

  @Override
  public void summarize(Map<String, Object> figures) {
    figures.put("controller", "route");
    figures.put("guard_interventions", interventions);
  }
}
