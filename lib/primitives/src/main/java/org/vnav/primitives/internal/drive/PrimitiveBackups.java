package org.vnav.primitives.internal.drive;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.internal.search.BackupSearch;
import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.route.Shelter;
import org.vnav.primitives.internal.table.MotionPrimitive;

/**
 * What follows a motion of a differential drive if nothing better is committed. Not thread-safe.
 */
final class PrimitiveBackups {
  /** Proposals of each kind that are checked as the way back from one step. */
  private static final int TRIES = 4;

  /**
   * The same for a robot that other guards have brought to a halt, which would else never turn
   * away.
   */
  private static final int TRIES_AMONG_GUARDS = 24;

  final PrimitiveGraph graph;
  private final Planning planning;
  private PrimitiveKernel kernel;
  private Joining joining;
  private Shelter shelter;

  /** Null while the kernel is the only guard. */
  private @Nullable BackupSearch search;

  PrimitiveBackups(PrimitiveKernel first, Planning planning) {
    this.planning = planning;
    kernel = first;
    joining = new Joining(first);
    shelter = new Shelter(first, planning);
    graph = new PrimitiveGraph(() -> kernel);
  }

  /** Goes on in a kernel that has been swapped in. */
  void keepTo(PrimitiveKernel next) {
    kernel = next;
    joining = new Joining(next);
    shelter.close();
    shelter = new Shelter(next, planning);
  }

  /** Begins a decision. */
  void renew(Shield<WheeledPath> shield) {
    if (shield.guards() > 1) {
      search = search != null ? search : new BackupSearch(graph, shield.lookouts());
      search.renew();
    }
  }

  /** Continues a motion with each backup in turn, until {@code taken} accepts the whole. */
  boolean offer(WheeledPath motion, Predicate<WheeledPath> taken) {
    Predicate<WheeledPath> onLattice = path -> toRefuge(path, taken);
    return motion.end != null
        ? onLattice.test(motion)
        : joining.complete(
            motion,
            search != null && motion.tip().rates().speed() == 0 ? TRIES_AMONG_GUARDS : TRIES,
            onLattice);
  }

  /** The kernel's own promise needs no more than a viable node. Other guards need a rest. */
  private boolean toRefuge(WheeledPath path, Predicate<WheeledPath> taken) {
    return search == null
        ? taken.test(path)
        : search.find(
            PrimitiveGraph.station(Objects.requireNonNull(path.end)),
            List.of(),
            hops -> taken.test(graph.continued(path, hops)));
  }

  /**
   * Adds a primitive to a reference that has run out: it brakes, stays, or makes for a refuge.
   *
   * @param forGood whether the robot must wait where no mover comes at any phase
   * @return false if another guard refused it, and it had to be imposed
   */
  boolean prolong(Timetable plan, Shield<WheeledPath> shield, boolean forGood) {
    PoseNode node = plan.ahead().end;
    if (node == null || !plan.ahead().stretches.isEmpty()) {
      return true;
    }
    MotionPrimitive move = shelter.choose(node, forGood);
    WheeledPath next = WheeledPath.of(kernel, node, move);
    if (shield.guards() > 1 && move.isWait() && kernel.isRefuge(node)) {
      // This wait was certified with the backup that ended here.
      plan.commit(next);
    } else if (!shield.offer(next)) {
      if (shield.guards() == 1) {
        throw new IllegalStateException(move.name() + " is not viable at " + node);
      }
      shield.impose(next);
      return false;
    }
    return true;
  }
}
