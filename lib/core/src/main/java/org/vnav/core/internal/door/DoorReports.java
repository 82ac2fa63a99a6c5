package org.vnav.core.internal.door;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.pipeline.Input;

/** What one door's reports prove. Times are scenario seconds. Not thread-safe. */
public final class DoorReports {
  /**
   * Seconds by which a stamp may lead the robot's clock, besides its error, as /clock has steps.
   */
  private static final double CLOCK_STEP = 0.1;

  /** Seconds within which two stamps are the same. */
  private static final double INSTANT = 1e-6;

  /** Seconds after which a door that says nothing is called silent. Open-RMF's report once in 1. */
  private static final double SILENCE = 2;

  private final Door door;
  private final double clockError;

  private Input.DoorReport.@Nullable Mode mode;
  private double stamp = Double.NEGATIVE_INFINITY;
  private boolean ahead;

  /** When it last said that it was closed or moving, and until when it is then sure to be open. */
  private double notOpenAt = Double.NEGATIVE_INFINITY;

  private double openUntil = Double.NEGATIVE_INFINITY;

  /** How it has shown its bounds to be wrong, after which nothing follows from them. */
  private @Nullable String breach;

  public DoorReports(Door door, double clockError) {
    this.door = door;
    this.clockError = clockError;
  }

  public void take(Input.DoorReport report) {
    ahead = !(report.time() <= report.now() + clockError + CLOCK_STEP);
    if (ahead || report.time() < stamp) {
      return;
    }
    stamp = report.time();
    mode = report.mode();
    switch (report.mode()) {
      // It opened after its last report that it was not open, and stays so from then.
      case OPEN -> openUntil = Math.max(stamp, notOpenAt + door.staysOpen());
      case MOVING -> notOpen("stays_open", openUntil);
      case CLOSED -> notOpen("stays_open and closing_delay", openUntil + door.closingDelay());
      case UNKNOWN -> {}
    }
  }

  private void notOpen(String bounds, double earliest) {
    notOpenAt = stamp;
    if (breach == null && stamp < earliest - INSTANT) {
      breach =
          "the door '%s' closed %s s sooner than its %s can allow"
              .formatted(door.name(), Text.number(earliest - stamp, 2), bounds);
    }
  }

  /** Forgets all stamps, since the clock has gone back. */
  void forget() {
    mode = null;
    stamp = Double.NEGATIVE_INFINITY;
    notOpenAt = stamp;
    openUntil = stamp;
  }

  /** The time on the robot's clock up to which no leaf can be in the doorway. */
  double clearUntil() {
    return breach != null ? Double.NEGATIVE_INFINITY : openUntil + door.closingDelay() - clockError;
  }

  /** Whether it last said that it is open, and cannot have closed the doorway since. */
  boolean isOpen(double now) {
    return mode == Input.DoorReport.Mode.OPEN && now < clearUntil();
  }

  /** Whether it stands open beyond its least time, so that only opening anew would prove more. */
  boolean hasOutstayed() {
    return mode == Input.DoorReport.Mode.OPEN && door.staysOpen() > 0 && openUntil <= stamp;
  }

  /** Whether the last report was refused for a stamp that is ahead of its arrival. */
  public boolean isAhead() {
    return ahead;
  }

  public Optional<String> breach() {
    return Optional.ofNullable(breach);
  }

  /** Whether waiting for it may well be in vain. */
  boolean isAmiss(double now) {
    return breach != null
        || ahead
        || mode == Input.DoorReport.Mode.UNKNOWN
        || now - stamp > SILENCE;
  }

  /** How it stands, as a clause. */
  String describe(double now) {
    if (breach != null) {
      return "has broken its bounds, and is no longer trusted";
    }
    if (ahead) {
      return "stamps its reports ahead of this clock";
    }
    if (mode == null || now - stamp > SILENCE) {
      return mode == null
          ? "has sent no report"
          : "has stopped reporting, or stamps its reports late";
    }
    return switch (mode) {
      case OPEN -> "is open, but not surely for long enough";
      case MOVING -> "is moving";
      case CLOSED -> "is closed";
      case UNKNOWN -> "is offline, or does not know its state";
    };
  }
}
