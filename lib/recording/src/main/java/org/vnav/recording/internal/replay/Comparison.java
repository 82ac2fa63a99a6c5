package org.vnav.recording.internal.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Command;
import org.vnav.recording.internal.input.Samples;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;

/** Recorded commands against replayed ones, up to the first that differs. */
public final class Comparison {
  /**
   * A command that differs.
   *
   * @param number counted from 1
   * @param time scenario seconds
   * @param reason what the controller gave for the replayed one
   */
  public record Difference(
      long number, double time, List<Double> recorded, List<Double> replayed, String reason) {}

  /** What kept the replay from being whole, one line each. */
  public final List<String> missing = new ArrayList<>();

  public final List<String> notes = new ArrayList<>();

  private final double tolerance;
  private long commands;
  private @Nullable Difference difference;

  Comparison(double tolerance) {
    this.tolerance = tolerance;
  }

  /** Returns whether the two agree. */
  boolean agree(Samples.Source source, AccelStamped recorded, Command replayed) {
    double[] values = {recorded.accel().linear().x(), recorded.accel().linear().y()};
    return agree(source.time(recorded.header().stamp().nanos()), values, replayed);
  }

  boolean agree(double time, double[] recorded, Command replayed) {
    commands++;
    for (int k = 0; k < recorded.length; k++) {
      if (!(Math.abs(recorded[k] - replayed.values[k]) <= tolerance)) {
        difference =
            new Difference(
                commands, time, list(recorded), list(replayed.values), replayed.reason.text());
        return false;
      }
    }
    return true;
  }

  private static List<Double> list(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  /** How many were compared. */
  public long commands() {
    return commands;
  }

  public Optional<Difference> difference() {
    return Optional.ofNullable(difference);
  }

  /** Whether the whole recording was replayed, with the same commands. */
  public boolean identical() {
    return difference == null && missing.isEmpty() && commands > 0;
  }
}
