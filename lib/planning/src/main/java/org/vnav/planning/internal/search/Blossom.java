package org.vnav.planning.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.vnav.planning.internal.search.TreeNode.Edge;
import org.vnav.planning.internal.space.AgentSpace;
import org.vnav.planning.internal.space.KdTree;
import org.vnav.planning.internal.space.Metric;

/**
 * RRT-Blossom (Algorithm 4), with a viability filter (Algorithm 5). A node takes all its edges at
 * once, but for those that regress. Those sleep until the node that blocks them dies, or until
 * nothing else is left to try.
 */
final class Blossom extends Tree {
  /** Where obstacles move, a node blocks only edges within so many steps of its own time. */
  private static final int SAME_TIME = 6;

  /** Keeps a node that is exactly as far off as the parent from blocking, however it rounds. */
  private static final double NEARER = 1 - 1e-9;

  @SuppressWarnings("ArrayRecordComponent") // Buds are never compared.
  private record Bud(int control, double[] state, double[] point, double distance) {}

  /** Asked before the regression test, as the thesis has it. */
  private final Filter filter;

  /** Asked after that test, which turns most edges away; null if there is none. */
  private final @Nullable Pruner pruner;

  private final SplittableRandom random;
  private final KdTree open;
  private final boolean timed;
  private final List<Bud> buds = new ArrayList<>();
  private int filtered;

  /** Φ, the chance that an edge is spared the filter. */
  private double doubt;

  /** How often the regression test was waived. */
  int deadlocks;

  Blossom(
      AgentSpace space,
      boolean reverse,
      int stepsBefore,
      Filter filter,
      @Nullable Pruner pruner,
      SplittableRandom random) {
    super(space, reverse, stepsBefore);
    this.filter = filter;
    this.pruner = pruner;
    this.random = random;
    open = new KdTree(space.metric.dimensions());
    timed = space.timed() && !reverse;
  }

  @Override
  @Nullable TreeNode extend(double[] target) {
    if (living.size() == 0) {
      // The filter has killed the whole tree, as it does around a root that it dislikes.
      pardon(1);
    }
    if (open.size() > 0) {
      return blossom(nodes.get(open.nearest(target, KdTree.ALL)), target, false);
    }
    // Every living edge is dormant or leads only to dormant ones: the deadlock of Figure 3.8.
    int id = living.nearest(target, each -> nodes.get(each).has(Edge.DORMANT));
    if (id == KdTree.NONE) {
      return null;
    }
    deadlocks++;
    return blossom(nodes.get(id), target, true);
  }

  @Override
  @Nullable TreeNode prolong(TreeNode node, double[] target) {
    return blossom(node, target, false);
  }

  private @Nullable TreeNode blossom(TreeNode node, double[] target, boolean deadlocked) {
    buds.clear();
    for (int control = 0; control < node.edges.length; control++) {
      if (deadlocked ? node.edges[control] == Edge.DORMANT : node.untried(control)) {
        bud(node, control, target);
      }
    }
    TreeNode best = null;
    // Siblings can block each other, so the one nearest to the target goes first.
    for (Bud bud : buds) {
      TreeNode blocker = deadlocked ? null : blocker(node, bud.point);
      if (blocker != null) {
        node.edges[bud.control] = Edge.DORMANT;
        blocker.sleepers = new TreeNode.Sleeper(node, bud.control, blocker.sleepers);
      } else if (isPruned(node, bud)) {
        node.edges[bud.control] = Edge.FILTERED;
        filtered++;
      } else {
        TreeNode child = add(node, bud.control, bud.state, bud.point);
        best = best == null ? child : best;
      }
    }
    review(node);
    return best;
  }

