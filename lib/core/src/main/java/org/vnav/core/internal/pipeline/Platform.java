package org.vnav.core.internal.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.vnav.core.control.State;
import org.vnav.core.world.Obstacle;

/**
 * One kind of base: its dynamics, its backup manoeuvres and the law by which it tracks a motion.
 */
public interface Platform<M> extends Stage {
  /** Where a platform means the robot to be, and the metres by which it may be off. */
  record Reference(State state, double tube) {}

  Wiring wiring();

  /**
   * Continues a motion with each backup manoeuvre in turn, until {@code taken} accepts the whole.
   *
   * @return whether it did
   */
  boolean backups(M motion, Predicate<M> taken);

  /** Takes a motion with its backup, to be followed until another is committed. */
  void follow(M committed);

  /**
   * Decides a command that tracks the committed motion. Whenever the next motion is due, it first
   * calls {@link Shield#select}.
   */
  Decision track(Input.Trigger trigger, Shield<M> shield);

  /** The last command of a node that ends, since a base may hold its last one for ever. */
  List<Setpoint> release();

  /** The reference at the last decision, for a platform that tracks one. */
  default Optional<Reference> reference() {
    return Optional.empty();
  }

  /** Seconds by which it takes the movers' schedules to be ahead of scenario time. */
  default double scheduleOffset() {
    return 0;
  }

  /** The same for one mover, which may have a phase of its own. */
  default double scheduleOffset(Obstacle mover) {
    return scheduleOffset();
  }

  /** How it follows a world that changes, if it can. */
  default Optional<WorldUpdates> updates() {
    return Optional.empty();
  }
}
