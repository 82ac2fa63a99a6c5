package org.vnav.ros.internal.msg;

import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.cdr.Wire;

/** The messages of builtin_interfaces. */
@RosPackage("builtin_interfaces/msg")
public final class BuiltinInterfaces {
  private BuiltinInterfaces() {}

  public record Time(int sec, @Wire("uint32") int nanosec) {
    public static final Time ZERO = new Time(0, 0);

    public static Time ofNanos(long nanos) {
      return new Time((int) Math.floorDiv(nanos, NANOS), (int) Math.floorMod(nanos, NANOS));
    }

    public long nanos() {
      return sec * NANOS + Integer.toUnsignedLong(nanosec);
    }
  }

  public record Duration(int sec, @Wire("uint32") int nanosec) {
    public static final Duration ZERO = new Duration(0, 0);

    /** What is too long for it is cut to the longest. */
    public static Duration ofSeconds(double seconds) {
      Time time = Time.ofNanos(Math.round(Math.min(seconds, Integer.MAX_VALUE) * NANOS));
      return new Duration(time.sec(), time.nanosec());
    }
  }

  private static final long NANOS = 1_000_000_000L;
}
