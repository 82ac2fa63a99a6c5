package org.vnav.core.internal.lattice;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.control.Status;
import org.vnav.core.internal.pilot.Refuge;
import org.vnav.core.internal.pilot.Standby;
import org.vnav.core.internal.pipeline.Lookout;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.internal.search.BackupSearch;
import org.vnav.core.kernel.LatticeState;

/**
 * Extends a holonomic base's course with what its shield commits, and finds the backups that it
 * offers. Not thread-safe.
 */
final class LatticeGuide implements Course.Guide {
  /** Seconds within which a backup must get to a refuge. */
  private static final double LONGEST_BACKUP = 30;

  final LatticeGraph graph;
  final LatticePath committed;

  private final LiveKernel kernel;
  private final RuleCheck check;
  private final Refuge refuge;
  private final OtherGuards others;
  private final Supplier<@Nullable Reason> hold;
  private final Join wayBack;
  private final Refuge backupRefuge;
  private final Standby standby;
  private final LatticePath start;
  private final LatticePath whole;

  /** Null unless some guard can lead a search. */
  private @Nullable BackupSearch search;

  private double now;
  private int lastControl;

  /** {@code hold} gives the reason why the policy must wait, if it must. */
  LatticeGuide(
      LiveKernel kernel,
      RuleCheck check,
      Refuge refuge,
      OtherGuards others,
      Supplier<@Nullable Reason> hold) {
    this.kernel = kernel;
    this.check = check;
    this.refuge = refuge;
    this.others = others;
    this.hold = hold;
    wayBack = new Join(kernel, check);
    backupRefuge = new Refuge(kernel, 0);
    standby = new Standby(kernel);
    start = new LatticePath(kernel);
    committed = new LatticePath(kernel);
    whole = new LatticePath(kernel);
    graph = new LatticeGraph(kernel, backupRefuge);
  }

  void under(Shield<LatticePath> selector) {
    others.under(selector);
    if (search == null && others.exist() && !selector.lookouts().isEmpty()) {
      search = new BackupSearch(graph, selector.lookouts());
    }
  }

  /** The time of the last selection. */
  double now() {
    return now;
  }

  int lastControl() {
    return lastControl;
  }

  /** Adds one step to the reference: of the committed path, or else of the kernel's own backup. */
  @Override
  public void extend(Course course, double time) {
    Shield<LatticePath> selector = others.shield();
    now = time;
    if (committed.stepAt(course) < 0) {
      selector.abandon();
    }
    if (search != null) {
      search.renew();
    }
    Reason why = selector.select(start.begin(course), hold.get());
    if (!takeCommitted(course, why)) {
      course.follow(selector.isHalted() ? standby : refuge, why);
    }
  }

  /** Adds the committed path's next step to a course, if that path goes on from its tip. */
  private boolean takeCommitted(Course course, Reason why) {
    int step = committed.stepAt(course);
    if (step < 0) {
      return false;
    }
    if (step >= committed.arcCount) {
      lastControl = committed.control(step);
      course.take(lastControl, why);
    } else if (step == 0 && committed.departs) {
      course.leave(committed.arcs, committed.node, why);
    } else {
      course.stepBack(why);
    }
    return true;
  }

  /** As a platform offers them. */
  boolean backups(LatticePath motion, Predicate<LatticePath> taken) {
    if (motion.lacksWayBack()) {
      check.allowFor(kernel.margins());
      if (!wayBack.plan(motion.arcs[0], 1)) {
        return false;
      }
      motion.rejoin(wayBack);
    }
    if (search != null) {
      return search.find(
          graph.station(motion.last()),
          List.of(),
          hops -> taken.test(whole.set(motion).toRest(hops)));
    }
    return (!others.exist() || toRefuge(motion)) && taken.test(motion);
  }

  boolean toRefuge(LatticePath path) {
    LatticeState at = path.last();
    while (at.nx != 0 || at.ny != 0 || !backupRefuge.isRefuge(at.i, at.j)) {
      if (path.steps() * kernel.lattice().step() > LONGEST_BACKUP || path.viableControls() == 0) {
        return false;
      }
      path.take(backupRefuge.choose(at, path.viableControls()));
    }
    path.rest();
    return true;
  }

  @Override
  public boolean retreat(Course course) {
    return search != null && takeCommitted(course, Status.TRACKING);
  }

  @Override
  public boolean admits(Arc leadIn, Join join) {
    if (search == null) {
      return true;
    }
    search.renew();
    return Stream.of(leadIn, join.first, join.second).map(Parabola::of).allMatch(search::isClear)
        && search.find(graph.station(join.target), List.of(), hops -> true);
  }

  /** Whether the other guards pass what is left of a joining manoeuvre, and a backup after it. */
  boolean joinIsClear(Course course, double time) {
    return !others.exist()
        || (backups(start.begin(course), others.shield()::certifies)
            && (others.clear(course, time) || lookoutsAdmit(course, time)));
  }

  /** Lookouts read arcs themselves, which serves where the tube is too thin to cover an area. */
  private boolean lookoutsAdmit(Course course, double time) {
    List<Lookout> lookouts = others.shield().lookouts();
    return lookouts.size() == others.shield().guards() - 1
        && course.reference.allAfter(
            time, arc -> lookouts.stream().allMatch(each -> each.admits(Parabola.of(arc))));
  }
}
