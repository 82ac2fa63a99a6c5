package org.vnav.planning.internal.search;

import org.vnav.planning.internal.space.AgentSpace;
import org.vnav.planning.internal.space.Survival;

/**
 * Uses a filter only where it pays, and overrules it where it is wrong, for one tree.
 *
 * <p>A filter saves only the nodes that would have died, and asking it costs almost half as much as
 * a node. So it is left out until the tree has shown that much waste, and then for the kinds of
 * edge that it seldom rejects. A learned filter also rejects what it has seldom seen, such as a
 * narrow gate. So a rejected state may appeal: a short search for controls that survive. Appeals
 * that fail are paid from a budget that grows with the tree. Not thread-safe.
 */
final class Pruner {
  /** The nodes that a tree must have, and the share of them dead, before the filter is used. */
  private static final int FEWEST_NODES = 40;

  private static final double WASTE = 0.35;

  /** Edges are of one kind if they end within one band of clearance, and all near or all recede. */
  private static final int BANDS = 12;

  /** Answers for a kind before it is judged, and the share of rejections at which asking pays. */
  private static final int SAMPLE = 12;

  private static final double WORTHWHILE = 0.3;

  /** Of a kind for which it does not pay, one edge in so many is still asked about. */
  private static final int AUDIT = 16;

  /** Seconds that an appeal must survive, and the motions that it may try for each step. */
  private static final double APPEAL = 2;

  private static final int APPEAL_EFFORT = 4;

  /** Motions that each edge adds to the budget for appeals. */
  private static final double INCOME = 0.3;

  private final AgentSpace space;
  private final Filter filter;
  private final boolean reverse;
  private final Survival appeal;
  private final double band;
  private final int[] seen = new int[2 * BANDS];
  private final int[] asked = new int[2 * BANDS];
  private final int[] rejected = new int[2 * BANDS];
  private double budget;
  private boolean engaged;

  Pruner(AgentSpace space, Filter filter, boolean reverse) {
    this.space = space;
    this.filter = filter;
    this.reverse = reverse;
    appeal = new Survival(space, reverse ? -APPEAL : APPEAL, APPEAL_EFFORT);
    band = space.agent.topSpeed() * space.step;
  }

  /** Takes the tree's numbers of nodes, and says whether the filter is in use from now on. */
  boolean engages(int nodes, int living) {
    engaged |= nodes >= FEWEST_NODES && living < (1 - WASTE) * nodes;
    return engaged;
  }

  boolean isEngaged() {
    return engaged;
  }

  /** Whether the edge from one state to another is worth growing. */
  boolean keeps(double[] from, double[] to, double time) {
    budget += INCOME;
    double clearance = space.terrain.clearance(to[0], to[1]);
    boolean nears = clearance < space.terrain.clearance(from[0], from[1]);
    int kind = 2 * (int) Math.max(0, Math.min(BANDS - 1, clearance / band)) + (nears ? 1 : 0);
    boolean pays = asked[kind] < SAMPLE || rejected[kind] >= WORTHWHILE * asked[kind];
    if (++seen[kind] % AUDIT != 0 && !pays) {
      return true;
    }
    asked[kind]++;
    if (filter.viable(to, time, reverse) || winsAppeal(to, time)) {
      return true;
    }
    rejected[kind]++;
    return false;
  }

  private boolean winsAppeal(double[] state, double time) {
    if (budget <= 0) {
      return false;
    }
    boolean wins = appeal.survives(state, time);
    budget -= wins ? 0 : appeal.motions();
    return wins;
  }
}
