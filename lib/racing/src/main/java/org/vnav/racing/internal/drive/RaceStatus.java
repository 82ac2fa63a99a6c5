package org.vnav.racing.internal.drive;

import java.util.logging.Level;
import org.vnav.core.control.Reason;

/** Why a race car does what it does. */
public enum RaceStatus implements Reason {
  RACING(Level.OK, "racing"),
  CORNERED(Level.WARN, "every plan ends within the horizon"),
  BLOCKED(Level.ERROR, "no move is safe from both the track's edges and the obstacles"),
  OUT_OF_MOVES(Level.ERROR, "out of moves"),
  NOT_VIABLE(Level.ERROR, "stopping: no trim is viable from this pose"),
  ASTRAY(Level.ERROR, "braking: the car is about to leave the track or meet an obstacle"),
  BLIND(Level.ERROR, "stopping: no usable odometry"),
  HALTED(Level.WARN, "halted: stopping");

  private final Level level;
  private final String text;

  RaceStatus(Level level, String text) {
    this.level = level;
    this.text = text;
  }

  @Override
  public Level level() {
    return level;
  }

  @Override
  public String text() {
    return text;
  }
}
