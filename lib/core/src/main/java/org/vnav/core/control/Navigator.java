package org.vnav.core.control;

import java.util.List;
import java.util.Optional;
import org.vnav.core.Promise;
import org.vnav.core.internal.lattice.KernelGuard;
import org.vnav.core.internal.lattice.LatticePath;
import org.vnav.core.internal.lattice.LatticePlatform;
import org.vnav.core.internal.lattice.LatticePlatform.Slowing;
import org.vnav.core.internal.lattice.PilotPolicy;
import org.vnav.core.internal.lattice.TubeTracker;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.kernel.Kernel;

/**
 * Reactive navigation (Bouguerra 2020, Algorithm 3) for a robot that need not be on the lattice. A
 * pilot moves a reference through the kernel, and feedback holds the robot in a tube around it.
 * When an assumption fails the navigator says which, does the least harmful thing and rejoins;
 * {@code docs/reference/tracking.md} has the details.
 *
 * <p>With {@code tracking}, call {@link #decide} for each odometry sample. An ideal plant must also
 * call it at each step boundary, and then gets exactly the lattice's controls. A decision allocates
 * nothing while no assumption fails. Not thread-safe.
 */
public final class Navigator implements Controller {
  private final Kernel kernel;
  private final LatticePlatform platform;
  private final TubeTracker tracker;

  public Navigator(Kernel kernel, Pilot pilot) {
    this(kernel, pilot, WhenStopped.HOLD);
  }

  /** With {@code whenStopped} for a robot that stands when its odometry fails. */
  public Navigator(Kernel kernel, Pilot pilot, WhenStopped whenStopped) {
    this(platform(kernel, whenStopped, Slowing.NEXT_STEP), pilot);
  }

  private Navigator(LatticePlatform platform, Pilot pilot) {
    this(platform, new PilotPolicy(platform, pilot));
  }

  Navigator(LatticePlatform platform, Policy<LatticePath> policy) {
    this.platform = platform;
    kernel = platform.kernel();
    tracker =
        platform.trackerUnder(new Shield<>(platform, policy, List.of(new KernelGuard(platform))));
  }

  static LatticePlatform platform(Kernel kernel, WhenStopped whenStopped, Slowing slowing) {
    return new LatticePlatform(
        kernel,
        new LatticePlatform.Settings(
            whenStopped, false, LatticePlatform.Drive.ACCELERATIONS, slowing),
        Planning.instant());
  }

  /** Why no checked manoeuvre leads from a state into the kernel; empty if one does. */
  public static Optional<String> whyNoJoin(Kernel kernel, double time, State state) {
    return TubeTracker.whyNoJoin(kernel, time, state);
  }

  @Override
  public void decide(double time, State measured, Command out) {
    platform.decide(time, measured, out);
  }

  /**
   * Decides without odometry. The robot follows its own reckoning to a place where rest is safe at
   * every phase; one that stands stays while that is viable. Call this at the usual rate, from
   * {@link #staleAfter} seconds after the last usable odometry.
   *
   * @param time scenario seconds now; if the clock stands still, what it would have shown
   * @param cause the reason to give, such as {@link Status#NO_ODOMETRY}
   */
  public void decideBlind(double time, Status cause, Command out) {
    tracker.decideBlind(time, cause, out);
  }

  /**
   * Says whether some mover is off its schedule. While one is, the robot heads for a place that no
   * mover reaches at any phase, and waits there.
   */
  public void moversOffSchedule(boolean off) {
    tracker.moversOffSchedule(off);
  }

  /** Seconds without usable odometry after which {@link #decideBlind} should take over. */
  public double staleAfter() {
    return tracker.staleAfter();
  }

  /** Fills {@code out} with the reference at the last decision. False if there was none. */
  public boolean reference(State out) {
    return tracker.reference(out);
  }

  /** Metres from the last state to the smoothed reference, on the worse axis. */
  public double positionError() {
    return tracker.positionError();
  }

  /** The same for the velocity, in m/s. */
  public double velocityError() {
    return tracker.velocityError();
  }

  /** Why no checked manoeuvre was found, while the robot is in need of one. */
  public Optional<String> detail() {
    return tracker.detail();
  }

  @Override
  public Promise promise() {
    return kernel.promise();
  }
}
