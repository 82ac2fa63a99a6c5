package org.vnav.lidar.internal.guard;

import org.vnav.core.control.Reason;

/** Why the guard gave a command. */
public enum Ruling implements Reason {
  PASSED(Level.OK, "passed: a stop in free space remains possible"),
  SLOWED(Level.OK, "slowed, to be able to stop in free space"),
  BLOCKED(Level.WARN, "held: an obstacle is in the way"),
  UNSEEN(Level.WARN, "held: the way has not been seen free"),
  TOUCHING(Level.WARN, "not turning: there is a return inside the robot's radius"),
  NO_SCAN(Level.WARN, "stopped: no usable scan yet"),
  STALE_SCAN(Level.WARN, "stopped: the newest scan is too old"),
  BAD_REQUEST(Level.WARN, "stopped: the request is not finite"),
  CANNOT_STOP(Level.ERROR, "braking, but not surely inside free space"),
  DISOBEYED(Level.ERROR, "the base does not follow commands within its stated limits"),
  LATE(Level.ERROR, "the guard ran later than its period and the delay allow");

  private final Level level;
  private final String text;

  Ruling(Level level, String text) {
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
