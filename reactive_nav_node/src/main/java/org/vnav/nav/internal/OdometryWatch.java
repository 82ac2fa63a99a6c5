package org.vnav.nav.internal;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.control.Reason.Level;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.Wiring;
import org.vnav.nav.internal.NodeStatus.Source;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.tf.Odometries;

/**
 * Checks odometry against the clock and the frames, and keeps the watchdog. An unusable message is
 * reported at once and otherwise ignored; only when usable ones stay away does the robot go blind.
 *
 * <p>Simulated time that stands still means a world that stands still, so nothing is decided then.
 */
final class OdometryWatch {

  /** Stamps are ROS time in nanoseconds. Each call should publish a command with that stamp. */
  interface Listener {
    /** Called before the first measurement, and before the first after a restart. */
    void located(Vec2 place);

    /** A usable message, with its state in the world's frame, which is reused after the call. */
    void measured(Odometry message, long stamp, State state);

    /** Called at the usual rate while there is no usable odometry. */
    void blind(long stamp, Status cause);

    /** A message told nothing new, so the last command stands. */
    void unchanged(long stamp);

    /** Simulated time went far back: a simulation was reset, or a bag began again. */
    void restarted();
  }

  private static final long SECOND = 1_000_000_000L;

  /** Up to this age, steering by a late measurement does less harm than steering blind. */
  private static final long USABLE_AGE = 150_000_000;

  /** Wall time without a new {@code /clock} after which it counts as paused. */
  private static final long PAUSE = 500_000_000;

  private static final Notice NO_CLOCK =
      new Notice(Level.WARN, "waiting for /clock, since use_sim_time is set");
  private static final Notice PAUSED =
      new Notice(Level.WARN, "the clock stands still: taking the world to be paused");
  private static final Notice CLOCK_BEHIND =
      new Notice(
          Level.ERROR,
          "the clock stands still or lags, but odometry goes on: following its stamps");
  private static final Notice LATE =
      new Notice(Level.ERROR, "odometry is later than the tracking bounds allow");
  private static final Notice EARLY =
      new Notice(
          Level.ERROR, "odometry is stamped ahead of this computer's clock; synchronise the two");
  private static final Notice TOO_OLD =
      new Notice(
          Level.ERROR,
          "ignoring odometry that is too old; check its delay, and use_sim_time on both sides");
  private static final Notice TOO_NEW =
      new Notice(
          Level.ERROR,
          "ignoring odometry from the future; check the clocks, and use_sim_time on both sides");
  private static final Notice INVALID =
      new Notice(
          Level.ERROR, "ignoring odometry that is not finite or whose orientation is no rotation");
  private static final Notice UNSTAMPED =
      new Notice(Level.WARN, "odometry has no stamp, so its age is unknown");

  private final NodeContext context;
  private final Node node;
  private final Listener listener;
  private final Trail trail;
  private final Notice waiting;
  private final long period;
  private final long latency;
  private final long stale;
  private final State state = new State();
  private final State last = new State();
  private boolean started;
  private boolean wentBlind;
  private boolean sourceStamps;
  private long lastStamp;
  private long lastArrival;
  private long lastBlind;
  private long age;

  private Status cause = Status.NO_ODOMETRY;
  private long lastClock;
  private long clockMovedAt = System.nanoTime();
  private @Nullable Reason complaint;
  private long complainedAt;

  OdometryWatch(NodeContext context, Wiring.Timing timing, Listener listener) {
    this.context = context;
    this.listener = listener;
    trail = new Trail(context);
    node = context.node();
    period = Math.round(timing.period() * SECOND);
    latency = Math.round(timing.latency() * SECOND);
    stale = Math.round(timing.stale() * SECOND);
    lastClock = node.now();
    waiting = new Notice(Level.WARN, "waiting for odometry on " + node.resolve("odom"));
    node.subscribe("odom", Odometry.class, Qos.SENSOR, this::onOdometry);
    node.every(timing.period() / 2, this::watch);
    node.everyWall(0.1, this::watch);
    show();
  }

  private void onOdometry(Odometry odometry) {
    if (node.hasTime()) {
      long now = readClock();
      long stamp = odometry.header().stamp().nanos();
      // From a source that does stamp, a zero is the start of a bag that has come round again.
      sourceStamps |= stamp != 0;
      boolean unstamped = !sourceStamps && context.isUnstamped(odometry.header());
      if (unstamped) {
        complain(UNSTAMPED);
      }
      take(odometry, unstamped ? now : stamp, now);
      show();
    }
  }

