package org.vnav.recording.internal.validate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.State;
import org.vnav.core.internal.Text;
import org.vnav.formats.internal.bag.Topic;
import org.vnav.recording.internal.input.CommandFeeds;
import org.vnav.recording.internal.input.Feed;
import org.vnav.recording.internal.input.Samples;
import org.vnav.recording.internal.input.Spans;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;

/** Whether the mean command of each lattice step was a viable control. */
final class CommandCheck {
  /** Seconds for which a command is taken to be held when no other follows. */
  private static final double HELD = 1;

  /** The commands that a kernel allows. */
  interface Allowed {
    /** Which of the robot's limits a command passes, in words. */
    Optional<String> beyondLimits(Vector3 command);

    /** Why a step's mean command is no viable control, from a state inside the kernel. */
    Optional<String> whyNotViable(long step, State state, Vector3 mean);
  }

  private final Allowed allowed;
  private final double stepSeconds;
  private final Samples.Source source;
  private final Feed<Vector3> feed;
  private final boolean offLattice;
  private final Spans faulty = new Spans();
  private final Spans excused = new Spans();
  private Feed.@Nullable Entry<Vector3> held;
  private long steps;
  private long faults;
  private String firstFault = "";

  /** With {@code offLattice}, a filter ran whose motions need not be the lattice's. */
  CommandCheck(
      Allowed allowed,
      double stepSeconds,
      Samples.Source source,
      Topic commands,
      boolean offLattice) {
    this.offLattice = offLattice;
    this.allowed = allowed;
    this.stepSeconds = stepSeconds;
    this.source = source;
    feed = CommandFeeds.of(source, commands);
  }

  /** Checks one whole step from a state, which is {@code inside} the kernel or not. */
  void step(int lap, long step, State state, boolean inside) {
    double start = step * stepSeconds;
    long from = source.epoch() + Math.round(start * 1e9);
    long to = from + Math.round(stepSeconds * 1e9);
    double sumX = 0;
    double sumY = 0;
    double sumZ = 0;
    Optional<String> why = Optional.empty();
    long covered = 0;
    for (long at = from; at < to; ) {
      for (var due = feed.nextUpTo(lap, at); due != null; due = feed.nextUpTo(lap, at)) {
        held = due;
      }
      var next = feed.peek();
      long until = next == null || next.lap() != lap ? to : Math.min(to, next.stamp());
      if (held != null && held.lap() == lap && at - held.stamp() <= HELD * 1e9) {
        Vector3 command = held.value();
        sumX += command.x() * (until - at);
        sumY += command.y() * (until - at);
        sumZ += command.z() * (until - at);
        why = why.or(() -> allowed.beyondLimits(command));
        covered += until - at;
      }
      at = until;
    }
    if (covered < (to - from) / 2) {
      faulty.close();
      return;
    }
    steps++;
    if (why.isEmpty() && inside) {
      why =
          allowed.whyNotViable(
              step, state, new Vector3(sumX / covered, sumY / covered, sumZ / covered));
      if (why.isPresent() && offLattice) {
        excused.extend(start, start + stepSeconds);
        faulty.close();
        return;
      }
    }
    excused.close();
    why.ifPresentOrElse(what -> fault(start, what), faulty::close);
  }

  private void fault(double start, String what) {
    firstFault = faults++ == 0 ? what : firstFault;
    faulty.extend(start, start + stepSeconds);
  }

  Finding finish(Map<String, Object> figures, List<String> missing) {
    feed.loss().ifPresent(missing::add);
    if (steps == 0) {
      return Finding.notChecked("commands", "no command is stamped within the odometry's time");
    }
    figures.put("nonviable_commands", faults);
    figures.put("first_nonviable_command_time", faulty.first());
    return faults == 0
        ? Finding.passed(
            "commands",
            "none left the kernel, in "
                + Text.count(steps)
                + " steps"
                + (excused.isEmpty()
                    ? ""
                    : "; not checked "
                        + excused
                        + ", when the filter may have been "
                        + PathCheck.OFF_LATTICE))
        : Finding.warning(
            "commands", "not viable " + faulty + "; the first: " + firstFault, faulty);
  }
}
