package org.vnav.core.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Lookout;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.internal.plane.Planar;

/**
 * A beam search through the kernel, one step of time after another, for the best few seconds of
 * driving. A class of nodes is dearer each time that it is taken, so the beam spreads out where the
 * way is barred. It is done in portions, so that no decision is late. Not thread-safe.
 */
final class LatticeBeam {
  /**
   * Seconds that a class costs for each time that it was taken, and that a second of driving does.
   */
  private static final double STALE = 0.2;

  private static final double EFFORT = 0.05;

  /** Seconds that a change of velocity by the top speed costs, and a radian of turning. */
  private static final double JOLT = 0.15;

  private static final double TURNING = 0.1;

  /** What each second that is left to go costs, for each second of a plan. */
  private static final double HASTE = 0.1;

  /** Metres from the root within which an edge is imminent. */
  private static final double IMMINENT = 0.5;

  /** Nodes at each step at which a plan may end early. */
  private static final int HALTS = 2;

  /** Edges that are checked at one step, for each that is kept. */
  private static final int TRIES = 3;

  /**
   * How hard it looks.
   *
   * @param breadth nodes kept at each step
   * @param seconds of a plan
   * @param finer divides the side of the squares
   */
  record Effort(int breadth, double seconds, int finer) {}

  /**
   * {@code inherited} counts the edges of the last plan that it has followed; -1 if it has left it.
   */
  private record Reached(
      @Nullable Reached parent,
      @Nullable Hop hop,
      Station at,
      double cost,
      double left,
      double rank,
      Station square,
      int inherited) {}

  private final MotionGraph<?> graph;
  private final List<Lookout> lookouts;
  private final Aim aim;
  private final Predicate<Hop> banned;
  private final Station root;
  private final Vec2 origin;
  private final List<Hop> lastPlan;
  private final Effort effort;
  private final Squares squares;
  private final long horizon;
  private final boolean mindsTraps;
  private final TreeMap<Long, List<Reached>> layers = new TreeMap<>();
  private final Map<Station, Integer> visits = new HashMap<>();
  private @Nullable Reached best;
  private double bestSeconds = Double.POSITIVE_INFINITY;
  private boolean arrives;

  /** The last plan, from the root on, is never pruned, so the new one is no worse. */
  LatticeBeam(
      MotionGraph<?> graph,
      List<Lookout> lookouts,
      Aim aim,
      Predicate<Hop> banned,
      Station root,
      List<Hop> lastPlan,
      Effort effort) {
    this.graph = graph;
    this.lookouts = lookouts;
    this.aim = aim;
    this.banned = banned;
    this.root = root;
    this.lastPlan = lastPlan;
    this.effort = effort;
    origin = graph.place(root);
    mindsTraps = !graph.turnRound(root).isEmpty();
    squares = new Squares(graph, effort.finer);
    horizon = root.step() + (long) Math.ceil(effort.seconds / graph.scale().step());
    expand(new Reached(null, null, root, 0, 0, 0, root, 0), 0);
  }

  /** About how many edges a search checks. */
  static int size(Effort effort, double step) {
    return (int) (1.5 * effort.breadth * effort.seconds / step);
  }

  Station root() {
    return root;
  }

  /** Checks about so many more edges, and returns how many of those it did not need. */
  int advance(int edges) {
    int left = edges;
    while (left > 0 && !layers.isEmpty()) {
      Map.Entry<Long, List<Reached>> layer = layers.pollFirstEntry();
      if ((layer.getKey() - root.step()) * graph.scale().step() >= bestSeconds) {
        layers.clear();
      } else {
        left -= select(layer.getValue());
      }
    }
    return Math.max(0, left);
  }

  /** Finishes the search. The plan is empty if nothing leads on from the root. */
  List<Hop> plan() {
    advance(Integer.MAX_VALUE);
    List<Hop> hops = new ArrayList<>();
    for (Reached each = best; each != null && each.hop != null; each = each.parent) {
      hops.add(each.hop);
    }
    Collections.reverse(hops);
    if (keepsLastPlan()) {
      hops.addAll(lastPlan.subList(hops.size(), lastPlan.size()));
    }
    return hops;
  }