  private void take(Odometry odometry, long stamp, long now) {
    age = now - stamp;
    long usable = Math.max(USABLE_AGE, stale);
    // /clock comes in steps and may be lost, so stamps that run on ahead of it are believed.
    boolean runsOn = started && stamp >= lastStamp && stamp - lastStamp < SECOND;
    boolean ahead = -age > (node.usesSimTime() ? SECOND : usable);
    if (age > usable || (ahead && !(runsOn && node.usesSimTime()))) {
      cause = Status.NO_ODOMETRY;
      complain(ahead ? TOO_NEW : TOO_OLD);
      return;
    }
    String frame = odometry.header().frameId();
    Pose motion = context.frames().toWorld(frame, stamp).orElse(null);
    if (motion == null || !Odometries.toState(odometry, motion, state)) {
      cause = motion == null ? Status.WRONG_FRAME : Status.BAD_ODOMETRY;
      complain(motion == null ? wrongFrame(frame) : INVALID);
      if (started) {
        listener.unchanged(stamp);
      }
    } else if (started && stamp == lastStamp && sameAsLast()) {
      listener.unchanged(stamp);
    } else if (wentBlind && lastBlind - stamp > stale) {
      // The reckoning is already further on. It pauses, so that the next messages catch up.
      lastArrival = now;
      complain(LATE);
      listener.unchanged(stamp);
    } else {
      accept(odometry, stamp, now);
      if (ahead || (-age > usable && clockIsPaused())) {
        complain(CLOCK_BEHIND);
      } else if (age > latency) {
        complain(LATE);
      } else if (-age > latency && !node.usesSimTime()) {
        complain(EARLY);
      }
    }
  }

  private void accept(Odometry odometry, long stamp, long now) {
    if (!started) {
      listener.located(new Vec2(state.x, state.y));
    }
    listener.measured(odometry, stamp, state);
    trail.add(stamp, state);
    if (!started && cause != Status.NO_ODOMETRY) {
      complaint = null; // TF often starts a moment after odometry.
    }
    lastStamp =
        started && Math.abs(stamp - lastStamp) < SECOND ? Math.max(lastStamp, stamp) : stamp;
    started = true;
    wentBlind = false;
    lastArrival = now;
    cause = Status.NO_ODOMETRY;
    last.set(state);
  }

  private boolean sameAsLast() {
    return state.x == last.x && state.y == last.y && state.vx == last.vx && state.vy == last.vy;
  }

  private Notice wrongFrame(String frame) {
    String world = context.frames().world();
    return new Notice(
        Level.ERROR,
        "ignoring odometry in the frame '"
            + frame
            + "', which has no recent transform to '"
            + world
            + "'; publish that on TF, or set world_frame");
  }

  /** Reads the clock, and notices when it has gone back. */
  private long readClock() {
    long now = node.now();
    if (now != lastClock) {
      clockMovedAt = System.nanoTime();
    }
    if (now < lastClock) {
      context.frames().buffer().clearMoving();
      trail.clear();
      wentBlind = false;
      lastStamp = now;
      lastArrival = now;
      if (started) {
        complain(Status.CLOCK_JUMP);
        context.status().say(Source.ODOMETRY, complaint);
      }
      if (started && node.usesSimTime() && lastClock - now > SECOND) {
        started = false;
        listener.restarted();
      }
    }
    lastClock = now;
    return now;
  }

  private boolean clockIsPaused() {
    return System.nanoTime() - clockMovedAt > PAUSE;
  }

  private void watch() {
    long now = readClock();
    if (started && now - lastStamp > stale) {
      // Steering by late messages and blind in turn would be worse than either.
      if (now - lastArrival <= stale) {
        complain(LATE);
      } else if (Math.abs(now - lastBlind) >= period * 3 / 4) {
        lastBlind = now;
        wentBlind = true;
        listener.blind(now, cause);
      }
    }
    show();
  }

  /** A complaint stays up for a second of wall time, so that one bad message can be seen. */
  private void complain(Reason reason) {
    boolean outranked = complaint != null && complaint.level().compareTo(reason.level()) > 0;
    if (!outranked) {
      complaint = reason;
      complainedAt = System.nanoTime();
    }
  }

  private void show() {
    if (complaint != null && System.nanoTime() - complainedAt > SECOND) {
      complaint = null;
    }
    Reason shown = complaint;
    if (LATE.equals(shown) && wentBlind) {
      shown = null; // The controller now says that there is none.
    } else if (!node.hasTime()) {
      shown = NO_CLOCK;
    } else if (shown == null && !started) {
      shown = waiting;
    } else if (shown == null && clockIsPaused()) {
      shown = PAUSED;
    }
    context.status().say(Source.ODOMETRY, shown);
  }

  /** Whether the message in hand was too old on arrival, which this reports. */
  boolean isLate() {
    return age > latency;
  }

  void describe(Map<String, String> values) {
    values.put("odometry_age", Text.number(age / 1e9, 3));
    if (cause == Status.WRONG_FRAME) {
      values.put("tf", context.frames().buffer().problem());
    }
  }
}
