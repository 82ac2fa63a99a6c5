package org.vnav.core.internal.tracking;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.vnav.core.InputException;
import org.vnav.core.internal.Text;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.Tracking.TubeKind;
import org.vnav.core.world.World;

/**
 * Feedback gains, and how far they let a real robot stray from its reference along each axis.
 *
 * <p>The bounds hold for every disturbance and measurement error within the {@link Tracking}
 * bounds, however the age of the acting command varies up to {@link #age}, and with the command
 * clamped to the robot's acceleration. The proof, with these letters, is in {@code
 * docs/methods/tracking-proofs.md}. Immutable.
 */
public final class Tube {
  /** 1/s. A faster loop would stir up what the model leaves out, such as the motors' own lag. */
  private static final double HIGHEST_GAIN = 25;

  /** λ / kd: the least that is of use, that of the wide tube, and that of critical damping. */
  private static final double LEAST_SHARE = 1 / 8.0;

  private static final double MILD_SHARE = 1 / 4.0;
  private static final double FIRM_SHARE = 1 / 2.0;

  private final Tracking bounds;
  private final double acceleration;
  private final double age;
  private final double kd;
  private final double window;
  private final double lambda;

  /** The loop whose slow pole is at {@code share} of the velocity gain. */
  private Tube(Tracking bounds, double maxAcceleration, double reserve, double share) {
    this.bounds = bounds;
    acceleration = maxAcceleration - reserve;
    age = 1 / bounds.rate() + bounds.latency();
    // The proof needs kd ≤ 1 / (e D). Velocity noise may use an eighth of the acceleration.
    double quiet = maxAcceleration / (8 * bounds.velocityError());
    kd = Math.min(1 / (Math.E * age), Math.min(quiet, HIGHEST_GAIN));
    // W = √(8 D / kd) makes the velocity bound least.
    window = Math.sqrt(8 * age / kd);
    lambda = share * kd;
  }

  /**
   * The tube for a world's {@code tracking} block, if it has one for accelerations. It is the wide
   * one unless the block asks for the other.
   *
   * @throws InputException if the reserve is too small, saying how much is needed
   */
  public static Optional<Tube> of(World world) {
    return world
        .tracking()
        .filter(bounds -> !bounds.takesVelocities())
        .map(bounds -> of(bounds, world.doubleIntegrator().maxAcceleration()));
  }

  /**
   * The tube that goes with a kernel's margins: the world's own if they have room for that, and
   * otherwise the narrow one for their reserve.
   */
  public static Optional<Tube> of(World world, Margins margins) {
    return of(world)
        .map(own -> own.position() <= margins.position() ? own : narrow(world, margins.reserve()));
  }

  private static Tube narrow(World world, double reserve) {
    Tracking bounds = world.tracking().orElseThrow();
    return of(
        bounds.withReserve(Math.max(reserve, bounds.reserve())).withTube(TubeKind.NARROW),
        world.doubleIntegrator().maxAcceleration());
  }

  /** The margins of the narrowest tube that keeps so many m/s² in reserve. */
  public static Margins narrowest(World world, double reserve) {
    return TubeWidth.takesVelocities(world)
        ? VelocityTube.withReserve(world, reserve).margins()
        : narrow(world, reserve).margins();
  }

  /** The margins that the controller needs of a kernel which has some. */
  public static Margins needed(World world, Margins given) {
    return TubeWidth.takesVelocities(world)
        ? narrowest(world, given.reserve())
        : of(world, given).map(Tube::margins).orElse(Margins.NONE);
  }

  /**
   * The margins that a world's {@code tracking} block calls for, whatever its mission.
   *
   * @throws InputException if the reserve is too small, saying how much is needed
   */
  public static Margins margins(World world) {
    if (world.tracking().isEmpty()) {
      return Margins.NONE;
    }
    Tracking bounds = world.tracking().get();
    if (bounds.takesVelocities()) {
      return VelocityTube.of(world).margins();
    }
    return of(world).orElseThrow().margins();
  }

  private Margins margins() {
    return new Margins(bounds.reserve(), position(), velocity(), bounds.clockError());
  }

  /** Whether this is the narrow tube, by whose own square fixed obstacles are grown. */
  public boolean isNarrow() {
    return bounds.tube() == TubeKind.NARROW;
  }

  static Tube of(Tracking bounds, double maxAcceleration) {
    double reserve = bounds.reserve();
    if (reserve >= maxAcceleration) {
      throw new InputException(
          "tracking.reserve "
              + Text.number(reserve)
              + " leaves the lattice nothing of max_acceleration "
              + Text.number(maxAcceleration),
          advice(bounds, maxAcceleration));
    }
    DoublePredicate fits = share -> new Tube(bounds, maxAcceleration, reserve, share).fits(reserve);
    // The tube widens as 1 / λ. Below half the preferred λ it would surprise more than it helps.
    if (!fits.test(LEAST_SHARE)) {
      throw new InputException(
          "tracking.reserve " + Text.number(reserve) + " is too small to hold the robot in a tube",
          advice(bounds, maxAcceleration));
    }
    double most = bounds.tube() == TubeKind.NARROW ? FIRM_SHARE : MILD_SHARE;
    double share = fits.test(most) ? most : bisect(fits, LEAST_SHARE, most);
    return new Tube(bounds, maxAcceleration, reserve, share);
  }

