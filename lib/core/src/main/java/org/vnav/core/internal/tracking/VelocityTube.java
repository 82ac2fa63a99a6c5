package org.vnav.core.internal.tracking;

import java.util.LinkedHashMap;
import java.util.Map;
import org.vnav.core.InputException;
import org.vnav.core.internal.Text;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/**
 * How far a base that takes velocities strays from its reference, along each axis of the map.
 *
 * <p>The bounds hold for any delay up to {@link #age}, however it varies, for any lag up to {@link
 * #lag}, and for slip and measurement errors that change in any way, steps included. The proof,
 * with these letters, is in {@code docs/methods/tracking-proofs.md}. Immutable.
 */
public final class VelocityTube {
  /** Radians per second at which a robot at {@code max_speed} may always turn. */
  private static final double CRUISING_TURN = 0.1;

  /** The share of {@code max_speed} that a chosen acceleration may lose to late commands. */
  private static final double LATE_SHARE = 0.07;

  /** The share of a M at which what is left of a start counts as settled. */
  private static final double SETTLED = 1 / 32.0;

  /**
   * How a base answers, in seconds.
   *
   * @param age D
   * @param lag T
   * @param lead M
   * @param reaction δ: the most that the age and the lag are together
   */
  private record Timing(double age, double lag, double lead, double reaction) {
    static Timing of(Tracking bounds) {
      double period = 1 / bounds.rate();
      double age = period + bounds.latency();
      // With no lag given, latency is that of the delay and the lag together, shared in any way.
      return bounds.takesVelocities()
          ? new Timing(age, bounds.lag(), age / 2 + bounds.lag() * LN_2, age + bounds.lag())
          : new Timing(age, bounds.latency(), period / 2 + bounds.latency() * LN_2, age);
    }
  }

  private static final double LN_2 = StrictMath.log(2);

  private final Tracking bounds;
  private final DoubleIntegrator robot;
  private final Timing timing;
  private final double reserve;
  private final double slip;
  private final double turning;
  private final double slew;

  /** A tube that allows so many m/s for slip, and for commanded turns. */
  private VelocityTube(
      Tracking bounds, DoubleIntegrator robot, double reserve, double slip, double turning) {
    this.bounds = bounds;
    this.robot = robot;
    this.reserve = reserve;
    this.slip = slip;
    this.turning = turning;
    timing = Timing.of(bounds);
    // R ≤ d / (H + D). More would hardly narrow the tube, and the feedback would ring.
    slew = Math.min(reserve, steadyDrift() / (horizon() + age() / 2));
  }

  /**
   * The tube of a world with {@code tracking}. If that was written for accelerations, it is the
   * most tolerant one inside the margins of {@link Tube}, so that one kernel serves both.
   *
   * @throws InputException if the reserve leaves the lattice no acceleration
   */
  public static VelocityTube of(World world) {
    Tracking bounds = world.tracking().orElseThrow();
    DoubleIntegrator robot = world.doubleIntegrator();
    return bounds.takesVelocities() ? of(bounds, robot) : of(world, Tube.margins(world));
  }

  /** The same for a kernel of that world, whose margins may keep more in reserve. */
  public static VelocityTube of(World world, Margins margins) {
    Tracking bounds = world.tracking().orElseThrow();
    return bounds.takesVelocities()
        ? withReserve(world, margins.reserve())
        : inside(margins, bounds, world.doubleIntegrator());
  }

  /** For a base that takes velocities, with at least so many m/s² in reserve. */
  static VelocityTube withReserve(World world, double reserve) {
    VelocityTube own = of(world);
    return reserve <= own.reserve
        ? own
        : new VelocityTube(own.bounds, own.robot, reserve, own.slip, own.turning);
  }

  private static VelocityTube of(Tracking bounds, DoubleIntegrator robot) {
    Timing timing = Timing.of(bounds);
    double most = robot.maxAcceleration();
    double reserve =
        bounds.reserve() > 0
            ? bounds.reserve()
            : most - Math.min(most / 2, LATE_SHARE * robot.maxSpeed() / timing.lead);
    if (reserve >= most) {
      throw new InputException(
          "tracking.reserve "
              + Text.number(reserve)
              + " leaves the lattice nothing of max_acceleration "
              + Text.number(most),
          "leave reserve out, and vnav chooses it");
    }
    double turning = CRUISING_TURN * timing.reaction * Math.min(robot.maxSpeed(), robot.topSpeed());
    return new VelocityTube(bounds, robot, reserve, bounds.commandError(), turning);
  }

