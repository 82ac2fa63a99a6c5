package org.vnav.planning.internal.search;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Box;
import org.vnav.planning.Planner;
import org.vnav.planning.internal.space.AgentSpace;
import org.vnav.planning.internal.space.KdTree;

/** The search from one state to one goal: Algorithm 1 with one tree, Algorithm 2 with two. */
final class Leg {
  /** The share of a lone tree's targets that are the goal. */
  private static final double GOAL_BIAS = 0.05;

  /** Edge lengths within which two trees meet, at first and after many failures to join them. */
  private static final double WIDEST_GAP = 2;

  private static final double NARROWEST_GAP = 0.5;

  /** Iterations without new ground after which a filter is dropped. */
  private static final int PATIENCE = 150;

  /** A strict filter is doubted after so many instead, and is gone after so many doubts. */
  private static final int STRICT_PATIENCE = 500;

  private static final int DOUBTS = 3;

  /** Cells of ground along the longer side of the world. */
  private static final int GROUND = 64;

  final Tree forward;
  final Tree backward;
  final TreeJoin join;
  long iterations;
  int meetings;

  private final AgentSpace space;
  private final Options options;
  private final Goal goal;
  private final SplittableRandom random;
  private final BitSet ground = new BitSet();
  private long lastNewGround;
  private int doubts;
  private double gap = WIDEST_GAP;
  private long nextMeeting;
  private @Nullable TreeNode end;

  Leg(
      AgentSpace space,
      Options options,
      double[] start,
      int stepsBefore,
      Goal goal,
      SplittableRandom random) {
    this.space = space;
    this.options = options;
    this.goal = goal;
    this.random = random;
    forward = tree(false, stepsBefore);
    backward = tree(true, 0);
    join = new TreeJoin(forward, goal);
    TreeNode root = forward.addRoot(start);
    end = goal.reachedBy(start, forward.time(0)) ? root : null;
    if (options.dual()) {
      goal.roots().forEach(backward::addRoot);
    }
  }

  private Tree tree(boolean reverse, int stepsBefore) {
    return switch (options.algorithm()) {
      case RRT -> new Rrt(space, reverse, stepsBefore);
      case RRT_CT -> new CollisionTendency(space, reverse, stepsBefore, random);
      case BLOSSOM -> new Blossom(space, reverse, stepsBefore, Filter.NONE, null, random);
      case BLOSSOM_VF ->
          options.adapts()
              ? new Blossom(
                  space,
                  reverse,
                  stepsBefore,
                  Filter.NONE,
                  new Pruner(space, options.filter(), reverse),
                  random)
              : new Blossom(space, reverse, stepsBefore, options.filter(), null, random);
    };
  }

  /** A node at the goal, or null if none was found within so many iterations. */
  @Nullable TreeNode search(long budget) {
    while (end == null && iterations < budget && !forward.exhausted()) {
      if (iterations % 64 == 0 && options.interrupted().getAsBoolean()) {
        break;
      }
      iterations++;
      if (backward.nodes.isEmpty() || backward.exhausted()) {
        boolean biased = random.nextDouble() < GOAL_BIAS;
        double[] target = biased ? goal.sample(random) : space.metric.sample(random);
        grow(
            forward,
            space.metric.point(target),
            biased ? options.growth().seeking : options.growth().exploring);
      } else {
        Tree first = iterations % 2 == 1 ? forward : backward;
        TreeNode fresh =
            grow(
                first, space.metric.point(space.metric.sample(random)), options.growth().exploring);
        if (fresh != null && end == null) {
          grow(other(first), fresh.point, options.growth().seeking);
        }
      }
      doubtIfStalled();
    }
    return end;
  }

  private Tree other(Tree tree) {
    return tree.reverse ? forward : backward;
  }

  private @Nullable TreeNode grow(Tree tree, double[] target, boolean connect) {
    int known = tree.nodes.size();
    TreeNode fresh = connect ? tree.connect(target) : tree.extend(target);
    for (int id = known; id < tree.nodes.size() && end == null; id++) {
      TreeNode node = tree.nodes.get(id);
      noteGround(tree, node);
      if (!tree.reverse && goal.reachedBy(node.state, tree.time(node.depth))) {
        end = node;
      }
    }
    if (fresh != null && end == null && iterations >= nextMeeting) {
      meet(tree, fresh);
    }
    return fresh;
  }

  private void meet(Tree tree, TreeNode node) {
    int id = other(tree).living.nearest(node.point, gap * forward.edgeLength(), KdTree.ALL);
    if (id != KdTree.NONE) {
      TreeNode partner = other(tree).nodes.get(id);
      meetings++;
      end = tree.reverse ? join.close(partner, node) : join.close(node, partner);
      // After a failure, wait for a better meeting, so that joins do not crowd out the search.
      gap = Math.max(NARROWEST_GAP, 0.85 * gap);
      nextMeeting = iterations + 4L * meetings;
    }
  }

  private void noteGround(Tree tree, TreeNode node) {
    Box bounds = space.world.bounds();
    double perMetre = (GROUND - 1) / Math.max(bounds.width(), bounds.height());
    int column = (int) ((node.state[0] - bounds.min().x()) * perMetre);
    int row = (int) ((node.state[1] - bounds.min().y()) * perMetre);
    int cell = 2 * (row * GROUND + column) + (tree.reverse ? 1 : 0);
    if (!ground.get(cell)) {
      ground.set(cell);
      lastNewGround = iterations;
    }
  }

  /** Ground is finite, so a search that a filter holds back ends up with no filter. */
  private void doubtIfStalled() {
    if (options.algorithm() != Planner.Algorithm.BLOSSOM_VF || doubts == DOUBTS) {
      return;
    }
    if (!usedFilter()) {
      lastNewGround = iterations;
    } else if (iterations - lastNewGround > (options.adapts() ? PATIENCE : STRICT_PATIENCE)) {
      doubts = options.adapts() ? DOUBTS : doubts + 1;
      lastNewGround = iterations;
      ((Blossom) forward).phaseOut(phasedOut());
      ((Blossom) backward).phaseOut(phasedOut());
    }
  }

  /** Whether the search has been wasteful enough for its filter to be asked. */
  boolean usedFilter() {
    return options.algorithm() == Planner.Algorithm.BLOSSOM_VF
        && (((Blossom) forward).prunes() || ((Blossom) backward).prunes());
  }

  /** The share of edges that are spared the filter by now. */
  double phasedOut() {
    return (double) doubts / DOUBTS;
  }
}
