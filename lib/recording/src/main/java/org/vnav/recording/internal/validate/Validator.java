package org.vnav.recording.internal.validate;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.judge.Judge;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.Strictness;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.judge.Violation;
import org.vnav.core.internal.method.Viability;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.world.Tracking;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.formats.internal.bag.Topic;
import org.vnav.formats.internal.text.Words;
import org.vnav.formats.internal.world.LeftOut;
import org.vnav.recording.internal.input.MotionSources;
import org.vnav.recording.internal.input.Sample;
import org.vnav.recording.internal.input.Samples;
import org.vnav.recording.internal.input.Spans;
import org.vnav.recording.internal.input.WorldFrame;

/** Judges a recording in bounded memory. Set it up, then {@link #run} it. */
public final class Validator {
  /** Is told the motion that is judged, as for a report. */
  public interface Watcher {
    /** Forget every sample so far: they come again with other velocities. */
    void restart();

    /** Unless {@code joined}, the motion since the last sample is unknown. */
    void sample(Sample sample, boolean joined);
  }

  /** Says what else the bag lacks between two scenario times, one line each. */
  public interface Gaps {
    List<String> within(double from, double to);
  }

  /** Scenario seconds beyond which a stamp is a date. */
  private static final double DATE = 1e8;

  private static final int SHOWN = 5;

  private final Scene scene;
  private final WorldFrame frame;
  private final Samples.Source source;
  private final Set<Doubt.Cause> accepted = EnumSet.noneOf(Doubt.Cause.class);
  private final List<String> remarks = new ArrayList<>();
  private final List<String> unjudged = new ArrayList<>();
  private double positionError;
  private double velocityError;
  private double headingError;
  private boolean epochNamed;
  private @Nullable Kernel kernel;
  private @Nullable Viability viability;
  private String whyNoKernel = "no kernel was given";
  private @Nullable Topic commands;
  private @Nullable Watcher watcher;
  private final List<Gaps> otherGaps = new ArrayList<>();
  private @Nullable Double gap;

  public Validator(Scene scene, WorldFrame frame) {
    this.scene = scene;
    this.frame = frame;
    source = frame.source();
    positionError = scene.world().tracking().map(Tracking::positionError).orElse(0.0);
    velocityError = scene.world().tracking().map(Tracking::velocityError).orElse(0.0);
    headingError = scene.world().tracking().map(Tracking::headingError).orElse(0.0);
  }

  /** States the radians by which a heading may be off, in place of the world's. */
  public Validator headingError(double radians) {
    headingError = radians;
    return this;
  }

  /** Also checks the motion, and the commands on a topic, against the world's kernel. */
  public Validator kernel(Kernel value, Optional<Topic> commandTopic) {
    kernel = value;
    commands = commandTopic.orElse(null);
    return this;
  }

  /** Also checks the motion, and the twists on a topic, against a kernel of another kind. */
  public Validator viability(Viability value, Optional<Topic> commandTopic) {
    commands = commandTopic.orElse(null);
    viability = value;
    return this;
  }

  /** Says why the checks that need a kernel are left out. */
  public Validator noKernel(String why) {
    whyNoKernel = why;
    return this;
  }

  /** Sets the seconds between samples above which some count as missing. */
  public Validator gap(double seconds) {
    gap = seconds;
    return this;
  }

  /** States the metres per axis by which a pose may be off, in place of the world's. */
  public Validator positionError(double metres) {
    positionError = metres;
    return this;
  }

  /** States the m/s per axis by which a twist may be off, in place of the world's. */
  public Validator velocityError(double speed) {
    velocityError = speed;
    return this;
  }

  /** Says that the user gave the source's epoch, so that it is right even for dates. */
  public Validator epochNamed() {
    epochNamed = true;
    return this;
  }

  /** Lets the verdict be safe in spite of a kind of doubt, if that kind can be accepted. */
  public Validator accept(Doubt.Cause cause) {
    accepted.add(cause);
    return this;
  }

  /** Adds a note on how the bag was judged. */
  public Validator note(String text) {
    remarks.add(text);
    return this;
  }

  /** Says that a topic reports obstacles which the scene does not have. */
  public Validator unjudgedObstacles(String topic) {
    unjudged.add(topic);
    return this;
  }

  /** Adds to what the bag may lack. */
  public Validator gaps(Gaps value) {
    otherGaps.add(value);
    return this;
  }

  public Validator watcher(Watcher value) {
    watcher = value;
    return this;
  }

