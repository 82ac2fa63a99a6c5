package org.vnav.primitives.internal.drive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.plane.Planar;
import org.vnav.primitives.internal.kernel.NodeLayout;
import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.table.DriveLimits;
import org.vnav.primitives.internal.table.Headings;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.table.PrimitiveTable;
import org.vnav.primitives.internal.table.Range;
import org.vnav.primitives.internal.table.Shooting;

/**
 * Proposes ways from any state to a viable node, the quickest first. One kind brakes, turns, drives
 * straight and turns again, which meets any node exactly. The other rolls on in one curve, for
 * where the robot cannot stop. Whoever takes a proposal checks it.
 */
final class WaysBack {
  /** Cells each way within which a standing robot looks for a node. */
  private static final int NEAR = 8;

  /** Seconds of the curves that are tried. */
  private static final double[] CURVES = {0.5, 0.9, 1.4, 2.2};

  private static final double NEGLIGIBLE = 1e-9;

  /** Durations are rounded up by this factor, so that rounding breaks no limit. */
  private static final double EASE = 1.001;

  /** Turning, driving so many metres, and turning again. */
  private record Shuffle(
      double first, double distance, double last, double seconds, PoseNode node) {}

  private final PrimitiveKernel kernel;
  private final NodeLayout layout;
  private final DriveLimits limits;
  private final DriveLimits slowly;
  private final boolean reverses;

  WaysBack(PrimitiveKernel kernel) {
    this.kernel = kernel;
    layout = kernel.layout();
    limits = kernel.table().limits();
    slowly = limits.upTo(kernel.table().crawl());
    reverses = kernel.table().reverses();
  }

  /**
   * Continues a path until {@code taken} accepts the whole, and says whether it did.
   *
   * @param free spares the proposals that share a stretch which fails it
   * @param tries the most proposals of each kind
   */
  boolean find(
      WheeledPath path, Predicate<PlacedManeuver> free, int tries, Predicate<WheeledPath> taken) {
    Maneuver.Rates rates = path.tip().rates();
    if (rates.isRest()) {
      return shuffle(path, free, tries, taken);
    }
    // A robot that is found rolling goes on; one that is steered keeps a stop in hand.
    boolean found = path.stretches.isEmpty();
    if (found && curve(path, tries, taken)) {
      return true;
    }
    double seconds =
        Math.max(
            Math.abs(rates.speed()) / limits.acceleration(),
            Math.abs(rates.turnRate()) / limits.turnAcceleration());
    WheeledPath braked = path.then(Maneuver.ramp(EASE * seconds, rates, Maneuver.Rates.REST));
    return (endsFree(braked, free) && shuffle(braked, free, tries, taken))
        || (!found && kernel.free().hasMovers() && curve(path, tries, taken));
  }

  private static boolean endsFree(WheeledPath path, Predicate<PlacedManeuver> free) {
    return free.test(path.stretches.get(path.stretches.size() - 1));
  }

  private boolean shuffle(
      WheeledPath path, Predicate<PlacedManeuver> free, int tries, Predicate<WheeledPath> taken) {
    Tip tip = path.tip();
    PriorityQueue<Shuffle> queue =
        new PriorityQueue<>(Comparator.comparingDouble(Shuffle::seconds));
    for (int k = 0; k < (2 * NEAR + 1) * (2 * NEAR + 1); k++) {
      int column = layout.column(tip.pose().x()) + k % (2 * NEAR + 1) - NEAR;
      int row = layout.row(tip.pose().y()) + k / (2 * NEAR + 1) - NEAR;
      list(tip, column, row, queue);
    }
    // The least turns to the left and to the right that were not free.
    Range open = Range.around(0, Math.PI + 1);
    for (int tried = 0; tried < tries && !queue.isEmpty(); ) {
      Shuffle way = queue.remove();
      if (way.first <= open.low() || way.first >= open.high()) {
        continue;
      }
      tried++;
      WheeledPath turned = turn(path, way.first);
      if (Math.abs(way.first) > NEGLIGIBLE && !endsFree(turned, free)) {
        open = way.first > 0 ? new Range(open.low(), way.first) : new Range(way.first, open.high());
      } else if (taken.test(finish(turned, way))) {
        return true;
      }
    }
    return false;
  }

