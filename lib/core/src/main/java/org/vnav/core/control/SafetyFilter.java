package org.vnav.core.control;

import java.util.Optional;
import org.vnav.core.Promise;
import org.vnav.core.internal.lattice.FilterPolicy;
import org.vnav.core.internal.lattice.LatticePlatform;
import org.vnav.core.internal.lattice.LatticePlatform.Slowing;
import org.vnav.core.kernel.Kernel;

/**
 * Guards someone else's commands with a kernel (Kalisiak 2007, chapter 5). Requests steer a {@link
 * Navigator}'s reference, once a lattice step, so the kernel's promise holds whatever they are,
 * under {@code tracking} too. One that slows the robot takes effect at once. Its reasons are {@link
 * Intervention} and {@link Status}. Not thread-safe.
 */
public final class SafetyFilter implements Controller {
  /** Seconds that the filter looks ahead, unless told otherwise. */
  public static final double LOOK_AHEAD = FilterPolicy.LOOK_AHEAD;

  /** Seconds after which a request lapses, unless told otherwise. */
  public static final double TIMEOUT = 0.5;

  private final FilterPolicy policy;
  private final Navigator navigator;

  public SafetyFilter(Kernel kernel) {
    this(kernel, LOOK_AHEAD, true, TIMEOUT);
  }

  /** Makes a filter whose robot {@linkplain WhenStopped#HOLD holds} when it is stopped. */
  public SafetyFilter(Kernel kernel, double lookAhead, boolean blending, double timeout) {
    this(kernel, lookAhead, blending, timeout, WhenStopped.HOLD);
  }

  /**
   * Makes a filter.
   *
   * @param lookAhead T_h, in seconds: longer gives earlier and milder corrections, 0 the latest
   * @param blending whether a correction is weakened while the breach is far off
   * @param timeout seconds after which a request lapses, and the robot stops safely
   */
  public SafetyFilter(
      Kernel kernel, double lookAhead, boolean blending, double timeout, WhenStopped whenStopped) {
    // An ideal plant may call as seldom as once a step, which is too seldom to do with no
    // reference.
    Slowing slowing = kernel.world().tracking().isPresent() ? Slowing.AT_ONCE : Slowing.IN_TUBE;
    LatticePlatform platform = Navigator.platform(kernel, whenStopped, slowing);
    policy = new FilterPolicy(platform, lookAhead, blending, timeout, whenStopped);
    navigator = new Navigator(platform, policy);
  }

  /** Asks for a velocity, in m/s along the world's axes. One that is not finite is silence. */
  public void requestVelocity(double time, double vx, double vy) {
    policy.request(time, vx, vy, true);
  }

  /** Asks for an acceleration, in m/s² along the world's axes. */
  public void requestAcceleration(double time, double ax, double ay) {
    policy.request(time, ax, ay, false);
  }

  @Override
  public void decide(double time, State measured, Command out) {
    navigator.decide(time, measured, out);
  }

  /** The navigator underneath, for blind decisions, movers off schedule and the tracking error. */
  public Navigator navigator() {
    return navigator;
  }

  /** Seconds for which the last request could be held inside the kernel; infinite if it is safe. */
  public double timeToBreach() {
    return policy.timeToBreach();
  }

  /**
   * What the last request was heading for, if the filter stepped in: an obstacle, the bounds, the
   * map or a rule. It is worked out on demand, and has no effect on later decisions.
   */
  public Optional<String> cause() {
    return policy.cause();
  }

  @Override
  public Promise promise() {
    return navigator.promise();
  }
}
