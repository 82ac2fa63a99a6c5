package org.vnav.core.control;

/** Why a command was given. Each controller has its own constants. */
public interface Reason {
  /** How the promise stands, on the scale of ROS diagnostics. */
  enum Level {
    /** It holds. */
    OK,
    /** It holds, but something needs a look. */
    WARN,
    /** It does not hold now. */
    ERROR
  }

  Level level();

  /** A short phrase for people. */
  String text();
}
