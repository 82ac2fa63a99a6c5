package org.vnav.benchmarks.internal.gazebo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Inspector;
import org.vnav.core.internal.judge.Mover;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.UnknownObstacles;
import org.vnav.core.internal.judge.Violation;
import org.vnav.core.internal.method.TrackedBlock;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.formats.internal.text.Json;

/**
 * Checks every rule at every step of Gazebo's physics, with the movers where Gazebo had them, and
 * prints the figures as JSON: {@code test/bench GazeboJudge WORLD BAG EPOCH}. The world is an
 * export's, with seed 0. Tracked obstacles are taken on their tracks.
 */
public final class GazeboJudge {
  private final World world;
  private final Mission mission;
  private final Truth truth;
  private final long epoch;
  private Optional<String> firstViolation = Optional.empty();
  private int violations;
  private final List<Mover> tracks;
  private final List<Double> arrivals = new ArrayList<>();
  private double clearance = Double.POSITIVE_INFINITY;
  private double clockError;

  private GazeboJudge(World world, Bag bag, long epoch) {
    this.world = UnknownObstacles.revealed(world);
    tracks =
        world
            .extension(TrackedBlock.class)
            .map(block -> block.simulated(world, 0).addedMovers())
            .orElse(List.of());
    this.epoch = epoch;
    mission = world.mission().orElseThrow();
    truth = new Truth(this.world, bag);
  }

  public static void main(String[] args) {
    if (args.length != 3) {
      System.err.println("usage: test/bench GazeboJudge WORLD BAG EPOCH");
      System.exit(2);
    }
    World world = WorldFile.read(Path.of(args[0])).world();
    Path sdf = Path.of(args[0]).resolveSibling("world.sdf");
    System.out.println(judge(world, sdf, Path.of(args[1]), Double.parseDouble(args[2])));
  }

  static Json judge(World world, Path sdf, Path recording, double epochSeconds) {
    try (Bag bag = Bag.open(recording)) {
      return new GazeboJudge(world, bag, Math.round(epochSeconds * 1e9)).figures(bag, sdf);
    }
  }

  private Json figures(Bag bag, Path sdf) {
    List<Long> stamps = truth.stamps(epoch);
    long last = epoch;
    long gap = 0;
    for (long stamp : stamps) {
      inspect(stamp);
      gap = Math.max(gap, stamp - last);
      last = stamp;
    }
    long contacts =
        bag.topics().entrySet().stream()
            .filter(topic -> topic.getKey().name().endsWith("/robot/contacts"))
            .mapToLong(topic -> topic.getValue())
            .sum();
    Json figures =
        new Json()
            .put("seconds", (last - epoch) / 1e9)
            .put("longest_gap", gap / 1e9)
            .put("pose_disagreement", truth.disagreement())
            .put("violations", violations)
            .put("first_violation", firstViolation)
            .put("contacts", contacts)
            .put("min_clearance", clearance)
            .put("goals_reached", arrivals.size())
            .put("first_goal", arrivals.stream().findFirst())
            .put("track_error", truth.trackError(tracks, epoch))
            .put("clock_error", clockError);
    double period = 1 / world.tracking().map(Tracking::rate).orElse(50.0);
    if (truth.isOnWheels()) {
      new WheelActuation(world, DriveKeys.read(sdf), bag, truth).measure(stamps, period, figures);
    } else {
      new Actuation(bag, world.doubleIntegrator().maxAcceleration())
          .measure(truth, stamps, period, figures);
    }
    return figures;
  }

  private void inspect(long stamp) {
    double time = (stamp - epoch) / 1e9;
    World.Builder frozen =
        World.builder(world.bounds(), world.robot()).map(world.map().orElse(null));
    for (Obstacle obstacle : world.obstacles()) {
      if (obstacle.moves()) {
        Pose pose = truth.mover(obstacle, stamp);
        frozen.obstacle(Obstacle.fixed(obstacle.name(), obstacle.shape().moved(pose)));
        clockError = Math.max(clockError, secondsOff(obstacle, pose, time));
      } else {
        frozen.obstacle(obstacle);
      }
    }
    world.rules().forEach(frozen::rule);
    Inspector inspector = new Inspector(Scene.of(frozen.build()).withMovers(tracks));
    State state = truth.robot(stamp);
    Optional<Violation> broken = inspector.check(time, state);
    violations += broken.isPresent() ? 1 : 0;
    firstViolation = firstViolation.or(() -> broken.map(Violation::describe));
    clearance = Math.min(clearance, inspector.clearance(time, state));

    List<Vec2> places = mission.goals();
    int goals = arrivals.size();
    if (!places.isEmpty()
        && (mission.repeat() || goals < places.size())
        && places.get(goals % places.size()).distance(new Vec2(state.x, state.y))
            <= mission.tolerance()) {
      arrivals.add(time);
    }
  }

  /** A mover's distance from its schedule, as the time that this takes at its top speed. */
  private static double secondsOff(Obstacle mover, Pose pose, double time) {
    Motion motion = mover.motion();
    Pose due = motion.poseAt(time);
    if (motion instanceof Motion.Rotation turn) {
      return Math.abs(Math.IEEEremainder(pose.angle() - due.angle(), 2 * Math.PI) / turn.rate());
    }
    return Math.hypot(pose.x() - due.x(), pose.y() - due.y())
        / mover.speedBound(0, motion.endsAt() + motion.repeatsAfter());
  }
}
