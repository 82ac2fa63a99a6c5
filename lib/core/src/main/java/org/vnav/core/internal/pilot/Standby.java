package org.vnav.core.internal.pilot;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Pilot;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;

/**
 * The pilot of a robot that has nowhere to go. It brakes, and stays while that is viable. When the
 * end of that comes into sight it finds a slow way out, and takes it a second before the way
 * closes. Like every pilot it chooses among viable controls, so a search that fails costs only
 * comfort. It searches at most once in a call. Not thread-safe.
 */
public final class Standby implements Pilot {
  /** Seconds before the end of viable rest at which a way out is first looked for. */
  private static final double FORESIGHT = 30;

  /** Seconds to spare with which the robot leaves. */
  private static final double RESERVE = 1;

  /** Where no place is good for ever, seconds for which the next must outlast this one. */
  private static final double RESPITE = 10;

  /** Seconds between rounds of searches that find nothing. */
  private static final double PATIENCE = 4;

  private static final long NEVER = Long.MAX_VALUE;

  /** One search: how fast the way may be, and whether it must end where rest is good for ever. */
  private record Attempt(int topLevel, boolean forEver) {}

  /**
   * A way out.
   *
   * @param from the state in which to take it, at the step of the departure
   */
  @SuppressWarnings("ArrayRecordComponent") // Exits are never compared.
  private record Exit(LatticeState from, byte[] controls, Attempt attempt) {}

  private final Kernel kernel;
  private final Lattice lattice;
  private final WayOut ways;
  private final Pilot slowest = Reactive.brake();
  private final List<Attempt> attempts;
  private final WorldSeen world;
  private boolean canRest;
  private final LatticeState expected = new LatticeState().set(-1, 0, 0, 0, 0);
  private final LatticeState stop = new LatticeState();
  private final LatticeState probe = new LatticeState();

  /** The first state in which rest is not viable, at the place that the robot has or is leaving. */
  private final LatticeState threat = new LatticeState();

  /** The way out that is kept in hand while the robot waits. */
  private @Nullable Exit planned;

  /** The way out that the robot is on. */
  private @Nullable Exit taken;

  private boolean makingWay;
  private int nextAttempt;
  private long failedAt = -1;

  public Standby(Kernel kernel) {
    this.kernel = kernel;
    lattice = kernel.lattice();
    ways = new WayOut(kernel);
    world = new WorldSeen(kernel);
    canRest = new Refuge(kernel, 0).mayExist();
    int top = lattice.levels();
    int gentle = Math.max(1, top / 3);
    attempts =
        Stream.of(
                new Attempt(gentle, true),
                new Attempt(Math.min(top, 2 * gentle), true),
                new Attempt(top, true),
                new Attempt(gentle, false),
                new Attempt(top, false))
            .distinct()
            .toList();
  }

  /** Runs the search once for nothing, so that its slow first run is not in a control loop. */
  public static void warmUp(Kernel kernel, Vec2 place) {
    Lattice lattice = kernel.lattice();
    if (lattice.phases() > 1) {
      new WayOut(kernel).warmUp(lattice.nearest(0, place, Vec2.ZERO), lattice.levels());
    }
  }

  @Override
  public int choose(LatticeState state, int controls) {
    forgetOldWorld();
    if (taken != null
        && (!state.sameAs(expected) || state.step - taken.from().step >= taken.controls().length)) {
      taken = null;
    }
    makingWay = taken != null || !prepare(state);
    int control;
    if (taken != null) {
      control = taken.controls()[(int) (state.step - taken.from().step)];
    } else {
      control = makingWay ? slowest.choose(state, controls) : WayOut.brake(state);
    }
    expected.set(state).advance(control);
    return control;
  }

  private void forgetOldWorld() {
    if (world.hasChanged()) {
      canRest = new Refuge(kernel, 0).mayExist();
      planned = null;
      taken = null;
      failedAt = -1;
    }
  }

  /** Whether the last choice was anything but plain braking or rest. */
  public boolean isMakingWay() {
    return makingWay;
  }

  /** While the robot makes way: the state, with its step, at which staying would have failed. */
  public LatticeState threat() {
    return threat;
  }