  public Validation run() {
    ErrorBounds bounds =
        ErrorBounds.of(source, scene.world().robot(), positionError, velocityError);
    Walk.Route route =
        new Walk.Route(
            source, bounds, gap == null ? bounds.cadence().gap() : gap, !source.hasTwist());
    MotionSources.Others others = frame.others();
    Doubts doubts = new Doubts(accepted);
    Pass pass = new Pass(route, others);
    DriftCheck.Parting twist = pass.drift.twist;
    if (!twist.when.isEmpty()) {
      doubts.add(
          Doubt.Cause.TWIST,
          "the positions on "
              + source.name()
              + " part from its twist "
              + twist.describe()
              + ", so only the positions were judged",
          "choose sound odometry with --topic, or state its errors with --position-error and --velocity-error");
      if (watcher != null) {
        watcher.restart();
      }
      pass = new Pass(route.byPositions(), others);
    }
    return pass.finish(doubts, twist.when);
  }

  /** One walk through the motion, with every check that follows it. */
  private final class Pass {
    private final Walk.Route route;
    private final Judging judging;
    private final DriftCheck drift;
    private final LimitCheck limits;
    private final PoseCheck poses;
    private final HeadingErrors headings;
    private final @Nullable KernelCheck kernelCheck;
    private final Walk walk;
    private double crash = Double.POSITIVE_INFINITY;
    private @Nullable Sample last;

    Pass(Walk.Route route, MotionSources.Others others) {
      this.route = route;
      judging = new Judging(scene, Strictness.AS_WRITTEN, route.bounds());
      drift = new DriftCheck(route, scene);
      limits = new LimitCheck(scene.world().robot(), route.speedError());
      headings = new HeadingErrors(scene.world().robot(), headingError, route.bounds());
      poses = new PoseCheck(route, others, positionError, velocityError);

      kernelCheck =
          kernel != null
              ? new KernelCheck(kernel, source, commands)
              : viability != null ? new KernelCheck(viability, source, commands) : null;
      walk = Walk.along(route, List.of(judging, limits, headings, poses, this::follow));
      drift.finish();
    }

    private void follow(@Nullable Sample before, Sample now) {
      if (!route.bounds().exact()) {
        drift.follow(before, now);
      }
      if (Double.isInfinite(crash) && judging.judge.violations() > 0) {
        crash = judging.judge.verdict().first().orElseThrow().time();
      }
      if (kernelCheck != null) {
        kernelCheck.follow(before, now, crash);
      }
      if (watcher != null) {
        watcher.sample(now, before != null);
      }
      last = now;
    }

    /** Takes when the twist was found to be wrong, in this pass or an earlier one. */
    Validation finish(Doubts doubts, Spans wrongTwist) {
      Map<String, Object> figures = figures();
      MarginCheck margins = new MarginCheck(walk, headings);
      Verdict measured = judging.judge.verdict();
      // What a path meets in the wrong frame says nothing.
      boolean placed =
          frame.basis() != WorldFrame.Basis.CONTRADICTED || accepted.contains(Doubt.Cause.FRAME);
      Verdict verdict = placed ? margins.certain(scene, measured) : new Judge(scene, 0).verdict();
      List<String> missing = new ArrayList<>();
      List<Finding> checks = new ArrayList<>();
      checks.add(frames(doubts));
      checks.add(drift.finding(walk, wrongTwist, doubts));
      checks.add(poses.finish(scene, measured.safe(), doubts));
      checks.add(
          placed && verdict.safe()
              ? margins.finish(scene, measured, drift.speeding(), doubts)
              : Finding.notChecked(
                  "margins", placed ? "a rule was broken" : "the frame is unknown"));
      checks.add(movers(margins, measured, doubts, figures));
      checks.add(limits.finish(doubts));
      if (kernelCheck != null) {
        checks.addAll(kernelCheck.finish(!verdict.safe(), figures, missing));
      } else {
        Stream.of("kernel", "tube", "commands")
            .forEach(check -> checks.add(Finding.notChecked(check, whyNoKernel)));
      }
      checks.add(0, world(doubts));
      // Every pass is over now, so every flaw is known.
      checks.add(0, recording(missing, doubts));
      checks.add(
          0,
          placed
              ? rules(verdict, measured.safe(), walk.count)
              : Finding.notChecked("rules", "the frame is unknown"));
      return new Validation(
          verdict,
          limits.broken(),
          walk.continuity.judged(),
          checks.stream().map(doubts::over).toList(),
          doubts.list(),
          notes(),
          figures);
    }