  private void list(Tip tip, int column, int row, PriorityQueue<Shuffle> into) {
    double dx = layout.x(column) - tip.pose().x();
    double dy = layout.y(row) - tip.pose().y();
    double distance = Planar.length(dx, dy);
    boolean there = distance < NEGLIGIBLE;
    double bearing = there ? tip.pose().angle() : StrictMath.atan2(dy, dx);
    for (int sign = 1; sign >= (reverses && !there ? -1 : 1); sign -= 2) {
      double facing = sign > 0 ? bearing : bearing + Math.PI;
      int heading = Headings.nearest(facing);
      double first = Planar.wrap(facing - tip.pose().angle());
      double last = Planar.wrap(Headings.angle(heading) - facing);
      double way = there ? 0 : sign * distance;
      double seconds = turnSeconds(first) + EASE * slowly.secondsToDrive(way) + turnSeconds(last);
      long step = (long) Math.ceil((tip.time() + seconds) / layout.step() - NEGLIGIBLE);
      PoseNode node = new PoseNode(step, column, row, heading);
      if (kernel.viable(node)) {
        into.add(new Shuffle(first, way, last, seconds, node));
      }
    }
  }

  /** Half the turning acceleration, since such turns are often made close to something. */
  private double turnSeconds(double angle) {
    return Math.abs(angle) > NEGLIGIBLE ? Math.sqrt(2) * limits.secondsToTurn(angle) : 0;
  }

  private WheeledPath turn(WheeledPath path, double angle) {
    return Math.abs(angle) > NEGLIGIBLE
        ? path.then(Maneuver.spin(turnSeconds(angle), angle))
        : path;
  }

  private WheeledPath finish(WheeledPath turned, Shuffle way) {
    WheeledPath path = turned;
    if (way.distance != 0) {
      double seconds = EASE * slowly.secondsToDrive(way.distance);
      path = path.then(Maneuver.straight(seconds, 0, 0, way.distance));
    }
    path = turn(path, way.last);
    double early = way.node.step() * layout.step() - path.tip().time();
    return (early > NEGLIGIBLE ? path.then(Maneuver.spin(early, 0)) : path).endingIn(way.node);
  }

  private boolean curve(WheeledPath path, int tries, Predicate<WheeledPath> taken) {
    Tip tip = path.tip();
    int left = tries;
    for (double least : CURVES) {
      long step = (long) Math.ceil((tip.time() + least) / layout.step());
      double seconds = step * layout.step() - tip.time();
      for (PoseNode node : nodesAhead(tip, step, seconds)) {
        Tip end = Tip.of(kernel, node);
        Maneuver move =
            Shooting.between(tip.pose(), tip.rates(), end.pose(), end.rates(), seconds, limits);
        if (move != null && taken.test(path.then(move).endingIn(node))) {
          return true;
        }
        if (--left <= -tries) {
          return false;
        }
      }
    }
    return false;
  }

  /** For each gear within reach, the viable nodes around where a steady change to it would end. */
  private List<PoseNode> nodesAhead(Tip tip, long step, double seconds) {
    PrimitiveTable table = kernel.table();
    double speed = tip.rates().speed();
    int heading = Headings.nearest(tip.pose().angle() + tip.rates().turnRate() * seconds / 2);
    double turn = Planar.wrap(Headings.angle(heading) - tip.pose().angle());
    List<PoseNode> nodes = new ArrayList<>();
    for (int mode = heading; mode < table.modes(); mode += Headings.COUNT) {
      Maneuver.Rates last = new Maneuver.Rates(table.speed(mode), 0);
      Maneuver natural = new Maneuver(seconds, tip.rates(), last, turn, 0, 0);
      if (speed * last.speed() >= 0 && limits.allow(natural)) {
        Pose end = natural.advance(tip.pose(), 0, seconds);
        int column = layout.column(end.x() - layout.cell() / 2);
        int row = layout.row(end.y() - layout.cell() / 2);
        for (int k = 0; k < 4; k++) {
          nodes.add(new PoseNode(step, column + k % 2, row + k / 2, mode));
        }
      }
    }
    nodes.removeIf(node -> !kernel.viable(node));
    nodes.sort(Comparator.comparingDouble(node -> Math.abs(table.speed(node.mode()) - speed)));
    return nodes;
  }
}
