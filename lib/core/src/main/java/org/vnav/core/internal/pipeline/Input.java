package org.vnav.core.internal.pipeline;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.OccupancyMap;

/** Something that a {@link Pipeline} is told. Places and vectors are in the world's frame. */
public sealed interface Input {
  /** Scenario seconds at which it was true. */
  double time();

  /** An input that is answered with a {@link Decision}. */
  sealed interface Trigger extends Input {
    /** Scenario seconds at which the answer is sent. */
    default double now() {
      return time();
    }
  }

  /**
   * A measurement of the robot's state.
   *
   * @param state reused after the call; a further coordinate that was not measured is NaN
   * @param local the pose in odometry's own frame, which localisation does not move
   * @param yawRate rad/s
   */
  record Odometry(double time, double now, State state, Pose local, double yawRate)
      implements Trigger {
    /** A measurement that arrives at once, from odometry that is in the world's frame. */
    public static Odometry of(double time, State state, double yawRate) {
      return new Odometry(time, time, state, new Pose(state.x, state.y, state.heading), yawRate);
    }
  }

  /** A command is due, and there is no usable odometry. */
  record Blind(double time, Status cause) implements Trigger {}

  /** A command is due between two measurements, for a platform that asks for that. */
  record Tick(double time) implements Trigger {}

  /**
   * A lidar's readings, with the fields of a LaserScan in radians, metres and seconds.
   *
   * @param time at the first beam
   * @param now when it arrived
   * @param duration from the first beam to the last
   * @param mount the lidar's pose on the robot; null for the one that the robot's description gives
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Ranges(
      double time,
      double now,
      double angleMin,
      double angleMax,
      double angleIncrement,
      double rangeMin,
      double rangeMax,
      double duration,
      float[] ranges,
      @Nullable Pose mount,
      boolean upsideDown)
      implements Input {}

  /** A scan came and could not be read. The problem includes its remedy. */
  record BadScan(double time, String problem) implements Input {}

  /**
   * All the obstacles that a tracker follows.
   *
   * @param source tells trackers apart: a report replaces only the last of its own
   */
  record Tracked(double time, List<TrackedObject> objects, String source) implements Input {
    public Tracked(double time, List<TrackedObject> objects) {
      this(time, objects, "");
    }
  }

  /**
   * Where another robot will be. It goes straight from each place to the next, and stands at the
   * first until its time and at the last for ever.
   *
   * @param times rising scenario seconds, one for each place
   */
  record TimedPath(double time, String robot, List<Double> times, List<Vec2> places)
      implements Input {
    /** The most places in a path. */
    public static final int MOST = 10_000;
  }

  /** All the unmapped boxes that are known. */
  record Boxes(double time, List<Pose> poses) implements Input {}

  /** Radians by which a scheduled mover was seen to have turned from its shape as written. */
  record MoverAngle(double time, String mover, double angle) implements Input {}

  /** Where a scheduled mover's centre of area was seen. */
  record MoverCenter(double time, String mover, Vec2 center) implements Input {}

  /**
   * What a door says of itself.
   *
   * @param now when it arrived
   */
  record DoorReport(double time, double now, String door, Mode mode) implements Input {
    /** An open door is fully open. One that is offline is unknown. */
    public enum Mode {
      CLOSED,
      MOVING,
      OPEN,
      UNKNOWN
    }
  }

  /** What stands still in the world is no longer as it was. */
  sealed interface WorldChange extends Input {
    /** Says which earlier change it replaces. */
    String source();
  }

  /** Replaces the map; null leaves the world with none. */
  record NewMap(double time, @Nullable OccupancyMap map) implements WorldChange {
    @Override
    public String source() {
      return "map";
    }
  }

  /** Replaces all the still obstacles that one source has told of. */
  record StillObstacles(double time, String source, List<Obstacle> obstacles)
      implements WorldChange {
    /** The source of the world's own fixed obstacles. */
    public static final String WORLD_FILE = "world file";

    /** The sources of keep-out zones, and of things that have been put down. */
    public static final String KEEP_OUT = "keep-out mask";

    public static final String LASTING = "lasting obstacles";

    public StillObstacles {
      obstacles = List.copyOf(obstacles);
    }
  }

  /** The work that {@link WorldUpdates#takeWork} last handed out is done. */
  record KernelReady(double time) implements Input {}

  /**
   * Replaces the mission by one goal.
   *
   * @param heading radians to face there, for a robot that can turn on the spot
   */
  record Goal(double time, Vec2 place, OptionalDouble heading) implements Input {
    public Goal(double time, Vec2 place) {
      this(time, place, OptionalDouble.empty());
    }
  }

  /** Drops the mission: the robot comes to rest, and waits for a goal. */
  record Cancel(double time) implements Input {}

  /** What a commander asks for. */
  record Request(double time, Setpoint wanted) implements Input {}

  /**
   * Gives up mission and requests for good: the robot follows its backup to rest.
   *
   * @param outOfReach whether it should wait where no scheduled mover comes at any phase
   */
  record Halt(double time, boolean outOfReach) implements Input {}

  /** Forgets the robot and all that was observed, and begins the mission again. */
  record Restart(double time) implements Input {}
}