  /** Whether a robot that is at rest in a state can stay for one more step and still leave well. */
  public boolean canWait(LatticeState rest) {
    forgetOldWorld();
    long deadline = deadline(rest);
    if (deadline == NEVER) {
      planned = null;
      nextAttempt = 0;
      return true;
    }
    threat.set(deadline, rest.i, rest.j, 0, 0);
    if (planned == null || !waitsFor(rest, planned.from(), deadline)) {
      planned = search(rest, deadline, true);
    } else if (planned.from().step == rest.step) {
      planned = postponed(planned, deadline);
    }
    return rest.step < (planned == null ? deadline : planned.from().step);
  }

  /** True if the robot is to brake or rest. Otherwise it takes a way out, if there is one. */
  private boolean prepare(LatticeState state) {
    if (!ways.brakeToRest(stop.set(state))) {
      threat.set(stop);
      planned = null;
      taken = search(state, stop.step, false);
      return false;
    }
    if (canWait(stop) || stop.step > state.step) {
      return true;
    }
    taken = planned;
    planned = null;
    return false;
  }

  private static boolean waitsFor(LatticeState rest, LatticeState departure, long deadline) {
    return rest.i == departure.i
        && rest.j == departure.j
        && rest.step <= departure.step
        && departure.step <= deadline;
  }

  /** The first step at which rest is not viable, if that is within sight. */
  private long deadline(LatticeState rest) {
    long ahead = steps(FORESIGHT);
    long end = rest.step + (lattice.repeats() ? Math.min(lattice.phases(), ahead) : ahead);
    for (probe.set(rest); probe.step < end; probe.step++) {
      if (!Controls.contains(kernel.controls(probe), Controls.COAST)) {
        return probe.step;
      }
    }
    return NEVER;
  }

  /** Makes the next attempt, from the gentlest on. */
  private @Nullable Exit search(LatticeState from, long deadline, boolean atRest) {
    boolean patient = failedAt >= 0 && Math.abs(from.step - failedAt) < steps(PATIENCE);
    if (!canRest || patient) {
      return null;
    }
    Attempt attempt = attempts.get(nextAttempt);
    Exit exit = tryFrom(from, deadline, attempt);
    if (exit != null) {
      nextAttempt = 0;
      return atRest ? latest(exit, deadline) : exit;
    }
    if (++nextAttempt == attempts.size()) {
      nextAttempt = 0;
      failedAt = from.step;
    }
    return null;
  }

  private @Nullable Exit tryFrom(LatticeState from, long deadline, Attempt attempt) {
    LatticeState start = new LatticeState().set(from);
    byte[] controls = ways.find(start, attempt.topLevel(), until(deadline, attempt));
    return controls == null || controls.length == 0 ? null : new Exit(start, controls, attempt);
  }

  /** The step up to which rest must be viable at the end of a way out. */
  private long until(long deadline, Attempt attempt) {
    return attempt.forEver() ? WayOut.FOR_EVER : deadline + steps(RESPITE);
  }

  /** The same way at the last step at which it is open, and would be after the reserve too. */
  private Exit latest(Exit exit, long deadline) {
    long until = until(deadline, exit.attempt());
    LatticeState from = new LatticeState().set(exit.from());
    long openFor = 0;
    for (from.step = deadline; from.step > exit.from().step; from.step--) {
      openFor = ways.isOpen(exit.controls(), from, until) ? openFor + 1 : 0;
      if (openFor > steps(RESERVE)) {
        break;
      }
    }
    return new Exit(from, exit.controls(), exit.attempt());
  }

  /** A way that closes long before the robot must be gone may have a later one beside it. */
  private Exit postponed(Exit due, long deadline) {
    LatticeState later = new LatticeState().set(due.from());
    later.step += 2 * steps(RESERVE);
    if (later.step + due.controls().length >= deadline) {
      return due;
    }
    Exit other = tryFrom(later, deadline, due.attempt());
    return other == null || other.controls().length > 2 * due.controls().length
        ? due
        : latest(other, deadline);
  }

  private long steps(double seconds) {
    return (long) Math.ceil(seconds / lattice.step());
  }
}
