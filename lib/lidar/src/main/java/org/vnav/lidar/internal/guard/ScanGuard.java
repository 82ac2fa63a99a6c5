package org.vnav.lidar.internal.guard;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.Promise;
import org.vnav.core.control.Reason;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Guard;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.KeepOut;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.lidar.internal.guard.MotionBounds.Slice;
import org.vnav.lidar.internal.scan.Scan;
import org.vnav.lidar.internal.scan.ScanReader;

/**
 * Certifies a velocity only if a full stop, straight or turning, remains possible inside space that
 * has been seen free. The base must get every decision of its pipeline, and no other command.
 */
public final class ScanGuard implements Guard<TwistMotion> {
  /** Seconds by which a stamp may be ahead of the clock. */
  private static final double CLOCK_ERROR = 0.05;

  /** Seconds of the past that are kept beyond the scan's time-out. */
  private static final double HISTORY = 2;

  /** Seconds for which a broken assumption is reported. */
  private static final double LAPSE = 1;

  private final Base base;
  private final Caution caution;
  private final ScanReader reader;
  private final MotionBounds envelope;
  private final Odometer odometer;
  private final SeenSpace space;
  private double clock = Double.NEGATIVE_INFINITY;

  /** The time whose pose the free space is seen from; NaN without a scan. */
  private double seenAt = Double.NaN;

  /** A scan that waits for the next decision, so that odometry of its own time comes first. */
  private Input.@Nullable Ranges waiting;

  private @Nullable Scan newest;
  private @Nullable Reason scanFault;
  private double odometryAt = Double.NEGATIVE_INFINITY;

  /** The robot's possible motion since {@link #seenAt}, once a decision has needed it. */
  private @Nullable List<Slice> past;

  /** Whether the stop of the last motion that was committed is still known to be safe. */
  private boolean stopIsSafe = true;

  /** Whether the commands account for all that odometry has said since {@link #seenAt}. */
  private boolean obeyed = true;

  private boolean startedTooFast;
  private double sentAt = Double.NaN;
  private boolean driving;
  private int refusedAt;
  private Ruling lapse = Ruling.LATE;
  private double lapseUntil = Double.NEGATIVE_INFINITY;

  /** A guard for a base that is at rest, unless odometry says otherwise. */
  public ScanGuard(Base base, SeenSpace space, ScanReader reader) {
    this.reader = reader;
    this.base = base;
    this.space = space;
    caution = space.caution;
    envelope = new MotionBounds(base, caution.scanTimeout() + HISTORY);
    odometer = new Odometer(envelope, base, caution.odometry());
  }

  /** The same for a robot that is taken as a disc. */
  public ScanGuard(Base base, Caution caution, ScanReader reader) {
    this(base, new FreeSpace(base.radius(), caution), reader);
  }

  public Base base() {
    return base;
  }

  public Caution caution() {
    return caution;
  }

  @Override
  public Promise promise() {
    String start =
        caution.startClearance() > 0
            ? ", " + Text.number(caution.startClearance()) + " m around the start is free"
            : "";
    return new Promise(
        "scan guard",
        "no collision with still obstacles that it can see, if they are at least "
            + Text.number(caution.thinnest())
            + " m across with no corner under 60°, ranges are right to "
            + Text.number(caution.rangeError())
            + " m"
            + start
            + ", and the base and any odometry keep their stated limits");
  }

  /** The free space, seen from the robot's pose at the newest scan. */
  public SeenSpace seenFree() {
    return space;
  }

  @Override
  public List<Vec2> freeSpace() {
    return Double.isNaN(seenAt) ? List.of() : space.outline();
  }

  @Override
  public Optional<KeepOut> keepOut() {
    return Optional.ofNullable(newest).map(scan -> ScanKeepOut.of(scan, space));
  }

  @Override
  public Set<Class<? extends Input>> reads() {
    return Set.of(Input.Ranges.class);
  }

  @Override
  public void observe(Input input) {
    if (input instanceof Input.Ranges ranges) {
      waiting = ranges;
    } else if (input instanceof Input.BadScan bad) {
      scanFault = stopped(bad.problem());
    } else if (input instanceof Input.Trigger trigger) {
      if (trigger instanceof Input.Odometry in) {
        odometry(in.now(), in.time(), in.local(), DifferentialPlatform.velocity(in));
      }
      if (waiting != null) {
        read(trigger.now(), waiting);
        waiting = null;
      }
      beginDecision(trigger.now());
    }
  }

  private void read(double now, Input.Ranges ranges) {
    try {
      Scan scan = reader.read(ranges);
      if (!see(now, ranges.now(), scan)) {
        throw ScanReader.mistimed(scan.time() > now);
      }
      scanFault = null;
    } catch (InputException e) {
      scanFault = stopped(e.problem() + "; " + e.remedy());
    }
  }

  private static Reason stopped(String problem) {
    return new Notice(Reason.Level.WARN, "stopped: " + problem);
  }

  /** Takes in a scan. Returns false, and ignores it, if it is stale or stamped in the future. */
  public boolean see(double now, Scan scan) {
    return see(now, now, scan);
  }

