package org.vnav.scenario.internal;

import java.util.function.Consumer;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.node.Logger;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.tf.Odometries;

/** What either plant asks of {@code cmd_accel}. */
public final class Commands {
  /**
   * Until then a stamp of zero is a real one: the answer to the first odometry, perhaps repeated.
   */
  private static final long STARTING_NANOS = 500_000_000;

  private Commands() {}

  /** A handler that drops commands which are not finite, and stamps those that have no stamp. */
  public static Consumer<AccelStamped> checked(Node node, Consumer<AccelStamped> handler) {
    return command -> {
      Vector3 linear = command.accel().linear();
      if (!Double.isFinite(linear.x()) || !Double.isFinite(linear.y())) {
        node.log()
            .throttled("cmd_accel", Logger.Level.WARN, "dropped a cmd_accel that is not finite");
      } else if (command.header().stamp().equals(Time.ZERO) && node.now() > STARTING_NANOS) {
        handler.accept(new AccelStamped(Header.of(node.now(), Odometries.WORLD), command.accel()));
      } else {
        handler.accept(command);
      }
    };
  }
}
