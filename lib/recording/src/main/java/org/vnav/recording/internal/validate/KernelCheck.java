package org.vnav.recording.internal.validate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.State;
import org.vnav.core.internal.method.Viability;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.LatticeState;
import org.vnav.formats.internal.bag.Topic;
import org.vnav.recording.internal.input.Sample;
import org.vnav.recording.internal.input.Samples;
import org.vnav.recording.internal.input.Settings;
import org.vnav.recording.internal.input.Spans;

/** Cuts the motion into lattice steps, and asks at each whether the state was in the kernel. */
final class KernelCheck {
  /** Seconds of rounding in a stamp. */
  private static final double ROUNDING = 1e-7;

  /** Samples of one step that are compared with the tube: any more are as good as repeats. */
  private static final int MOST_SAMPLES = 10_000;

  private final double stepSeconds;
  private final @Nullable Neighbours neighbours;
  private final @Nullable Viability otherKind;
  private final @Nullable TubeCheck tube;
  private final @Nullable PathCheck paths;
  private final @Nullable CommandCheck commands;

  /** Whether the bag is of a filter under a kernel of another kind. */
  private final boolean filtered;

  private final Spans outside = new Spans();
  private final List<Sample> samples = new ArrayList<>();

  /** The state at which the present step began; null until a step begins after a break. */
  private @Nullable State start;

  private List<LatticeState> viable = List.of();
  private boolean inside;
  private long nextStep;
  private boolean checked;
  private double lastViable = Double.NaN;

  KernelCheck(Kernel kernel, Samples.Source source, @Nullable Topic commandTopic) {
    stepSeconds = kernel.lattice().step();
    otherKind = null;
    filtered = false;
    neighbours = new Neighbours(kernel);
    boolean slowsAtOnce = Settings.of(source.bag()).filter(Settings::slowsAtOnce).isPresent();
    tube =
        kernel.world().tracking().isPresent()
            ? new TubeCheck(kernel, neighbours, slowsAtOnce)
            : null;
    paths = null;
    commands =
        commandTopic == null
            ? null
            : new CommandCheck(
                new ViableAccelerations(kernel, neighbours),
                stepSeconds,
                source,
                commandTopic,
                false);
  }

  /** For a kernel of another kind, whose commands are twists. */
  KernelCheck(Viability kernel, Samples.Source source, @Nullable Topic commandTopic) {
    stepSeconds = kernel.step();
    otherKind = kernel;
    neighbours = null;
    tube = null;
    filtered =
        Settings.of(source.bag()).filter(ran -> ran.filters() && !ran.unguarded()).isPresent();
    paths =
        kernel
            .follower()
            .map(follower -> new PathCheck(follower, stepSeconds, filtered))
            .orElse(null);
    commands =
        commandTopic == null
            ? null
            : new CommandCheck(
                new ViableTwists(kernel), stepSeconds, source, commandTopic, filtered);
  }

  /**
   * Follows the motion up to a sample.
   *
   * @param before the sample that it is joined to, or null after a break
   * @param crash scenario seconds of the first violation so far, or infinity
   */
  void follow(@Nullable Sample before, Sample now, double crash) {
    if (before == null) {
      long first = Math.max(0, (long) Math.ceil((now.time() - ROUNDING) / stepSeconds));
      // A second sample with the same stamp breaks nothing here.
      if (samples.isEmpty() || samples.get(samples.size() - 1).stamp() != now.stamp()) {
        nextStep = first;
        start = null;
        outside.close();
        if (tube != null) {
          tube.interrupt();
        }
        if (paths != null) {
          paths.interrupt();
        }
      }
    }
    for (; nextStep * stepSeconds <= now.time() + ROUNDING; nextStep++) {
      double time = nextStep * stepSeconds;
      endStep(now.lap());
      start = before == null ? now.state() : between(before, now, time);
      viable = neighbours == null ? List.of() : neighbours.viable(nextStep, start);
      inside =
          otherKind == null
              ? !viable.isEmpty()
              : otherKind.covers(nextStep, start) || (filtered && otherKind.mayBeFiltered(start));
      checked = true;
      if (!inside) {
        outside.extend(time, time);
      } else {
        outside.close();
        lastViable = time < crash ? time : lastViable;
      }
    }
    if (start != null && samples.size() < MOST_SAMPLES) {
      samples.add(now);
    }
  }

  private void endStep(int lap) {
    if (start != null && tube != null) {
      tube.step(nextStep - 1, viable, samples);
    }
    if (start != null && paths != null) {
      paths.step(nextStep - 1, start, inside, samples);
    }
    if (start != null && commands != null) {
      commands.step(lap, nextStep - 1, start, inside);
    }
    samples.clear();
  }

  private static State between(Sample before, Sample now, double time) {
    double h = now.time() - before.time();
    double s = Math.min(1, (time - before.time()) / h);
    State a = before.state();
    State b = now.state();
    // The chord, bent by a constant acceleration: p = p₀ + s Δp − s (1 − s) h Δv / 2
    double bend = s * (1 - s) * h / 2;
    State state = new State();
    state.heading = a.heading + s * Planar.wrap(b.heading - a.heading);
    return state.set(
        a.x + s * (b.x - a.x) - bend * (b.vx - a.vx),
        a.y + s * (b.y - a.y) - bend * (b.vy - a.vy),
        a.vx + s * (b.vx - a.vx),
        a.vy + s * (b.vy - a.vy));
  }

  List<Finding> finish(boolean crashed, Map<String, Object> figures, List<String> missing) {

    return List.of(
        kernelFinding(crashed, figures),
        tube != null
            ? tube.finish(figures)
            : paths != null
                ? paths.finish(figures)
                : Finding.notChecked("tube", "the world has no tracking block"),
        commands == null
            ? Finding.notChecked(
                "commands",
                "the bag holds no "
                    + (otherKind == null ? "geometry_msgs/AccelStamped" : "cmd_vel"))
            : commands.finish(figures, missing));
  }

  private Finding kernelFinding(boolean crashed, Map<String, Object> figures) {
    if (!checked) {
      return Finding.notChecked("kernel", "the motion spans no lattice step from time 0 on");
    }
    figures.put("left_kernel_time", outside.first());
    List<String> lines = new ArrayList<>();
    if ((crashed || !inside) && !Double.isNaN(lastViable)) {
      figures.put("point_of_no_return", lastViable);
      lines.add(
          "point of no return: t = "
              + Spans.seconds(lastViable)
              + " s, the last viable step before "
              + (crashed ? "the first violation" : "the recording ends outside the kernel"));
    }
    if (!outside.isEmpty()) {
      lines.add("outside the kernel " + outside);
    }
    return lines.isEmpty()
        ? Finding.passed("kernel", "the state was viable at every lattice step")
        : new Finding("kernel", Finding.Result.WARNING, lines, outside.kept());
  }
}