    private Map<String, Object> figures() {
      Map<String, Object> figures = new LinkedHashMap<>();
      Stream.of(
              "left_kernel_time",
              "point_of_no_return",
              "tracking_error",
              "nonviable_commands",
              "first_off_schedule_time")
          .forEach(key -> figures.put(key, Double.NaN));
      figures.put("topic", source.topic().name());
      figures.put("frame", source.frame());
      figures.put("samples", walk.count);
      figures.put("from", walk.from);
      figures.put("to", walk.to);
      figures.put(
          "gaps",
          walk.continuity.gaps.kept().stream().map(s -> List.of(s.from(), s.to())).toList());
      return figures;
    }

    private Finding recording(List<String> unread, Doubts doubts) {
      Bag bag = source.bag();
      for (String flaw : bag.flaws()) {
        doubts.add(
            Doubt.Cause.RECORDING,
            flaw,
            "restore the bag's files; with no metadata.yaml, all in its folder are read");
      }
      Stream.concat(
              Stream.of(walk.samples.losses(), unread),
              otherGaps.stream().map(gaps -> gaps.within(walk.from, walk.to)))
          .flatMap(List::stream)
          .forEach(line -> doubts.add(Doubt.Cause.RECORDING, line, "record the run again"));
      for (String line : walk.continuity.missing(source)) {
        doubts.add(
            Doubt.Cause.RECORDING,
            line,
            "allow for odometry that is slow, or rests with the robot, with --max-gap");
      }
      if (walk.longestMove == 0) {
        doubts.add(
            Doubt.Cause.EMPTY,
            "no move from one sample to the next could be judged",
            "choose other poses with --topic, or another frame with --frame");
      }
      if (last != null) {
        LastDecision.outcome(scene, route, last)
            .ifPresent(line -> doubts.add(Doubt.Cause.RECORDING, line, "record the run again"));
      }
      return Finding.passed(
              "recording",
              String.format(
                  "%s samples on %s from t = %s to %s s, with no gap",
                  Text.count(walk.count),
                  source.name(),
                  Spans.seconds(walk.from),
                  Spans.seconds(walk.to)))
          .during(walk.continuity.gaps.kept());
    }

    private Finding movers(
        MarginCheck margins, Verdict measured, Doubts doubts, Map<String, Object> figures) {
      for (String topic : unjudged) {
        doubts.add(
            Doubt.Cause.MOVERS,
            topic + " reports obstacles that the world does not have, so they were not judged",
            "describe them in the world, or give --ignore-topic " + topic);
      }
      return new MoverCheck(scene, source, walk.from, walk.to, doubts)
          .run(
              seen -> measured.safe() ? margins.firstNew(scene, seen) : Optional.empty(),
              epochNamed || !(Math.abs(walk.from) > DATE),
              figures);
    }

    private List<String> notes() {
      List<String> notes = new ArrayList<>(source.bag().notes());
      notes.addAll(remarks);
      if (route.derived()) {
        notes.add(
            "speeds are means over "
                + Text.number(2 * Velocities.REACH)
                + " s of positions, so a shorter peak does not show");
      }
      return notes;
    }
  }

  private Finding frames(Doubts doubts) {
    if (frame.basis() != WorldFrame.Basis.KNOWN) {
      doubts.add(Doubt.Cause.FRAME, frame.problem(), frame.remedy());
    }
    return Finding.passed("frames", "the motion is known in " + Words.quote(source.frame()));
  }

  private Finding world(Doubts doubts) {
    for (String omission : scene.world().leftOut()) {
      doubts.add(Doubt.Cause.WORLD, "left out: " + omission, LeftOut.REMEDY);
    }
    return Finding.passed("world", "nothing is known to be left out");
  }

  private static Finding rules(Verdict verdict, boolean clean, long samples) {
    if (samples == 0) {
      return Finding.notChecked("rules", "no sample can be used");
    }
    String clearance =
        Double.isInfinite(verdict.minClearance())
            ? "there was nothing to touch"
            : "least clearance "
                + Text.number(verdict.minClearance(), 3)
                + " m at t = "
                + Spans.seconds(verdict.minClearanceTime())
                + " s";
    if (verdict.safe()) {
      return Finding.passed(
          "rules", (clean ? "no violation; " : "no certain violation; ") + clearance);
    }
    List<String> lines = new ArrayList<>();
    verdict.episodes().stream().limit(SHOWN).map(Violation::describe).forEach(lines::add);
    lines.add(Text.count(verdict.violations()) + " violation(s) in all; " + clearance);
    return new Finding("rules", Finding.Result.FAILED, lines, List.of());
  }
}
