package org.vnav.recording.internal.validate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vnav.core.internal.method.Viability.Deviation;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.recording.internal.input.Sample;

/**
 * Whether the robot stayed in the tube of some viable lattice path, which is what the promise
 * needs. A bag does not hold the controller's reference and may start in mid-run, so every path
 * that still fits is carried along, and the error is that of the one that fits best.
 */
final class TubeCheck {
  /** Paths that are carried at once: the best, and far more than a usual tube holds. */
  private static final int BEAM = 256;

  /** The end of a path, and its largest errors in metres and metres per second. */
  private record Path(LatticeState end, double position, double velocity) {}

  /** How well one axis of one arc fits a step's samples, and when it first does not. */
  private record Fit(double position, double velocity, double leaves) {}

  private final TubeRecord record;
  private final boolean slowsAtOnce;
  private final Kernel kernel;
  private final Lattice lattice;
  private final Neighbours bounds;
  private final Comparator<Path> better;
  private boolean slowed;
  private List<Path> paths = List.of();

  /** With {@code slowsAtOnce}, a filter may have left the lattice to slow the robot. */
  TubeCheck(Kernel kernel, Neighbours bounds, boolean slowsAtOnce) {
    this.slowsAtOnce = slowsAtOnce;
    this.kernel = kernel;
    this.bounds = bounds;
    lattice = kernel.lattice();
    record = new TubeRecord(new Deviation(bounds.position, bounds.velocity), "slowing the robot");
    better =
        Comparator.comparingDouble(
            path -> Math.max(path.position / bounds.position, path.velocity / bounds.velocity));
  }

  /** Follows one whole step, whose start has these viable neighbours. */
  void step(long step, List<LatticeState> neighbours, List<Sample> samples) {
    List<Path> from = paths;
    if (from.isEmpty()) {
      from = neighbours.stream().map(node -> new Path(node, 0, 0)).toList();
    }
    double start = step * lattice.step();
    double leaves = start;
    Path nearestMiss = null;
    Map<Long, Fit> alongX = new HashMap<>();
    Map<Long, Fit> alongY = new HashMap<>();
    Map<Long, Path> next = new HashMap<>();
    for (Path path : from) {
      LatticeState node = path.end;
      int controls = kernel.controls(node);
      for (int control = 0; control < Controls.COUNT; control++) {
        if (!Controls.contains(controls, control)) {
          continue;
        }
        Fit x = fit(alongX, true, node.i, node.nx, Controls.x(control), start, samples);
        Fit y = fit(alongY, false, node.j, node.ny, Controls.y(control), start, samples);
        Path longer =
            new Path(
                new LatticeState().set(node).advance(control),
                Math.max(path.position, Math.max(x.position, y.position)),
                Math.max(path.velocity, Math.max(x.velocity, y.velocity)));
        double left = Math.min(x.leaves, y.leaves);
        if (left == Double.POSITIVE_INFINITY) {
          next.merge(key(longer.end), longer, this::best);
        } else if (next.isEmpty()) {
          leaves = Math.max(leaves, left);
          nearestMiss = nearestMiss == null ? longer : best(nearestMiss, longer);
        }
      }
    }
    // Braking that reverses the robot reaches into the next step.
    boolean slowedLately = slowed;
    slowed = slows(samples);
    if (next.isEmpty() && slowsAtOnce && (slowed || slowedLately)) {
      record.left(leaves, start + lattice.step(), true);
      interrupt();
      return;
    }

    if (next.isEmpty()) {
      record.left(leaves, start + lattice.step(), false);
      paths = nearestMiss == null ? List.of() : List.of(nearestMiss);
      interrupt();
      return;
    }
    record.stayed();
    paths = new ArrayList<>(next.values());
    if (paths.size() > BEAM) {
      paths = paths.stream().sorted(better).limit(BEAM).toList();
    }
  }

  /** Whether the speed falls within a step by a quarter of a velocity level. */
  private boolean slows(List<Sample> samples) {
    double fastest = 0;
    for (Sample sample : samples) {
      double speed = Math.hypot(sample.state().vx, sample.state().vy);
      fastest = Math.max(fastest, speed);
      if (fastest - speed > lattice.velocity(1) / 4) {
        return true;
      }
    }
    return false;
  }

  private Path best(Path a, Path b) {
    return better.compare(a, b) <= 0 ? a : b;
  }

  /** Distinct among states that lie within one tube. */
  private static long key(LatticeState node) {
    return (node.i & 0xFFFFL) << 40
        ^ (node.j & 0xFFFFL) << 24
        ^ (node.nx & 0xFFFL) << 12
        ^ (node.ny & 0xFFFL);
  }

  private Fit fit(
      Map<Long, Fit> known,
      boolean x,
      int cell,
      int level,
      int sign,
      double start,
      List<Sample> samples) {
    long key = ((long) cell << 20) + 3L * level + sign;
    Fit fit = known.get(key);
    if (fit != null) {
      return fit;
    }
    double p0 = lattice.position(cell, level);
    double v0 = lattice.velocity(level);
    double a = sign * lattice.acceleration();
    double worstP = 0;
    double worstV = 0;
    double leaves = Double.POSITIVE_INFINITY;
    for (Sample sample : samples) {
      double t = sample.time() - start;
      // p = p₀ + v₀ t + a t² / 2
      double p = (x ? sample.state().x : sample.state().y) - p0 - (v0 + a * t / 2) * t;
      double v = (x ? sample.state().vx : sample.state().vy) - v0 - a * t;
      worstP = Math.max(worstP, Math.abs(p));
      worstV = Math.max(worstV, Math.abs(v));
      if (worstP > bounds.position || worstV > bounds.velocity) {
        leaves = Math.min(leaves, sample.time());
      }
    }
    fit = new Fit(worstP, worstV, leaves);
    known.put(key, fit);
    return fit;
  }

  /** Ends the paths, as at a gap, and counts the errors of the best. */
  void interrupt() {
    paths.stream()
        .min(better)
        .ifPresent(best -> record.count(new Deviation(best.position, best.velocity)));
    paths = List.of();
  }

  Finding finish(Map<String, Object> figures) {
    interrupt();
    return record.finish(figures);
  }
}
