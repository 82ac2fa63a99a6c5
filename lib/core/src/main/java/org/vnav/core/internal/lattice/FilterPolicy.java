package org.vnav.core.internal.lattice;

import java.util.Map;
import java.util.Optional;
import org.vnav.core.InputException;
import org.vnav.core.control.Intervention;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.control.WhenStopped;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Require;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.filter.Containment;
import org.vnav.core.internal.pilot.Refuge;
import org.vnav.core.internal.pilot.Standby;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.internal.tracking.Overspeed;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;

/**
 * Proposes what a commander asks for, or else the nearest input that stays in the kernel for some
 * steps (Kalisiak 2007, chapter 5). Its reasons are {@link Intervention}s.
 */
public final class FilterPolicy implements Policy<LatticePath> {
  /** Seconds that the filter looks ahead, unless told otherwise. */
  public static final double LOOK_AHEAD = 1;

  private static final int MOST_STEPS = 200;

  /** In m/s or m/s²: what is smaller is zero but for rounding. */
  private static final double NEGLIGIBLE = 1e-6;

  private final Lattice lattice;
  private final RuleCheck check;
  private final KernelEnvelope envelope;
  private final Containment containment;
  private final LatticePlatform platform;
  private final LatticePath step;
  private final Evasion evasion;
  private final Refuge refuge;
  private final Standby standby;
  private final WhenStopped whenStopped;
  private final Kernel kernel;
  private final int horizon;
  private final double timeout;
  private final Overspeed overspeed;
  private final double[] request = new double[2];
  private final double[] standStill = new double[2];
  private final double[] applied = new double[2];
  private final Arc probe = new Arc();
  private final Arc breach = new Arc();
  private final LatticeState stop = new LatticeState();
  private long decisions;
  private long corrections;
  private boolean velocity;
  private boolean limited;
  private Demand demand = Demand.SILENCE;
  private double requestedAt = Double.NaN;
  private double timeToBreach = Double.POSITIVE_INFINITY;

  /** Whether a pilot has taken over a stopped robot, for which plain braking was not enough. */
  private boolean piloted;

  /**
   * Makes a filter.
   *
   * @param lookAhead T_h, in seconds: longer gives earlier and milder corrections, 0 the latest
   * @param blending whether a correction is weakened while the breach is far off
   * @param timeout seconds after which a request lapses, and the robot stops safely
   */
  public FilterPolicy(
      LatticePlatform platform,
      double lookAhead,
      boolean blending,
      double timeout,
      WhenStopped whenStopped) {
    this.platform = platform;
    kernel = platform.kernel;
    this.whenStopped = whenStopped;
    lattice = kernel.lattice();
    double steps = Math.rint(Require.notNegative("the look-ahead", lookAhead) / lattice.step());
    if (steps > MOST_STEPS) {
      throw new InputException(
          "a look-ahead of " + Text.number(lookAhead) + " s is over " + MOST_STEPS + " steps",
          "give at most " + Text.number(MOST_STEPS * lattice.step()) + " s");
    }
    horizon = (int) Math.max(1, steps);
    this.timeout = Require.positive("the commander's timeout", timeout);
    check = platform.check;
    envelope = new KernelEnvelope(kernel);
    containment = new Containment(2, horizon, blending);
    refuge = platform.refuge;
    standby = new Standby(kernel);
    step = new LatticePath(kernel);
    evasion = new Evasion(platform);
    overspeed = Overspeed.of(kernel.world(), kernel.margins());
    platform.heed(new Requests());
  }

  private final class Requests implements Wish {
    @Override
    public double turn(double time, State measured) {
      return isHeard(time) ? platform.requestedTurn() : 0;
    }

    @Override
    public Demand demand(double time) {
      return isHeard(time) ? demand : Demand.SILENCE;
    }
  }

  private boolean isHeard(double time) {
    return Math.abs(time - requestedAt) <= timeout;
  }

  @Override
  public Optional<Setpoint.Kind> requests() {
    return Optional.of(Setpoint.Kind.BODY_VELOCITY);
  }

  @Override
  public void observe(Input input) {
    if (input instanceof Input.Request asked) {
      double time = asked.time() + platform.scheduleOffset();
      if (asked.wanted() instanceof Setpoint.Velocity wanted) {
        Vec2 inWorld = wanted.inWorld(platform.heading());
        request(time, inWorld.x(), inWorld.y(), true);
      } else if (asked.wanted() instanceof Setpoint.Acceleration wanted) {
        request(time, wanted.x(), wanted.y(), false);
      }
    }
  }

  /**
   * Asks for a velocity or an acceleration along the world's axes. One that is not finite is
   * silence.
   */
  public void request(double time, double x, double y, boolean isVelocity) {
    double size = Math.max(Math.abs(x), Math.abs(y));
    requestedAt = Double.isFinite(size) ? time : Double.NaN;
    velocity = isVelocity;
    limited = size > envelope.limit(velocity);
    double scale = limited ? envelope.limit(velocity) / size : 1;
    double most =
        overspeed.greatestMultiple(
            scale * x, scale * y, kernel.world().doubleIntegrator().topSpeed());
    if (velocity && most < 1) {
      limited = true;
      scale *= most;
    }
    request[0] = x * scale;
    request[1] = y * scale;
    demand =
        new Demand(
            request[0], request[1], velocity, limited ? Intervention.LIMITED : Intervention.NONE);
  }

