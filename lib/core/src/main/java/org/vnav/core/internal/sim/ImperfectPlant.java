package org.vnav.core.internal.sim;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Tracking;

/**
 * A double integrator with the disturbance, measurement errors and delay that a {@code tracking}
 * block allows. It applies commands as they are, so one beyond the robot's limit would show.
 */
public final class ImperfectPlant implements Plant {
  /** A delay is a whole number of these parts of the latency, so that no piece of path is tiny. */
  private static final int DELAYS = 8;

  /** Seconds within which a command counts as having arrived. */
  private static final double INSTANT = 1e-8;

  private record Sent(double arrival, double ax, double ay) {}

  private final Tracking bounds;
  private final Errors errors;
  private final State state = new State();
  private final Deque<Sent> underWay = new ArrayDeque<>();
  private Sent acting = new Sent(0, 0, 0);
  private double measuredAt;

  public ImperfectPlant(Tracking bounds, Mission mission, Errors errors) {
    this.bounds = bounds;
    this.errors = errors;
    Vec2 velocity = mission.velocity();
    state.set(mission.position().x(), mission.position().y(), velocity.x(), velocity.y());
  }

  @Override
  public double period() {
    return 1 / bounds.rate();
  }

  @Override
  public State state() {
    return state;
  }

  @Override
  public double measure(double now, State out) {
    measuredAt = now;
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
    // p' = p + v h + a h² / 2, v' = v + a h
    state.set(
        state.x + (state.vx + ax * h / 2) * h,
        state.y + (state.vy + ay * h / 2) * h,
        state.vx + ax * h,
        state.vy + ay * h);
    return end;
  }

  @Override
  public List<String> inputColumns() {
    return List.of("ax", "ay");
  }
}
