package org.vnav.recording.internal.validate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vnav.core.control.State;
import org.vnav.core.internal.method.Viability;
import org.vnav.recording.internal.input.Sample;

/** The {@link TubeCheck} for a kernel that follows its own paths. */
final class PathCheck {
  static final String OFF_LATTICE = "following a request off the lattice";

  private final Viability.Follower follower;
  private final double stepSeconds;
  private final boolean filtered;
  private final TubeRecord record;

  /** With {@code filtered}, the reference follows a commander, and so is seldom on the lattice. */
  PathCheck(Viability.Follower follower, double stepSeconds, boolean filtered) {
    this.follower = follower;
    this.stepSeconds = stepSeconds;
    this.filtered = filtered;
    record = new TubeRecord(follower.allowed(), OFF_LATTICE);
  }

  /** Follows one whole step, which began {@code inside} the kernel or not. */
  void step(long step, State start, boolean inside, List<Sample> samples) {
    double from = step * stepSeconds;
    List<Viability.Seen> seen =
        samples.stream().map(sample -> new Viability.Seen(sample.time(), sample.state())).toList();
    Optional<Viability.Deviation> best = follower.follow(step, start, seen);
    if (best.isEmpty()) {
      record.left(from, from + stepSeconds, filtered && inside);
    } else {
      record.stayed();
      record.count(best.get());
    }
  }

  void interrupt() {
    follower.interrupt();
  }

  Finding finish(Map<String, Object> figures) {
    return record.finish(figures);
  }
}
