package org.vnav.core.internal.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.vnav.core.Promise;
import org.vnav.core.control.Reason;
import org.vnav.core.geometry.Vec2;

/** Observes inputs, certifies motions and states a promise. It never commands the robot. */
public interface Guard<M> extends Stage {
  /** What holds while the robot follows only what this guard has certified. */
  Promise promise();

  /** Whether following a motion and then its backup keeps the promise. */
  boolean certifies(M withBackup);

  /** Learns how to tell the seconds by which the times of motions are ahead of scenario time. */
  default void clock(DoubleSupplier scheduleOffset) {}

  /**
   * Why a policy should not be asked, and the robot left to its backup; null if it should. That
   * spares it proposals which are sure to be refused. It is called ahead of each selection.
   */
  default @Nullable Reason hold(M start, Policy<?> policy) {
    return null;
  }

  /** Whether a motion alone could be certified. It spares a policy the search for a backup. */
  default boolean permits(M motion) {
    return true;
  }

  /**
   * Whether a motion keeps the promise until it ends, whatever follows. The robot may be moving
   * about its path all that time, even where the path stands.
   */
  default boolean clears(M motion) {
    return certifies(motion);
  }

  /** Learns that the motion about which it was last asked is now being followed. */
  default void committed(M withBackup) {}

  /**
   * Whether the rest of the last backup still keeps the promise, by what is known now.
   *
   * @param start where the robot is
   * @param certified whether this guard certified that backup, and the robot has kept to it
   */
  default boolean holds(M start, boolean certified) {
    return certified;
  }

  /**
   * With its promise lost, whether it would rather have the motion that it has just refused than
   * the last backup.
   */
  default boolean prefers(M withBackup) {
    return true;
  }

  /** What is amiss after a selection, if anything. An ERROR says that the promise does not hold. */
  default @Nullable Reason concern() {
    return null;
  }

  /** The outline of the space that it has seen free, in the robot's frame, if it keeps one. */
  default List<Vec2> freeSpace() {
    return List.of();
  }

  /** Where it will not let the robot go, as far as it can tell without a motion. */
  default Optional<KeepOut> keepOut() {
    return Optional.empty();
  }
}
