package org.vnav.core.internal.sim;

import java.util.ArrayDeque;
import java.util.Deque;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Tracking;

/**
 * A double integrator with the disturbance, measurement errors and delay that a {@code tracking}
 * block allows. It applies commands as they are, so one beyond the robot's limit would show.
 */
public final class ImperfectPlant extends PointMass {
  /** A delay is a whole number of these parts of the latency, so that no piece of path is tiny. */
  private static final int DELAYS = 8;

  /** Seconds within which a command counts as having arrived. */
  private static final double INSTANT = 1e-8;

  private record Sent(double arrival, double ax, double ay) {}

  private final Tracking bounds;
  private final Errors errors;
  private final Deque<Sent> underWay = new ArrayDeque<>();
  private Sent acting = new Sent(0, 0, 0);
  private double measuredAt;

  public ImperfectPlant(Tracking bounds, Mission mission, Errors errors) {
    super(mission);
    this.bounds = bounds;
    this.errors = errors;
  }

  @Override
  public double period() {
    return 1 / bounds.rate();
  }

  @Override
  public double measure(double now, State out) {
    measuredAt = now;
    State state = state();
    errors.draw(now, state);
    out.set(
        state.x + errors.position[0] * bounds.positionError(),
        state.y + errors.position[1] * bounds.positionError(),
        state.vx + errors.velocity[0] * bounds.velocityError(),
        state.vy + errors.velocity[1] * bounds.velocityError());
    return now;
  }

  @Override
  public void command(Command command) {
    Sent before = underWay.isEmpty() ? acting : underWay.getLast();
    double ax = command.values[0];
    double ay = command.values[1];
    double share = Math.rint(errors.delay(ax - before.ax(), ay - before.ay()) * DELAYS) / DELAYS;
    double arrival = measuredAt + share * bounds.latency();
    // A command that overtakes older ones makes them void.
    while (!underWay.isEmpty() && underWay.getLast().arrival() >= arrival) {
      underWay.removeLast();
    }
    underWay.addLast(new Sent(arrival, ax, ay));
  }

  @Override
  public double advance(double now, double until) {
    while (!underWay.isEmpty() && underWay.getFirst().arrival() <= now + INSTANT) {
      acting = underWay.removeFirst();
    }
    double next = underWay.isEmpty() ? until : underWay.getFirst().arrival();
    double end = next < until - INSTANT ? Math.round(next * 1e9) / 1e9 : until;
    double h = end - now;
    double ax = acting.ax() + errors.disturbance[0] * bounds.disturbance();
    double ay = acting.ay() + errors.disturbance[1] * bounds.disturbance();
    accelerate(state(), ax, ay, h);
    return end;
  }
}
