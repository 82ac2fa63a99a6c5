package org.vnav.core.internal.lattice;

import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.control.Status;
import org.vnav.core.internal.lattice.Stop.Area;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;

/**
 * Asks the guards beside the kernel about motion that is no {@link LatticePath}. They know only
 * paths, so the area in which the robot can be is covered by the tubes of paths that stand. Not
 * thread-safe.
 */
final class OtherGuards {
  /** The reason while motion that they certified is no longer clear. */
  static final Reason UNFORESEEN =
      new Notice(
          Reason.Level.ERROR,
          "an obstacle that was not foreseen may meet the robot before it has stopped");

  /** An area that takes more paths is refused, as too much work for one command. */
  private static final int MOST_PATHS = 100;

  private final Lattice lattice;
  private final double tube;
  private final LatticePath standing;
  private @Nullable Shield<LatticePath> shield;

  OtherGuards(Kernel kernel) {
    lattice = kernel.lattice();
    tube = kernel.margins().position();
    standing = new LatticePath(kernel);
  }

  void under(Shield<LatticePath> selector) {
    shield = selector;
  }

  /** The shield, of which the kernel is a guard too. */
  Shield<LatticePath> shield() {
    return Objects.requireNonNull(shield);
  }

  boolean exist() {
    return shield().guards() > 1;
  }

  /** Whether the robot's centre may move anywhere in an area between two times. */
  boolean clear(Area area, double from, double to) {
    return !exist() || all(area, from, to, shield()::clears);
  }

  /** Whether it may follow a course in its tube, from a time up to the tip. */
  boolean clear(Course course, double from) {
    Reference.Span x = course.reference.span(0, from, course.tip.end);
    Reference.Span y = course.reference.span(1, from, course.tip.end);
    Area swept = Area.between(x.least(), y.least(), x.most(), y.most());
    return clear(swept.grown(tube, tube), from, course.tip.end);
  }

  /** Whether it may move anywhere in an area between two times, and then stand for ever. */
  boolean shelter(Area area, double from, double to) {
    return !exist() || all(area, from, to, shield()::certifies);
  }

  /**
   * Whether no guard has a concern, such as a silent sensor. One that has may still pass a path
   * that stands, which says nothing of a robot that moves.
   */
  boolean areContent() {
    return qualify(Status.TRACKING) == Status.TRACKING;
  }

  /** A reason, unless some guard has a concern that is as grave. */
  Reason qualify(Reason why) {
    return exist() ? shield().qualify(why) : why;
  }

  private boolean all(Area area, double from, double to, Predicate<LatticePath> passes) {
    int stride = (int) (2 * tube / lattice.cell());
    if (stride == 0) {
      return false;
    }
    int[] columns = centres(area.x(), area.halfWidth(), stride);
    int[] rows = centres(area.y(), area.halfHeight(), stride);
    if ((long) columns.length * rows.length > MOST_PATHS) {
      return false;
    }
    long first = (long) (from / lattice.step());
    int steps = (int) Math.max(1, (long) Math.ceil(to / lattice.step()) - first);
    for (int j : rows) {
      for (int i : columns) {
        if (!passes.test(standing.standIn(first, i, j, steps))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Cells, at most a stride apart, whose tubes cover an interval. */
  private int[] centres(double middle, double half, int stride) {
    int first = (int) Math.floor((middle - half + tube) / lattice.cell());
    int last = (int) Math.ceil((middle + half - tube) / lattice.cell());
    if (last <= first) {
      return new int[] {(first + last) >> 1};
    }
    int[] cells = new int[(last - first + stride - 1) / stride + 1];
    for (int k = 0; k < cells.length; k++) {
      cells[k] = Math.min(last, first + k * stride);
    }
    return cells;
  }
}
