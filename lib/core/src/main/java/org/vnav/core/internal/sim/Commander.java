package org.vnav.core.internal.sim;

import java.util.Optional;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;

/** A stand-in for a joystick or a planner, which knows nothing of safety. */
public interface Commander {
  /** A velocity in m/s or an acceleration in m/s², along the world's axes. */
  record Request(Vec2 value, boolean isVelocity) {
    public static Optional<Request> velocity(Vec2 value) {
      return Optional.of(new Request(value, true));
    }
  }

  /** What it asks for now; empty if it is silent. */
  Optional<Request> request(double time, State measured);
}
