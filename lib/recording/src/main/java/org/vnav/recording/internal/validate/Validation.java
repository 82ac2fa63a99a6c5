package org.vnav.recording.internal.validate;

import java.util.List;
import java.util.Map;
import org.vnav.core.Promise;
import org.vnav.core.internal.judge.Verdict;

/**
 * What a recording shows.
 *
 * @param seconds of motion that were judged
 * @param missing what it lacks, one line each
 * @param notes what had to be assumed
 * @param figures numbers by their keys in JSON; NaN where there is none
 */
public record Validation(
    Verdict verdict,
    double seconds,
    List<Finding> findings,
    List<String> missing,
    List<String> notes,
    Map<String, Object> figures) {

  public static final Promise PROMISE =
      new Promise(
          "recorded motion",
          "the verdict is on this recording alone, taking its odometry as true, the path between"
              + " samples as smooth and the world as written");

  /** Whether nothing failed; with {@code strict}, a warning fails too. */
  public boolean good(boolean strict) {
    return findings.stream().noneMatch(finding -> fails(finding, strict));
  }

  static boolean fails(Finding finding, boolean strict) {
    return finding.result() == Finding.Result.FAILED
        || (strict && finding.result() == Finding.Result.WARNING);
  }

  /** One of {@code safe}, {@code unsafe} and {@code inconclusive}. */
  public String word() {
    return !verdict.safe() ? "unsafe" : good(false) ? "safe" : "inconclusive";
  }

  /** The verdict in a line. */
  public String headline() {
    if (!verdict.safe()) {
      return "UNSAFE: " + verdict.first().orElseThrow().describe();
    }
    if (good(false)) {
      return "SAFE: the recorded motion broke no rule";
    }
    return "INCONCLUSIVE: no violation was seen, but "
        + (missing.isEmpty() ? "a mover was off its schedule" : "the recording is incomplete");
  }
}
