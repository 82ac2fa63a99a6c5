package org.vnav.ics.internal.nav;

import java.util.List;
import java.util.function.Predicate;
import org.vnav.core.control.Command;
import org.vnav.core.control.Reason;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Platform;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.internal.pipeline.Wiring;
import org.vnav.core.world.Tracking;
import org.vnav.ics.internal.check.Grade;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.check.Prediction;
import org.vnav.ics.internal.model.Vehicle;

/**
 * A vehicle that sends a manoeuvre's inputs with no feedback. It selects once a step, and repeats
 * the command in between. Its backups brake, or imitate the obstacle that spoilt the braking.
 */
public final class VehiclePlatform implements Platform<Manoeuvre> {
  /** Odometry comes at 10 Hz or faster. */
  private static final Wiring.Timing TIMING = new Wiring.Timing(0.02, 0.15, 0.25);

  private final Vehicle vehicle;
  private final Vehicle.Drive drive;
  private final IcsGuard guard;
  private final Manoeuvre start;
  private final Manoeuvre backup;
  private final Manoeuvre followed;
  private final Knot state = new Knot();
  private final Command held = new Command(2);
  private boolean following;
  private double decidedAt = Double.NaN;
  private double calledAt;
  private boolean started;
  private boolean startOverlaps;

  public VehiclePlatform(Vehicle vehicle, IcsGuard guard) {
    this.vehicle = vehicle;
    this.guard = guard;
    drive = vehicle.drive();
    start = new Manoeuvre(vehicle);
    backup = new Manoeuvre(vehicle);
    followed = new Manoeuvre(vehicle);
  }

  @Override
  public Wiring wiring() {
    Wiring.Timing timing = drive.bounds().map(VehiclePlatform::timing).orElse(TIMING);
    return new Wiring(List.of(drive.release().kind()), drive.extras(), timing);
  }

  private static Wiring.Timing timing(Tracking bounds) {
    double period = 1 / bounds.rate();
    return new Wiring.Timing(period, bounds.latency(), period + bounds.latency());
  }

  @Override
  public Decision track(Input.Trigger trigger, Shield<Manoeuvre> shield) {
    double time = trigger.time();
    if (trigger instanceof Input.Odometry odometry && measure(odometry)) {
      // Of calls that jitter, the one nearest to the end of the step decides anew.
      double early = Math.max(1e-6, (time - calledAt) / 2);
      calledAt = time;
      if (!(time >= decidedAt && time < decidedAt + vehicle.step() - early)) {
        decidedAt = time;
        hold(time, select(time, shield));
      } else if (drive.bounds().isPresent()) {
        hold(time, held.reason);
      }
    } else {
      // The last escape goes on by the clock.
      decidedAt = Double.NaN;
      hold(time, EscapeStatus.NO_STATE);
    }
    return Decision.of(held.reason, drive.setpoint(time, held.values[0], held.values[1]));
  }

  /** Takes a measurement, unless it is not finite or absurd. */
  private boolean measure(Input.Odometry odometry) {
    state.set(odometry.state());
    drive.complete(odometry, state);
    // Written so that NaN fails.
    return Math.abs(odometry.time()) < 1e12
        && Math.abs(state.x) + Math.abs(state.y) < 1e9
        && Math.abs(state.speed) + Math.abs(state.vx) + Math.abs(state.vy) + Math.abs(state.turn)
            < 1e6;
  }

  private Reason select(double time, Shield<Manoeuvre> shield) {
    startOverlaps |= !started && guard.checker().fixedClearance(time, state) <= 0;
    started = true;
    boolean kept = drive.keptBounds();
    if (kept && vehicle.admits(state)) {
      return shield.select(start.begin(time, state));
    }
    vehicle.pullUp(backup.begin(time, state));
    shield.impose(backup);
    return kept ? EscapeStatus.OFF_MODEL : EscapeStatus.OFF_BOUNDS;
  }

  private void hold(double time, Reason why) {
    if (following && Double.isFinite(time)) {
      followed.inputs(followed.indexAt(time), held, why);
    } else {
      held.set(0, 0, why);
    }
  }

  @Override
  public boolean backups(Manoeuvre motion, Predicate<Manoeuvre> taken) {
    Prediction blocker = null;
    for (int which = 0; which < (guard.settings.swerves() ? vehicle.brakes() : 1); which++) {
      if (guard.spend() && vehicle.brake(backup.begin(motion, motion.steps()), which)) {
        if (taken.test(backup)) {
          return true;
        }
        blocker = blocker == null ? guard.checker().blocker().orElse(null) : blocker;
      }
    }
    return blocker != null
        && guard.settings.promised() == Grade.CLEAR
        && guard.spend()
        && guard.checker().imitate(backup.begin(motion, motion.steps()), blocker)
        && taken.test(backup);
  }

  @Override
  public void follow(Manoeuvre committed) {
    followed.set(committed);
    following = true;
  }

  @Override
  public List<Setpoint> release() {
    return List.of(drive.release());
  }

  @Override
  public List<String> failures() {
    return startOverlaps && guard.settings.promised() != Grade.NOTHING
        ? List.of("the start is not viable: the robot overlaps an obstacle or a wall")
        : List.of();
  }
}
