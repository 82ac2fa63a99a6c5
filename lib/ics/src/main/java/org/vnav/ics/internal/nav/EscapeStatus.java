package org.vnav.ics.internal.nav;

import java.util.logging.Level;
import org.vnav.core.control.Reason;
import org.vnav.ics.internal.check.Grade;

/** Why a command was given. */
public enum EscapeStatus implements Reason {
  CLEAR(Level.OK, "travelling, with an escape for all time"),
  CAN_STOP(Level.OK, "travelling, able to be at rest before any contact"),
  ESCAPING(Level.OK, "following the last escape"),
  OUT_OF_TIME(Level.WARN, "out of decision time: following the last escape"),
  UNGUARDED(Level.WARN, "driving unguarded"),
  ONLY_AT_REST(Level.ERROR, "no escape for all time: the robot will be at rest before any contact"),
  NO_ESCAPE(Level.ERROR, "no escape is known: putting off a contact for as long as can be"),
  NO_TRACKS(Level.ERROR, "no word from the tracker: following the last escape"),
  NO_STATE(Level.ERROR, "no usable odometry: following the last escape blind"),
  OFF_MODEL(Level.ERROR, "the robot's state is outside its model: braking"),
  OFF_BOUNDS(
      Level.ERROR, "the speed does not follow its commands as the tracking bounds say: braking");

  private final Level level;
  private final String text;

  EscapeStatus(Level level, String text) {
    this.level = level;
    this.text = text;
  }

  /** The reason for a grade of escape that is lower than the promised one. */
  static EscapeStatus lapse(Grade grade) {
    return grade == Grade.AT_REST ? ONLY_AT_REST : NO_ESCAPE;
  }

  static EscapeStatus travelling(Grade promised) {
    return switch (promised) {
      case CLEAR -> CLEAR;
      case AT_REST -> CAN_STOP;
      case NOTHING -> UNGUARDED;
    };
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