  /** Whether nothing was better than the last plan, which goes on beyond the horizon. */
  boolean keepsLastPlan() {
    return best != null
        && best.at.step() >= horizon
        && best.inherited >= 0
        && best.inherited < lastPlan.size();
  }

  /** Whether the plan meets the aim, or shortens the way to it by so many seconds. */
  boolean gains(double seconds) {
    return best != null && (arrives || best.left < aim.secondsFrom(root) - seconds);
  }

  private int select(List<Reached> layer) {
    layer.sort(Comparator.comparingDouble(Reached::rank));
    Set<Station> taken = new HashSet<>();
    int checked = 0;
    for (Reached node : layer) {
      boolean full = taken.size() >= effort.breadth || checked >= TRIES * effort.breadth;
      if (node.inherited < 0 && (full || taken.contains(node.square))) {
        continue;
      }
      checked++;
      double cost = node.cost + check(Objects.requireNonNull(node.hop));
      if (Double.isFinite(cost)) {
        if (taken.add(node.square)) {
          visits.merge(node.square, 1, Integer::sum);
        }
        keep(node, cost, taken.size() <= HALTS);
      }
    }
    return checked;
  }

  private double check(Hop hop) {
    if (banned.test(hop) || !graph.allows(hop)) {
      return Double.POSITIVE_INFINITY;
    }
    Segment segment = graph.segment(hop);
    boolean imminent = graph.place(hop.from()).distance(origin) < IMMINENT;
    double cost = 0;
    for (int k = 0; k < lookouts.size() && Double.isFinite(cost); k++) {
      cost += lookouts.get(k).cost(segment, imminent);
    }
    return cost;
  }

  /** A plan may end early at a node that {@code halts}, lest all that go on end in traps. */
  private void keep(Reached node, double cost, boolean halts) {
    boolean met = aim.isMetAt(node.at);
    double early = Math.max(0, horizon - node.at.step()) * graph.scale().step();
    if (!met && early > 0) {
      expand(node, cost);
      if (!halts || !mindsTraps) {
        return;
      }
    }
    double seconds =
        graph.time(node.at)
            - graph.time(root)
            + cost
            + (met ? 0 : node.left + early * (1 + HASTE * node.left));
    if (seconds < bestSeconds && (met || (node.inherited >= 0 && early == 0) || !isTrap(node.at))) {
      best = node;
      bestSeconds = seconds;
      arrives = met;
    }
  }

  private boolean isTrap(Station station) {
    for (Hop hop : graph.turnRound(station)) {
      Segment segment = graph.segment(hop);
      if (!graph.allows(hop)
          || lookouts.stream().anyMatch(each -> Double.isInfinite(each.cost(segment, false)))) {
        return true;
      }
    }
    return false;
  }

  private void expand(Reached from, double cost) {
    Hop heir =
        from.inherited < 0
            ? null
            : from.inherited < lastPlan.size()
                ? lastPlan.get(from.inherited)
                : graph.brake(from.at);
    for (Hop hop : graph.hops(from.at)) {
      double left = aim.secondsFrom(hop.to());
      if (Double.isFinite(left)) {
        double spent = cost + aim.penalty(hop) + effort(hop) + delay(hop, left);
        Station square = squares.of(hop.to(), 0);
        double rank = spent + left + STALE * visits.getOrDefault(square, 0);
        int inherited = hop.equals(heir) ? from.inherited + 1 : -1;
        layers
            .computeIfAbsent(hop.to().step(), step -> new ArrayList<>())
            .add(new Reached(from, hop, hop.to(), spent, left, rank, square, inherited));
      }
    }
  }

  /** Without this, a plan that meets a hindrance at its horizon would put it off for ever. */
  private double delay(Hop hop, double left) {
    return HASTE
        * left
        * (Math.min(horizon, hop.to().step()) - hop.from().step())
        * graph.scale().step();
  }

  private double effort(Hop hop) {
    if (hop.waits()) {
      return 0;
    }
    double change = graph.velocity(hop.to()).distance(graph.velocity(hop.from()));
    double turn = Planar.wrap(graph.pose(hop.to()).angle() - graph.pose(hop.from()).angle());
    return EFFORT * (graph.time(hop.to()) - graph.time(hop.from()))
        + JOLT * change / graph.scale().speed()
        + TURNING * Math.abs(turn);
  }
}
