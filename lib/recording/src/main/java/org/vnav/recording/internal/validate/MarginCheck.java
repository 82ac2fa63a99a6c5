package org.vnav.recording.internal.validate;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.Strictness;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.judge.Violation;
import org.vnav.recording.internal.input.Sample;
import org.vnav.recording.internal.input.Spans;

/**
 * Whether the errors of measurement could turn a verdict. A violation is judged again with them in
 * the robot's favour, and a clean run with them against it.
 */
final class MarginCheck {
  /** Metres below which a margin is rounding. */
  private static final double GRAIN = 0.001;

  private final Walk walk;
  private final Walk.Route route;
  private final ErrorBounds bounds;
  private final HeadingErrors headings;

  /** For an account that has been walked. */
  MarginCheck(Walk walk, HeadingErrors headings) {
    this.headings = headings;
    this.walk = walk;
    route = walk.route;
    bounds = route.bounds();
  }

  /** What is left of a verdict's violations once the stated errors have explained what they can. */
  Verdict certain(Scene scene, Verdict measured) {
    double metres = Math.sqrt(2) * bounds.position() + headings.statedSwing();
    if (measured.safe() || (metres == 0 && route.speedError() == 0)) {
      return measured;
    }
    Verdict lenient = Judging.of(route, scene, new Strictness(-metres, -route.speedError()));
    // A disc shrinks only to a point, which must then be inside by the rest of the error.
    boolean deep = measured.minClearance() <= -metres;
    List<Violation> left =
        lenient.episodes().stream().filter(v -> deep || !isContact(scene, v)).toList();
    List<Violation> kept =
        measured.episodes().stream()
            .filter(v -> left.stream().anyMatch(w -> same(scene, v, w)))
            .toList();
    if (kept.size() == measured.episodes().size()) {
      return measured;
    }
    return withOnly(measured, kept.isEmpty() ? left : kept);
  }

  /** A verdict with other violations. */
  private static Verdict withOnly(Verdict verdict, List<Violation> episodes) {
    return new Verdict(
        episodes.size(),
        episodes,
        verdict.minClearance(),
        verdict.minClearanceTime(),
        verdict.goalsReached(),
        verdict.goalTimes());
  }

  private static boolean isContact(Scene scene, Violation violation) {
    String rule = violation.rule();
    return rule.startsWith("collision(")
        || rule.equals("bounds")
        || scene.corridors().stream().anyMatch(corridor -> corridor.label().equals(rule));
  }

  private static boolean same(Scene scene, Violation one, Violation other) {
    return (one.rule().equals(other.rule()) || (isContact(scene, one) && isContact(scene, other)))
        && one.time() <= other.until()
        && other.time() <= one.until();
  }

  /**
   * The finding on a run with no certain violation.
   *
   * @param speeding a rule that is broken at the speeds that the positions prove
   */
  Finding finish(Scene scene, Verdict measured, Optional<Violation> speeding, Doubts doubts) {
    String errors =
        "if the measurements are better than that, say so with --position-error and --velocity-error";
    String margin =
        Text.number(margin(walk.longestMove), 2)
            + " m that position errors and sampling leave open";
    if (!measured.safe()) {
      doubts.add(
          Doubt.Cause.NOISE,
          "the bag shows "
              + measured.first().orElseThrow().describe()
              + ", but by no more than the errors of measurement",
          errors + ", or judge better ones with --topic");
    } else {
      speeding.ifPresent(
          broken ->
              doubts.add(
                  Doubt.Cause.SPEED,
                  "at the speed that the positions show, the robot broke " + broken.describe(),
                  "calibrate the odometry, or state the poses' error with --position-error"));
      nearMiss(scene, measured)
          .ifPresent(
              near ->
                  doubts.add(
                      Doubt.Cause.CLEARANCE,
                      near.rule()
                          + " near t = "
                          + Spans.seconds(near.time())
                          + " s cannot be ruled out, within the "
                          + margin,
                      "if the poses are better than position_error, say so with --position-error, or judge better ones with --topic"));
    }
    return Finding.passed("margins", "the rules hold even with the " + margin);
  }

  /** Metres, Euclidean, by which the true body may be off between samples so many seconds apart. */
  private double margin(double seconds) {
    double off =
        bounds.positionAfter(walk.largestCorrection) + bounds.between(seconds, route.derived());
    double metres = Math.sqrt(2) * off + headings.swing(seconds);
    return metres < GRAIN ? 0 : metres;
  }

  /** The first rule that the true path may have broken, though the measured one did not. */
  private Optional<Violation> nearMiss(Scene scene, Verdict measured) {
    double widest = margin(walk.longestMove);
    boolean clear = scene.world().rules().isEmpty() && measured.minClearance() > widest;
    return widest == 0 || clear ? Optional.empty() : firstPossible(scene);
  }

  /** The first rule that may have been broken in another scene, though not in the usual one. */
  Optional<Violation> firstNew(Scene usual, Scene other) {
    Optional<Violation> possible = firstPossible(other);
    // A near miss in both has been reported already, and the user may have accepted it.
    return possible.isPresent() && firstPossible(usual).isPresent()
        ? Judging.of(route, other, Strictness.AS_WRITTEN).first()
        : possible;
  }

  /** The first rule that is broken when each move is judged with its own margin. */
  private Optional<Violation> firstPossible(Scene scene) {
    // Moves of about the same length share a judge: the longest, then shorter by √2 each time.
    Map<Integer, Judging> judges = new HashMap<>();
    Walk.Follower byLength =
        new Walk.Follower() {
          private @Nullable Judging last;

          @Override
          public void follow(@Nullable Sample before, Sample now) {
            double h = before == null ? 0 : now.since(before);
            int rank = h == 0 ? 64 : (int) (2 * Math.log(walk.longestMove / h) / Math.log(2));
            Judging judging = judges.computeIfAbsent(rank, key -> judging(scene, key));
            if (judging.equals(last)) {
              judging.follow(before, now);
            } else {
              judging.alone(before, now);
            }
            last = judging;
          }
        };
    Walk.along(route, List.of(byLength));
    return judges.values().stream()
        .flatMap(judging -> judging.judge.verdict().first().stream())
        .min(Comparator.comparingDouble(Violation::time));
  }

  private Judging judging(Scene scene, int rank) {
    double seconds = walk.longestMove / Math.pow(2, rank / 2.0);
    return new Judging(scene, new Strictness(margin(seconds), 0), bounds);
  }
}
