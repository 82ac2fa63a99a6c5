package org.vnav.recording.internal.validate;

import java.util.Optional;
import org.vnav.core.control.State;
import org.vnav.core.internal.method.Viability;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;

/** The commands that a kernel allows a base which takes its speeds ahead, to the left and round. */
record ViableTwists(Viability kernel) implements CommandCheck.Allowed {
  @Override
  public Optional<String> beyondLimits(Vector3 command) {
    return kernel.beyondLimits(twist(command));
  }

  @Override
  public Optional<String> whyNotViable(long step, State state, Vector3 mean) {
    return kernel.whyNotViable(step, state, twist(mean));
  }

  private static Setpoint.BodyVelocity twist(Vector3 command) {
    return new Setpoint.BodyVelocity(command.x(), command.y(), command.z());
  }
}
