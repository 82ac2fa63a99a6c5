package org.vnav.racing.internal.drive;

import java.util.List;
import java.util.Optional;
import org.vnav.core.control.Controller;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.racing.internal.car.Trims;

/**
 * A controller of a race car. A state's one extra coordinate is the yaw rate, and a command is the
 * steering angle, the duty cycle and the number of the plan's present trim.
 */
public interface Racer extends Controller {
  List<String> EXTRAS = List.of("yaw_rate");
  List<String> INPUTS = List.of("steering", "duty", "trim");

  /** The plan whose first segment is being driven; none before the start or while stopping. */
  Optional<Strategist.Plan> plan();

  /** Seconds between decisions: a whole fraction of a segment, at 50 Hz or more. */
  static double period(Trims trims) {
    return trims.segment() / Math.ceil(trims.segment() / Simulator.LONGEST_SAMPLE - 1e-9);
  }

  /** A state's velocity in the body's frame. */
  static Vec2 bodyVelocity(State state) {
    return new Pose(0, 0, -state.heading).apply(new Vec2(state.vx, state.vy));
  }

  /** The trim nearest to a state's velocities. One that has no yaw rate counts as not turning. */
  static int nearestTrim(Trims trims, State state) {
    Vec2 body = bodyVelocity(state);
    return trims.nearest(body.x(), body.y(), state.extra.length > 0 ? state.extra[0] : 0);
  }
}