  private boolean see(double now, double arrived, Scan scan) {
    advance(now);
    // A sweep that would end in the future was stamped at its end.
    double start = Math.min(scan.time(), arrived - scan.duration());
    double middle = start + scan.duration() / 2;
    if (!(scan.time() <= arrived + CLOCK_ERROR && now - middle <= caution.scanTimeout())) {
      return false;
    }
    if (!(middle <= seenAt)) {
      Slack early = envelope.moved(start, middle);
      Slack late = envelope.moved(middle, start + scan.duration());
      Slack slack =
          new Slack(
              Math.max(early.metres(), late.metres()), Math.max(early.radians(), late.radians()));
      Slack rate = envelope.fastest(start, start + scan.duration());
      boolean accounted = obeyed && now - seenAt < caution.scanTimeout() + HISTORY;
      space.see(
          new ScanSweep(scan, slack, rate),
          odometer.at(middle),
          accounted ? envelope.moved(seenAt, middle) : null);
      obeyed = true;
      seenAt = middle;
      newest = scan;
    }
    return true;
  }

  /**
   * Takes in odometry, which is optional. With it the guard remembers space that has gone out of
   * view, and notices a base that breaks its limits.
   *
   * @param time when the pose and the velocity were true
   * @param pose in any frame that does not move
   */
  public void odometry(double now, double time, Pose pose, Twist velocity) {
    advance(now);
    double sum = time + pose.x() + pose.y() + pose.angle() + velocity.speed() + velocity.turnRate();
    if (!Double.isFinite(sum) || time > now + CLOCK_ERROR || time < now - HISTORY) {
      return;
    }
    odometryAt = time;
    if (!envelope.explains(velocity, caution.odometry())) {
      obeyed = false;
      envelope.include(velocity);
      stopIsSafe = false;
      if (!Double.isNaN(sentAt)) {
        report(Ruling.DISOBEYED);
      }
    }
    if (!odometer.add(time, pose, velocity)) {
      space.forget();
    }
  }

  private void beginDecision(double now) {
    advance(now);
    past = null;
    if (driving && now - sentAt > base.period() + base.delay() + 1e-6) {
      stopIsSafe = false;
      report(Ruling.LATE);
    }
  }

  /** Why it certifies nothing but a stop; null if it has a recent scan. */
  @Nullable Reason whyBlind() {
    if (clock - seenAt <= caution.scanTimeout()) {
      return null;
    }
    if (scanFault != null) {
      return scanFault;
    }
    return Double.isNaN(seenAt) ? Ruling.NO_SCAN : Ruling.STALE_SCAN;
  }

  @Override
  public boolean certifies(TwistMotion motion) {
    Twist command = motion.command();

    // A body that does not fill its radius could swing into what is inside it.
    if (!command.isStop()
        && (whyBlind() != null || (command.turnRate() != 0 && space.touching()))) {
      return false;
    }
    boolean round = space.turnsFreely();
    if (!round && !motion.stop().isStop()) {
      return false;
    }
    // A disc that turns on the spot covers nothing new.
    if (round
        ? command.speed() == 0 && envelope.atRest()
        : command.isStop() && envelope.isStill()) {
      return true;
    }
    if (!(clock - seenAt < caution.scanTimeout() + HISTORY)) {
      return false;
    }
    past = past == null ? envelope.since(seenAt, clock) : past;
    int sector =
        space.forbids(new Reach(past, envelope.future(command, motion.stop(), !round)), command);
    refusedAt = sector < 0 ? refusedAt : sector;
    return sector < 0;
  }

  /** What the motion that it refused last would have run into. */
  Ruling refusal() {
    return space.endsAtObstacle(refusedAt) ? Ruling.BLOCKED : Ruling.UNSEEN;
  }

  @Override
  public void committed(TwistMotion motion) {
    stopIsSafe = true;
  }

  @Override
  public boolean holds(TwistMotion start, boolean certified) {
    return stopIsSafe;
  }

  @Override
  public @Nullable Reason concern() {
    if (clock < lapseUntil) {
      return lapse;
    }
    return stopIsSafe ? null : Ruling.CANNOT_STOP;
  }

  @Override
  public void decided(Input.Trigger trigger, Decision decision) {
    Twist command = DifferentialPlatform.commanded(decision);
    startedTooFast |= Double.isNaN(sentAt) && decision.reason() == Ruling.CANNOT_STOP;
    envelope.sent(command);
    sentAt = clock;
    driving = space.turnsFreely() ? command.speed() != 0 : !command.isStop();
    if (driving) {
      space.leaveStart();
    }
  }

  @Override
  public List<String> failures() {
    return startedTooFast
        ? List.of("the start is too fast to be sure of a stop in the space that is seen free")
        : List.of();
  }

  @Override
  public void describe(Map<String, String> values) {
    values.put("scan_age", newest == null ? "none" : Text.number(clock - newest.time(), 3));
    values.put("usable_beams", newest == null ? "none" : newest.size() + " of " + newest.beams());
    values.put("memory", Math.abs(clock - odometryAt) < 1 ? "on" : "off: no recent odometry");
  }

  private void report(Ruling broken) {
    lapse = broken;
    lapseUntil = clock + LAPSE;
  }

  private void advance(double now) {
    if (now < clock) {
      seenAt = Double.NaN;
      lapseUntil = Double.NEGATIVE_INFINITY;
      odometer.clear();
      space.forget();
    }
    clock = now;
    envelope.advance(now);
  }
}