  @Override
  public Reason propose(LatticePath start, Shield<LatticePath> shield) {
    timeToBreach = Double.POSITIVE_INFINITY;
    boolean heard = isHeard(platform.now());
    if (heard && (whenStopped == WhenStopped.RETREAT || !asksToStand(start.origin))) {
      piloted = false;
      return follow(start, shield);
    }
    return whenStopped == WhenStopped.RETREAT
        ? retreat(start, shield)
        : hold(start, shield, heard ? Intervention.NONE : Intervention.SILENT);
  }

  @Override
  public void rescue(LatticePath start, Shield<LatticePath> shield) {
    evasion.rescue(start, shield);
  }

  /** No acceleration means standing only for a robot that stands, or did until it made way. */
  private boolean asksToStand(Arc tip) {
    return Math.abs(request[0]) + Math.abs(request[1]) < NEGLIGIBLE
        && (velocity || piloted || Math.abs(tip.vx) + Math.abs(tip.vy) < NEGLIGIBLE);
  }

  private Reason follow(LatticePath start, Shield<LatticePath> shield) {
    envelope.lookFrom(start, shield, request, velocity);
    Containment.Mode mode = containment.filter(envelope, request, applied);
    int steps = containment.stepsToBreach();
    if (steps <= horizon) {
      timeToBreach = steps * lattice.step();
      envelope.predict(request, steps, breach);
    }
    return switch (mode) {
      case FREE -> limited ? Intervention.LIMITED : Intervention.NONE;
      case CORRECTING -> Intervention.CORRECTING;
      case EVADING, OUTSIDE -> Intervention.EVADING;
    };
  }

  /** Brakes and stays, off the lattice if need be, until it is nearly time to make way. */
  private Reason hold(LatticePath start, Shield<LatticePath> shield, Intervention why) {
    piloted =
        piloted
            || !(canBrake(start, shield) && standby.canWait(stop) && envelope.admits(standStill));
    if (!piloted) {
      return why;
    }
    if (!start.onLattice()) {
      return Intervention.MAKING_WAY;
    }
    int control = standby.choose(start.last(), start.viableControls());
    if (standby.isMakingWay()) {
      breach.at(lattice, standby.threat());
      timeToBreach = Math.max(0, breach.start - start.start());
    }
    boolean taken = Evasion.offer(step.set(start).take(control), shield);
    return taken && !standby.isMakingWay() ? why : Intervention.MAKING_WAY;
  }

  /** Brakes if the robot can stay for ever where that ends, and else leaves it to its backup. */
  private Reason retreat(LatticePath start, Shield<LatticePath> shield) {
    piloted =
        piloted
            || !(canBrake(start, shield)
                && refuge.isRefuge(stop.i, stop.j)
                && envelope.admits(standStill));
    return Intervention.SILENT;
  }

  /** Whether plain braking stays in the kernel. Leaves {@link #stop} where that ends. */
  private boolean canBrake(LatticePath start, Shield<LatticePath> shield) {
    envelope.lookFrom(start, shield, standStill, true);
    int steps = lattice.levels() + 1;
    envelope.predict(standStill, steps, probe);
    probe.nearestToEnd(lattice, stop);
    return envelope.stepsToBreach(standStill, steps) > steps;
  }

  /** Seconds for which the last request could be held inside the kernel; infinite if it is safe. */
  public double timeToBreach() {
    return timeToBreach;
  }

  /**
   * What the last request was heading for, if the filter stepped in: an obstacle, the bounds, the
   * map or a rule. It is worked out on demand, and has no effect on later decisions.
   */
  public Optional<String> cause() {
    if (Double.isInfinite(timeToBreach)) {
      return Optional.empty();
    }
    check.allowFor(kernel.margins());
    probe.set(breach);
    for (int k = 0; k <= 2 * lattice.levels() + horizon; k++) {
      ArcVerdict verdict = check.along(probe);
      if (!verdict.safe()) {
        return Optional.of(verdict.cause());
      }
      probe.after(probe).until(probe.start + lattice.step(), 0, 0);
    }
    return Optional.of("a state from which breaking a rule could not be avoided");
  }

  @Override
  public void decided(Input.Trigger trigger, Decision decision) {
    Reason why = decision.reason();
    decisions++;
    if (why == Intervention.CORRECTING
        || why == Intervention.EVADING
        || why == Intervention.MAKING_WAY) {
      corrections++;
    }
  }

  @Override
  public Optional<String> detail(Reason reason) {
    return reason instanceof Intervention && reason != Intervention.NONE
        ? cause()
        : Optional.empty();
  }

  @Override
  public void describe(Map<String, String> values) {
    values.put("time_to_breach", Text.number(timeToBreach, 3));
  }

  @Override
  public void summarize(Map<String, Object> figures) {
    figures.put("share_corrected", (double) corrections / Math.max(1, decisions));
  }
}
