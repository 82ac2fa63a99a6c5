package org.vnav.lidar.internal.guard;

import java.util.List;
import org.vnav.core.Promise;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.Text;
import org.vnav.lidar.internal.guard.Envelope.Slice;
import org.vnav.lidar.internal.scan.Scan;

/**
 * Passes a velocity command only if a full stop, straight or turning, remains possible inside space
 * that has been seen free. Otherwise it lowers the speed and keeps the turn rate.
 *
 * <p>The base must get every command of {@link #filter}, and no other. All times are seconds on one
 * clock, and {@code now} is the time of the call. Not thread-safe.
 */
public final class ScanGuard {
  /** Seconds by which a stamp may be ahead of the clock. */
  private static final double CLOCK_ERROR = 0.05;

  /** Seconds of the past that are kept beyond the scan's time-out. */
  private static final double HISTORY = 2;

  /** Seconds for which a broken assumption is reported. */
  private static final double LAPSE = 1;

  private static final int HALVINGS = 5;

  /** A command, and why it was given. */
  public record Decision(Twist command, Ruling ruling) {}

  private final Base base;
  private final Caution caution;
  private final Envelope envelope;
  private final Odometer odometer;
  private final FreeSpace space;
  private double clock = Double.NEGATIVE_INFINITY;

  /** The time whose pose the free space is seen from; NaN without a scan. */
  private double seenAt = Double.NaN;

  /** The stop that was shown to be safe with the last command that was passed. */
  private Twist stop = Twist.STOP;

  private boolean stopIsSafe = true;
  private double sentAt = Double.NaN;
  private boolean driving;
  private int refusedAt;
  private Ruling lapse = Ruling.LATE;
  private double lapseUntil = Double.NEGATIVE_INFINITY;

  /** A guard for a base that is at rest, unless odometry says otherwise. */
  public ScanGuard(Base base, Caution caution) {
    this.base = base;
    this.caution = caution;
    envelope = new Envelope(base, caution.scanTimeout() + HISTORY);
    odometer = new Odometer(envelope);
    space = new FreeSpace(base.radius(), caution);
  }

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
  public FreeSpace freeSpace() {
    return space;
  }

  /** Takes in a scan. Returns false, and ignores it, if it is stale or stamped in the future. */
  public boolean see(double now, Scan scan) {
    advance(now);
    // A sweep that would end in the future was stamped at its end.
    double start = Math.min(scan.time(), now - scan.duration());
    double middle = start + scan.duration() / 2;
    if (!(scan.time() <= now + CLOCK_ERROR && now - middle <= caution.scanTimeout())) {
      return false;
    }
    if (!(middle <= seenAt)) {
      Slack early = envelope.moved(start, middle);
      Slack late = envelope.moved(middle, start + scan.duration());
      Slack slack =
          new Slack(
              Math.max(early.metres(), late.metres()), Math.max(early.radians(), late.radians()));
      Slack rate = envelope.fastest(start, start + scan.duration());
      space.see(new Sweep(scan, slack, rate), odometer.at(middle));
      seenAt = middle;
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
    if (!envelope.explains(velocity)) {
      envelope.include(velocity);
      stopIsSafe = false;
      if (!Double.isNaN(sentAt)) {
        report(Ruling.DISOBEYED);
      }
    }
    if (!odometer.add(time, pose)) {
      space.forget();
    }
  }

  /** The command to send now. Call it at least once in each period of the base. */
  public Decision filter(double now, Twist request) {
    advance(now);
    if (driving && now - sentAt > base.period() + base.delay() + 1e-6) {
      stopIsSafe = false;
      report(Ruling.LATE);
    }
    Decision decision = decide(request);
    envelope.sent(decision.command);
    sentAt = now;
    driving = decision.command.speed() != 0;
    if (driving) {
      space.leaveStart();
    }
    return now < lapseUntil ? new Decision(decision.command, lapse) : decision;
  }

  private Decision decide(Twist request) {
    if (Double.isNaN(seenAt)) {
      return fallBack(Ruling.NO_SCAN);
    }
    if (clock - seenAt > caution.scanTimeout()) {
      return fallBack(Ruling.STALE_SCAN);
    }
    if (!Double.isFinite(request.speed()) || !Double.isFinite(request.turnRate())) {
      return fallBack(Ruling.BAD_REQUEST);
    }
    // A body that does not fill its radius could swing into what is inside it.
    boolean touching = space.touching() && request.turnRate() != 0;
    Twist wanted = base.limit(touching ? new Twist(request.speed(), 0) : request);
    List<Slice> past = envelope.since(seenAt, clock);
    if (admit(past, wanted)) {
      return new Decision(wanted, touching ? Ruling.TOUCHING : Ruling.PASSED);
    }
    Ruling held = space.endsAtObstacle(refusedAt) ? Ruling.BLOCKED : Ruling.UNSEEN;
    Twist best = new Twist(0, wanted.turnRate());
    if (!admit(past, best)) {
      return fallBack(held);
    }
    double refused = wanted.speed();
    for (int k = 0; k < HALVINGS; k++) {
      Twist slower = new Twist((best.speed() + refused) / 2, wanted.turnRate());
      if (admit(past, slower)) {
        best = slower;
      } else {
        refused = slower.speed();
      }
    }
    return new Decision(best, best.speed() == 0 ? held : Ruling.SLOWED);
  }

  /** Whether a safe stop can follow a command. If so, it becomes the stop to fall back on. */
  private boolean admit(List<Slice> past, Twist command) {
    return admit(past, command, Twist.STOP)
        || (command.turnRate() != 0 && admit(past, command, new Twist(0, command.turnRate())));
  }

  private boolean admit(List<Slice> past, Twist command, Twist then) {
    // A disc that turns on the spot covers nothing new.
    if (command.speed() != 0 || !envelope.atRest()) {
      int sector = new Reach(past, envelope.future(command, then)).leaves(space);
      if (sector >= 0) {
        refusedAt = sector;
        return false;
      }
    }
    stop = then;
    stopIsSafe = true;
    return true;
  }

  /** The last stop that was shown to be safe, or a straight one as soon as that is safe too. */
  private Decision fallBack(Ruling why) {
    if (envelope.atRest()) {
      stop = Twist.STOP;
      stopIsSafe = true;
    } else if (clock - seenAt < caution.scanTimeout() + HISTORY) {
      var unused = admit(envelope.since(seenAt, clock), Twist.STOP);
    }
    return new Decision(stop, stopIsSafe ? why : Ruling.CANNOT_STOP);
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
