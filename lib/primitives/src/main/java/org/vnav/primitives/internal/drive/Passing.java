package org.vnav.primitives.internal.drive;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Intervention;
import org.vnav.core.control.Reason;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.LatestRequest;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.primitives.internal.direct.DirectFilter;
import org.vnav.primitives.internal.direct.DirectFilter.Answer;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.tube.Enclosure;
import org.vnav.primitives.internal.tube.Occupancy;

/**
 * Says when a filter passes requests on directly, with no reference, and answers them then. It does
 * so far from movers and rules, and near them while the kernel has no room. Not thread-safe.
 */
final class Passing {
  private enum Stage {
    OFF,
    /** Moving away from a still obstacle that is too near for a proof. */
    EDGING,
    ON
  }

  private final LatestRequest request;
  private final EnclosureKeeper odometer;

  private PrimitiveKernel kernel;

  private DirectFilter filter;
  private Stage stage = Stage.OFF;

  Passing(
      PrimitiveKernel kernel,
      DirectFilter filter,
      LatestRequest request,
      EnclosureKeeper odometer) {
    this.kernel = kernel;
    this.filter = filter;
    this.request = request;
    this.odometer = odometer;
  }

  void end() {
    stage = Stage.OFF;
  }

  @Nullable Occupancy stopsWithin() {
    return stage == Stage.ON ? filter.stopsWithin() : null;
  }

  /** Goes on in a changed world. False if the stop that it had in hand is unsafe there. */
  boolean keepTo(PrimitiveKernel next) {
    DirectFilter former = filter;
    kernel = next;
    filter = DirectFilter.of(next).orElseThrow();
    return stage != Stage.ON || filter.succeed(former);
  }

  /**
   * The command for the newest measurement; null if that is left to a reference.
   *
   * @param now the measurement's time, by the clock of the requests
   * @param follows whether there is a reference
   * @param stopping whether the robot must first come to rest, as after a fault
   * @param hold a reason not to heed the request
   * @param anchor begins a reference at some rates, if it can
   */
  @Nullable Answer decide(
      double now,
      boolean follows,
      boolean stopping,
      @Nullable Reason hold,
      Predicate<Maneuver.Rates> anchor) {
    Enclosure state = odometer.state();
    if (stage == Stage.OFF
        && ((stopping && !odometer.isStill()) || (follows && filter.needsKernel(state, true)))) {
      return null;
    }
    Setpoint.Velocity asked =
        hold == null && request.usableAt(now) instanceof Setpoint.Velocity velocity
            ? velocity
            : null;
    if (stage != Stage.ON && !filter.begin(state)) {
      stage = Stage.OFF;
      return follows ? null : tooNear(state, asked != null && !wanted(asked, false).isRest());
    }
    boolean near = filter.needsKernel(state, false);
    Maneuver.Rates seen = odometer.isStill() ? Maneuver.Rates.REST : odometer.measured();
    if (near && anchor.test(kernel.table().limits().cut(seen.speed(), seen.turnRate()))) {
      stage = Stage.OFF;
      return null;
    }
    stage = Stage.ON;
    if (asked == null) {
      return filter.answer(state, Maneuver.Rates.REST, hold != null ? hold : Intervention.SILENT);
    }
    Maneuver.Rates wanted = wanted(asked, near);
    Answer answer =
        filter.answer(state, wanted, TwistFilter.followed(wanted, body(asked), asked.yawRate()));
    if (answer.command().isRest() && filter.isWedged(state, wanted)) {
      stage = Stage.EDGING;
    }
    return answer;
  }

  /** A robot that nothing can reach makes no unproved move unless it is asked to move. */
  private @Nullable Answer tooNear(Enclosure state, boolean asked) {
    if (!asked) {
      return filter.needsKernel(state, false)
          ? null
          : new Answer(Maneuver.Rates.REST, Status.OUTSIDE_KERNEL);
    }
    Maneuver.Rates away = filter.wayOut(state).orElse(null);
    stage = away == null ? Stage.OFF : Stage.EDGING;
    return away == null ? null : new Answer(away, Status.RECOVERING);
  }

  private Vec2 body(Setpoint.Velocity asked) {
    return asked.inBody(odometer.state().middle().angle());
  }

  /** A reference is slower than the robot, so one can only begin within its limits. */
  private Maneuver.Rates wanted(Setpoint.Velocity asked, boolean asAReference) {
    return asAReference
        ? kernel.table().limits().cut(body(asked).x(), asked.yawRate())
        : kernel.tube().limited(body(asked).x(), asked.yawRate());
  }
}