  /** Shares all that the margins leave between slip and turning. */
  private static VelocityTube inside(Margins margins, Tracking bounds, DoubleIntegrator robot) {
    // A steady force leaves a servo off by the disturbance times its lag.
    double slip = bounds.disturbance() * bounds.latency();
    VelocityTube best = null;
    double spare = 0;
    for (double more = margins.velocity() / 8; more > margins.velocity() * 1e-6; more /= 2) {
      double half = spare + more;
      VelocityTube wider = new VelocityTube(bounds, robot, margins.reserve(), slip + half, half);
      if (wider.position() <= margins.position() && wider.velocity() <= margins.velocity()) {
        best = wider;
        spare = half;
      }
    }
    if (best == null) {
      throw new InputException(
          "these tracking bounds leave no room for commanding velocities",
          "describe the base with tracking.command: velocity");
    }
    return best;
  }

  /** What the solver tightens the rules by. */
  Margins margins() {
    return new Margins(reserve, position(), velocity(), bounds.clockError());
  }

  /** D, in seconds: the oldest that the measurement behind the acting command can be. */
  public double age() {
    return timing.age;
  }

  /** T, in seconds: the longest time constant of the wheels. */
  public double lag() {
    return timing.lag;
  }

  /** δ, in seconds: the most that age and lag are together. */
  public double reaction() {
    return timing.reaction;
  }

  /** M = D/2 + T ln 2, in seconds: by so much the reference's velocity is sent early. */
  public double lead() {
    return timing.lead;
  }

  /** c, in m/s. */
  public double slip() {
    return slip;
  }

  /** a M, in m/s: the most that the wheels are off the reference for being early or late. */
  public double lateness() {
    return (robot.maxAcceleration() - reserve) * lead();
  }

  /** ε, in m/s: what may be left of a start's mismatch when the reference first accelerates. */
  public double settled() {
    return SETTLED * lateness();
  }

  /** In m/s: the greatest length of a command. */
  public double fastest() {
    return Math.min(robot.topSpeed(), Math.sqrt(2) * robot.maxSpeed());
  }

  /** h + δ Ω, in radians: by so much a base that is told to turn at Ω rad/s misses its way. */
  public double skew(double turnRate) {
    return bounds.headingError() + reaction() * (turnRate + bounds.turnError());
  }

  /** B, in m/s: all that heading error and turning may add to the velocity. */
  public double steering() {
    return skew(0) * fastest() + turning;
  }

  private double steadyDrift() {
    return slip + steering() + lateness() + settled();
  }

  /** R, in m/s²: the fastest that the feedback changes. */
  public double slew() {
    return slew;
  }

  /** d = c + B + a M + ε + R D/2, in m/s: all that pushes the error, and the feedback's limit. */
  public double drift() {
    return steadyDrift() + slew * age() / 2;
  }

  /** T′ = max(T, D/2), in seconds: the time constant with which past feedback is remembered. */
  public double memory() {
    return Math.max(lag(), age() / 2);
  }

  /** H = T′ exp(D / 2T′), in seconds: remembered feedback times this is still to take effect. */
  public double horizon() {
    return memory() * StrictMath.exp(age() / 2 / memory());
  }

  /** E = nₚ + H d + d²/R + 3 R D²/8, in metres from the reference. */
  public double position() {
    double d = drift();
    return bounds.positionError() + horizon() * d + d * d / slew + 3 * slew * age() * age() / 8;
  }

  /** The same, some seconds after the reference was started at a measurement. */
  public double positionAfter(double seconds) {
    return Math.min(position(), bounds.positionError() + velocity() * seconds);
  }

  /** V = 2 d, in m/s from the reference. */
  public double velocity() {
    return 2 * drift();
  }

  /** d + c + B, in m/s: the most that an axis outruns the fastest of its reference. */
  public double overspeed() {
    return drift() + slip + steering();
  }

  /** Metres of {@link #position} by the key that they are due to. */
  Map<String, Double> shares() {
    double perDrift = (position() - bounds.positionError()) / drift();
    double late = lateness() + settled() + turning + slew * age() / 2;
    double lagging = late * lag() * LN_2 / lead();
    Map<String, Double> shares = new LinkedHashMap<>();
    shares.put("position_error", bounds.positionError());
    shares.put("command_error", perDrift * slip);
    shares.put("heading_error", perDrift * bounds.headingError() * fastest());
    shares.put("turn_error", perDrift * reaction() * bounds.turnError() * fastest());
    shares.put("lag", perDrift * lagging);
    shares.put("latency", perDrift * (late - lagging));
    return shares;
  }

  /** One line for people. */
  String describe() {
    return "within "
        + Text.number(position(), 3)
        + " m and "
        + Text.number(velocity(), 3)
        + " m/s of the reference per axis (velocity commands; feedback adds up to "
        + Text.number(drift(), 3)
        + " m/s, and needs "
        + Text.number(slew, 3)
        + " of the "
        + Text.number(reserve, 3)
        + " m/s^2 reserved"
        + (reserve == bounds.reserve() ? ")" : ", which vnav chose)");
  }
}