  /** The least reserve, in m/s², that gives the full gains. That in {@code bounds} is ignored. */
  public static double fullReserve(Tracking bounds, double maxAcceleration) {
    return neededReserve(bounds, maxAcceleration, MILD_SHARE);
  }

  private static String advice(Tracking bounds, double maxAcceleration) {
    double least = neededReserve(bounds, maxAcceleration, LEAST_SHARE);
    double best = neededReserve(bounds, maxAcceleration, MILD_SHARE);
    if (least >= maxAcceleration) {
      return "these bounds need a reserve of "
          + Text.number(least)
          + " m/s^2 or more: raise max_acceleration above that, or lower the disturbance and the"
          + " errors";
    }
    return "give a reserve of at least "
        + Text.number(least)
        + " m/s^2"
        + (best < maxAcceleration ? "; " + Text.number(best) + " gives the full gains" : "");
  }

  /** The least reserve for a choice of λ, rounded up to 0.001 m/s². */
  private static double neededReserve(Tracking bounds, double maxAcceleration, double share) {
    double needed = new Tube(bounds, maxAcceleration, maxAcceleration, share).demand();
    if (needed < maxAcceleration) {
      needed =
          bisect(r -> new Tube(bounds, maxAcceleration, r, share).fits(r), maxAcceleration, needed);
    }
    return Math.ceil(needed * 1000) / 1000;
  }

  /** The value nearest to {@code bad} that passes a monotone test, which {@code good} passes. */
  private static double bisect(DoublePredicate test, double good, double bad) {
    for (int k = 0; k < 50; k++) {
      double middle = (good + bad) / 2;
      if (test.test(middle)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }

  /** w + λ V: the reserve that the proof needs. */
  private double demand() {
    return bounds.disturbance() + lambda * loopVelocity();
  }

  private boolean fits(double reserve) {
    return demand() <= reserve;
  }

  /** Y = w + m + kp nₚ + kd nᵥ: all that pushes the error, in m/s². */
  private double push() {
    return bounds.disturbance()
        + switchError()
        + positionGain() * bounds.positionError()
        + kd * bounds.velocityError();
  }

  /** D, in seconds: the oldest that the measurement behind the acting command can be. */
  public double age() {
    return age;
  }

  /** W, in seconds: feedback follows the mean of the reference over a centred window this long. */
  public double window() {
    return window;
  }

  /** kp = λ (kd − λ), in 1/s². */
  public double positionGain() {
    return lambda * (kd - lambda);
  }

  /** kd, in 1/s. */
  public double velocityGain() {
    return kd;
  }

  /** m = a D / W, in m/s²: the most that a switch of the reference is off for coming late. */
  public double switchError() {
    return acceleration * age / window;
  }

  /** S, in 1/s: λ² D in the wide tube. The proof holds with 0, as in the narrow one. */
  private double slack() {
    return isNarrow() ? 0 : lambda * lambda * age;
  }

  /** V = 2 Y / (kd − S), in m/s from the smoothed reference. */
  public double loopVelocity() {
    return 2 * push() / (kd - slack());
  }

  /** E = (Y + S V) / kp, in metres from the smoothed reference. */
  public double loopPosition() {
    return (push() + slack() * loopVelocity()) / positionGain();
  }

  /** E + a W² / 24, in metres from the reference. */
  public double position() {
    return loopPosition() + acceleration * window * window / 24;
  }

  /** The same, some seconds after the reference was started at a measurement. */
  public double positionAfter(double seconds) {
    // |e| ≤ E − (E − nₚ) exp(−λ t)
    return position()
        - (loopPosition() - bounds.positionError()) * StrictMath.exp(-lambda * seconds);
  }

  /** V + a W / 4, in m/s from the reference. */
  public double velocity() {
    return loopVelocity() + acceleration * window / 4;
  }

  /** Metres of {@link #position} by the key that they are due to. */
  Map<String, Double> shares() {
    double perPush = loopPosition() / push();
    Map<String, Double> shares = new LinkedHashMap<>();
    shares.put("position_error", perPush * positionGain() * bounds.positionError());
    shares.put("velocity_error", perPush * kd * bounds.velocityError());
    shares.put("disturbance", perPush * bounds.disturbance());
    shares.put("latency", position() - loopPosition() + perPush * switchError());
    return shares;
  }

  /** One line for people. */
  public String describe() {
    return "within "
        + Text.number(position(), 3)
        + " m and "
        + Text.number(velocity(), 3)
        + " m/s of the reference per axis ("
        + (isNarrow() ? "narrow; " : "")
        + "gains "
        + Text.number(positionGain(), 3)
        + " /s^2 and "
        + Text.number(kd, 3)
        + " /s; feedback needs "
        + Text.number(demand(), 3)
        + " of the "
        + Text.number(bounds.reserve())
        + " m/s^2 reserved)";
  }
}
