package org.vnav.core.control;

/** The reasons that a {@link Navigator} gives. */
public enum Status implements Reason {
  TRACKING(Level.OK, "following the kernel"),
  JOINING(Level.WARN, "joining the kernel by a checked manoeuvre"),
  BEFORE_START(Level.WARN, "waiting for scenario time 0"),
  OUT_OF_ORDER(Level.WARN, "odometry older than the last was ignored"),
  RECOVERING(Level.ERROR, "too near a limit for a checked manoeuvre: moving away from it"),
  ODOMETRY_GAP(Level.ERROR, "odometry came too late"),
  LEFT_TUBE(Level.ERROR, "pushed out of the tube"),
  LOCALISATION_JUMP(Level.ERROR, "the position jumped"),
  CLOCK_JUMP(Level.ERROR, "the clock jumped"),
  CLOCK_PAUSED(Level.ERROR, "the clock stands still"),
  BAD_ODOMETRY(Level.ERROR, "odometry is not finite: heading blind for a safe place to rest"),
  WRONG_FRAME(
      Level.ERROR, "odometry is in an unknown frame: heading blind for a safe place to rest"),
  NO_ODOMETRY(Level.ERROR, "no odometry: heading blind for a safe place to rest"),
  MOVER_OFF_SCHEDULE(Level.ERROR, "a mover is off its schedule: heading out of its reach"),
  OUTSIDE_KERNEL(Level.ERROR, "outside the kernel: regaining it, or else putting off a violation");

  private final Level level;
  private final String text;

  Status(Level level, String text) {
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