  /** Tries an edge, and lists it by its distance from the target if it is fit to grow. */
  private void bud(TreeNode node, int control, double[] target) {
    double[] state = step(node, control);
    if (state == null || (!timed && Arrays.equals(state, node.state))) {
      node.edges[control] = Edge.DEAD;
    } else if (pruner == null
        && isScreened(node, control)
        && !filter.viable(state, time(node.depth + 1), reverse)) {
      node.edges[control] = Edge.FILTERED;
      filtered++;
    } else {
      double[] point = space.metric.point(state);
      Bud bud = new Bud(control, state, point, Metric.distance(point, target));
      int place = buds.size();
      while (place > 0 && buds.get(place - 1).distance > bud.distance) {
        place--;
      }
      buds.add(place, bud);
    }
  }

  private boolean isPruned(TreeNode node, Bud bud) {
    return pruner != null
        && doubt < 1
        && pruner.engages(nodes.size(), living.size())
        && isScreened(node, bud.control)
        && !pruner.keeps(node.state, bud.state, time(node.depth + 1));
  }

  /** Whether any filter has a say yet. */
  boolean prunes() {
    return pruner == null || pruner.isEngaged();
  }

  private boolean isScreened(TreeNode node, int control) {
    return node.edges[control] == Edge.UNTRIED && (doubt == 0 || random.nextDouble() >= doubt);
  }

  /** The regression test: a living node with ρ(node, leaf) < ρ(parent, leaf). */
  private @Nullable TreeNode blocker(TreeNode parent, double[] leaf) {
    IntPredicate counts =
        timed ? id -> Math.abs(nodes.get(id).depth - parent.depth) <= SAME_TIME : KdTree.ALL;
    int id = living.nearest(leaf, NEARER * Metric.distance(parent.point, leaf), counts);
    return id == KdTree.NONE ? null : nodes.get(id);
  }

  @Override
  TreeNode add(@Nullable TreeNode parent, int control, double[] state, double[] point) {
    TreeNode node = super.add(parent, control, state, point);
    open.add(node.id, point);
    return node;
  }

  /** Brings a node in line with its edges, and passes a death or a revival on towards the root. */
  private void review(TreeNode changed) {
    for (TreeNode node = changed; node != null; node = node.parent) {
      reopen(node);
      boolean dead = !node.open && !node.has(Edge.LIVE) && !node.has(Edge.DORMANT);
      if (dead == node.dead) {
        return;
      }
      node.dead = dead;
      if (dead) {
        living.remove(node.id, node.point);
        wake(node);
      } else {
        living.add(node.id, node.point);
      }
      if (node.parent != null) {
        node.parent.edges[node.control] = dead ? Edge.DEAD : Edge.LIVE;
      }
    }
  }

  private void reopen(TreeNode node) {
    boolean now = node.has(Edge.UNTRIED) || node.has(Edge.PARDONED);
    if (now && !node.open) {
      open.add(node.id, node.point);
    } else if (!now && node.open) {
      open.remove(node.id, node.point);
    }
    node.open = now;
  }

  private void wake(TreeNode blocker) {
    for (TreeNode.Sleeper each = blocker.sleepers; each != null; each = each.next()) {
      if (each.node().edges[each.control()] == Edge.DORMANT) {
        // It passed a filter before it fell asleep, but has yet to meet a pruner.
        each.node().edges[each.control()] = pruner == null ? Edge.PARDONED : Edge.UNTRIED;
        reopen(each.node());
      }
    }
    blocker.sleepers = null;
  }

  /** Spares a share of edges the filter, past and future. With 1 the tree is an unfiltered one. */
  void phaseOut(double share) {
    doubt = share;
    pardon(share);
  }

  private void pardon(double share) {
    for (int id = 0; id < nodes.size() && filtered > 0; id++) {
      TreeNode node = nodes.get(id);
      for (int control = 0; control < node.edges.length; control++) {
        if (node.edges[control] == Edge.FILTERED && random.nextDouble() < share) {
          node.edges[control] = Edge.PARDONED;
          filtered--;
          review(node);
        }
      }
    }
  }

  @Override
  boolean exhausted() {
    return living.size() == 0 && filtered == 0;
  }
}
