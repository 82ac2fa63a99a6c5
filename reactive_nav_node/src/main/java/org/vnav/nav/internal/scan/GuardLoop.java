package org.vnav.nav.internal.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Notice;
import org.vnav.core.internal.Text;
import org.vnav.lidar.internal.guard.Ruling;
import org.vnav.lidar.internal.guard.ScanGuard;
import org.vnav.lidar.internal.guard.Twist;
import org.vnav.lidar.internal.scan.Mount;
import org.vnav.lidar.internal.scan.Scan;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.SensorMsgs.LaserScan;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.VisualizationMsgs.MarkerArray;
import org.vnav.ros.internal.node.Logger;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.Markers;
import org.vnav.ros.internal.scene.Twists;
import org.vnav.ros.internal.tf.Odometries;
import org.vnav.ros.internal.tf.TfBuffer;

/**
 * Feeds a guard from {@code scan} and {@code odom}, and publishes its commands on {@code cmd_vel}:
 * for each scan, on demand, and twice in each of the guard's periods. For the node's thread only.
 */
public final class GuardLoop {
  /** Wall seconds for which simulated time may stand still before the base is stopped. */
  private static final double PAUSE = 0.25;

  /** Whoever asks for velocities. Times are those of {@link GuardLoop#seconds}. */
  public interface Commander {
    /** A scan that the guard has taken in. */
    default void saw(Scan scan) {}

    Twist request(double now);

    /** The reason for the command that was just published. */
    void ruled(Reason reason);
  }

  private static final Notice NO_CLOCK =
      new Notice(Reason.Level.WARN, "stopped: use_sim_time is set, and /clock does not run");

  private final Node node;
  private final ScanGuard guard;
  private final ScanSource source;
  private final TfBuffer tf;
  private final Mount statedMount;
  private final long origin;
  private final LongConsumer publish;
  private final Publisher<MarkerArray> markers;
  private final State state = new State();
  private @Nullable Commander commander;
  private Twist command = Twist.STOP;
  private Twist velocity = Twist.STOP;
  private @Nullable Notice scanFault;
  private @Nullable Scan scan;
  private double odometryAt = Double.NEGATIVE_INFINITY;
  private long lastClock = Long.MIN_VALUE;
  private boolean clockStands;

  /** Prepares a loop whose {@code cmd_vel} is a TwistStamped or a Twist. */
  public GuardLoop(
      Node node, ScanGuard guard, ScanSource source, TfBuffer tf, Mount stated, boolean stamped) {
    this.node = node;
    this.guard = guard;
    this.source = source;
    this.tf = tf;
    statedMount = stated;
    origin = node.now();
    markers = node.publisher("~/free_space", MarkerArray.class, Qos.DEFAULT);
    Twists.Sink out = Twists.commands(node, stamped);
    publish = now -> out.take(Header.of(now, source.baseFrame()), message());
  }

  /** Starts the loop, for a guard whose period is so many seconds. */
  public void start(Commander who, double period) {
    commander = who;
    node.subscribe("scan", LaserScan.class, Qos.SENSOR, this::onScan);
    node.subscribe("odom", Odometry.class, Qos.SENSOR, this::onOdometry);
    node.every(period / 2, this::decide);
    if (node.usesSimTime()) {
      node.everyWall(PAUSE, this::watchClock);
    }
    // A base may hold its last command for ever.
    node.onShutdown(
        () -> {
          command = Twist.STOP;
          publish.accept(node.now());
        });
  }

  /** Seconds since the loop was made, which keeps the digits that 1970 would take. */
  public double seconds(long nanos) {
    return (nanos - origin) / 1e9;
  }

  /** The velocity in the newest odometry. */
  public Twist velocity() {
    return velocity;
  }

  private GeometryMsgs.Twist message() {
    return GeometryMsgs.Twist.planar(command.speed(), 0, command.turnRate());
  }

  private void watchClock() {
    clockStands = node.now() == lastClock;
    lastClock = node.now();
    if (clockStands) {
      decide();
    }
  }

  private void onOdometry(Odometry odometry) {
    if (node.hasTime() && Odometries.toState(odometry, Pose.IDENTITY, state)) {
      double speed = state.vx * Math.cos(state.heading) + state.vy * Math.sin(state.heading);
      double turnRate = odometry.twist().twist().angular().z();
      if (Double.isFinite(turnRate)) {
        velocity = new Twist(speed, turnRate);
        odometryAt = seconds(odometry.header().stamp().nanos());
        guard.odometry(
            seconds(node.now()), odometryAt, new Pose(state.x, state.y, state.heading), velocity);
      }
    }
  }

  private void onScan(LaserScan message) {
    if (!node.hasTime() || commander == null) {
      return;
    }
    double now = seconds(node.now());
    try {
      Scan read = source.read(message, seconds(message.header().stamp().nanos()), tf, statedMount);
      if (!guard.see(now, read)) {
        throw new InputException(
            read.time() > now ? "scans are stamped in the future" : "scans arrive too late",
            "synchronise the clocks, and check use_sim_time and scan_timeout");
      }
      scan = read;
      scanFault = null;
      commander.saw(read);
      decide();
      draw(message.header().stamp().nanos());
    } catch (InputException e) {
      String text = e.problem() + "; " + e.remedy();
      scanFault = new Notice(Reason.Level.WARN, "stopped: " + text);
      node.log().throttled("scan", Logger.Level.WARN, "ignoring a scan: " + text);
    }
  }

  /** Asks for a request, and publishes what the guard makes of it. */
  public void decide() {
    if (commander == null) {
      return;
    }
    long nanos = node.now();
    double now = seconds(nanos);
    clockStands &= nanos == lastClock;
    ScanGuard.Decision decision =
        guard.filter(now, clockStands ? Twist.STOP : commander.request(now));
    command = decision.command();
    publish.accept(nanos);
    boolean blind = decision.ruling() == Ruling.NO_SCAN || decision.ruling() == Ruling.STALE_SCAN;
    commander.ruled(
        clockStands ? NO_CLOCK : blind && scanFault != null ? scanFault : decision.ruling());
  }

  private void draw(long stamp) {
    if (markers.subscribers() > 0) {
      List<Vec2> ring = new ArrayList<>(guard.freeSpace().outline());
      ring.add(ring.get(0));
      markers.publish(
          new Markers(Header.of(stamp, source.baseFrame()))
              .line("seen free", ring, 0.01, Markers.color(0x56b4e9, 1))
              .build());
    }
  }

  /** Adds to the values on {@code /diagnostics}. */
  public void describe(Map<String, String> values) {
    double now = seconds(node.now());
    values.put("promise", guard.promise().toString());
    values.put("scan_age", scan == null ? "none" : Text.number(now - scan.time(), 3));
    values.put("usable_beams", scan == null ? "none" : scan.size() + " of " + scan.beams());
    values.put("memory", Math.abs(now - odometryAt) < 1 ? "on" : "off: no recent odometry");
  }
}
