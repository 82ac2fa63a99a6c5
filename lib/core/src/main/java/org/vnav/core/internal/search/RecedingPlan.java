package org.vnav.core.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.pipeline.Lookout;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.world.Mission;

/**
 * The edges that the robot means to take, and the searches that will replace them. It follows the
 * kernel's own route for as long as the lookouts leave that open, and otherwise what a beam search
 * finds. A search starts from a node that the robot has yet to reach. The beam's work is counted
 * and spread over the decisions until then, so a run repeats exactly. Not thread-safe.
 */
final class RecedingPlan {
  /** Edges that are checked for each second that passes. */
  static final double RATE = 14_000;

  /** The factor on a search's time, since some decisions do none of its work. */
  private static final double SPARE = 1.15;

  /**
   * Seconds between the starts of two beam searches, and for which a refused edge is left alone.
   */
  private static final double BETWEEN = 0.35;

  private static final double BAN = 2;

  /** Seconds by which a plan must shorten the way, or else the next search looks harder. */
  private static final double GAIN = 0.5;

  /** A beam spans some metres at top speed, and some seconds at least. */
  private static final double METRES = 2.5;

  private static final double SECONDS = 6;

  /** Seconds that the lookouts may ask of a plan which is kept as it is. */
  private static final double TOLERATED = 0.1;

  /** Beam searches that fail between two of the hardest. */
  private static final int QUICK_ONES = 16;

  /** Where the edges come from. */
  private enum Source {
    BACKUP,
    BEAM,
    ROUTE
  }

  private final MotionGraph<?> graph;
  private final List<Lookout> lookouts;
  private final List<LatticeBeam.Effort> efforts;
  private final RouteRequest route;
  private final Map<Hop, Double> bannedUntil = new HashMap<>();
  private List<Hop> hops = new ArrayList<>();
  private @Nullable LatticeBeam search;
  private double searchedAt = Double.NEGATIVE_INFINITY;
  private int failures;

  private Source source = Source.BACKUP;

  RecedingPlan(MotionGraph<?> graph, List<Lookout> lookouts, Planning planning) {
    this.graph = graph;
    this.lookouts = lookouts;
    route = new RouteRequest(graph, planning);
    double seconds = Math.max(SECONDS, METRES / graph.scale().speed());
    efforts =
        List.of(
            new LatticeBeam.Effort(20, seconds, 1),
            new LatticeBeam.Effort(60, 1.5 * seconds, 2),
            new LatticeBeam.Effort(160, 2.5 * seconds, 3));
  }

  /** Checks so many more edges, and returns how many of those it did not need. */
  int work(int edges) {
    return search == null ? edges : search.advance(edges);
  }

  /** The plan from a node that the reference has come to; it has one edge at least. */
  List<Hop> from(Station at) {
    List<Hop> found = route.collect(at);
    if (!found.isEmpty() && isOpen(found, RouteRequest.OPEN_FOR)) {
      hops = new ArrayList<>(found);
      source = Source.ROUTE;
      search = null;
    } else if (search != null && search.root().equals(at)) {
      hops = search.plan();
      source = search.keepsLastPlan() ? source : Source.BEAM;
      failures = search.gains(GAIN) ? 0 : failures + 1;
      search = null;
    }
    if (hops.isEmpty() || !hops.get(0).from().equals(at)) {
      replace(List.of(graph.slowest(at)));
    }
    return hops;
  }

  /** The edges that are yet to be taken. */
  List<Hop> hops() {
    return hops;
  }

  /** Whether they lead to the goal. */
  boolean isOnRoute() {
    return source == Source.ROUTE;
  }

  /** Says that the first edge is taken. */
  void proceed() {
    hops.remove(0);
  }

  /** Goes on with other edges, and searches again soon. */
  void replace(List<Hop> others) {
    hops = new ArrayList<>(others);
    source = Source.BACKUP;
    search = null;
    route.cancel();
    searchedAt = Double.NEGATIVE_INFINITY;
  }

  /** Keeps the next searches off an edge that a guard has refused. */
  void ban(Hop hop) {
    double now = graph.time(hop.from());
    bannedUntil.values().removeIf(until -> until < now || until > now + BAN);
    if (!hop.waits()) {
      bannedUntil.put(timeless(hop), now + BAN);
    }
  }

  private static Hop timeless(Hop hop) {
    Station place = new Station(0, hop.from().column(), hop.from().row(), hop.from().mode());
    return new Hop(place, hop.control(), place);
  }

  private boolean isBanned(Hop hop) {
    return !bannedUntil.isEmpty()
        && graph.time(hop.from()) < bannedUntil.getOrDefault(timeless(hop), -1.0);
  }

  /** Whether the hardest search has found no way on. */
  boolean isBaffled() {
    return failures >= efforts.size();
  }

  /** Has the next search look no harder than usual. */
  void relax() {
    failures = 0;
  }

  /** Drops the plan, so that the robot brakes. A route that is being searched is still awaited. */
  void settle() {
    if (!route.isPending()) {
      replace(List.of());
    }
  }

  /** Starts the way to another goal. */
  void begin(List<Hop> meanwhile) {
    replace(meanwhile);
    relax();
    route.renew();
  }

  /** Asks for the kernel's route at the start of a leg, and now and then when the beam is stuck. */
  void askForRoute(Station next, Supplier<Mission> task) {
    if (!isOnRoute() && route.isDue(next, failures > 0)) {
      search = null;
      route.ask(nodeAfter(next, route.lead()), task.get());
    }
  }

  /** Starts a beam search if one is due, for a reference that has come as far as a node. */
  void lookAhead(Station next, Aim aim) {
    if (search != null || route.isPending() || Math.abs(graph.time(next) - searchedAt) < BETWEEN) {
      return;
    }
    searchedAt = graph.time(next);
    // A beam would trade a manoeuvre that pays only beyond its horizon for a quick gain.
    double seconds = efforts.get(0).seconds();
    boolean outlasts =
        !hops.isEmpty() && graph.time(hops.get(hops.size() - 1).from()) > searchedAt + seconds;
    if (aim.leadsSomewhere()
        && (isOnRoute() ? !hops.isEmpty() : source == Source.BEAM && outlasts && failures == 0)
        && isOpen(hops, seconds)) {
      failures = 0;
      return;
    }
    // Quick searches between the hard ones take a way that has just opened.
    LatticeBeam.Effort effort =
        efforts.get(!isBaffled() ? failures : failures % QUICK_ONES == 0 ? efforts.size() - 1 : 0);
    double step = graph.scale().step();
    Station root = nodeAfter(next, LatticeBeam.size(effort, step) / RATE * SPARE - step);
    List<Hop> rest = hops.stream().dropWhile(hop -> !hop.from().equals(root)).toList();
    search = new LatticeBeam(graph, lookouts, aim, this::isBanned, root, rest, effort);
  }

  /** Whether the first seconds of some edges are viable, and no lookout minds them much. */
  private boolean isOpen(List<Hop> edges, double seconds) {
    double end = graph.time(edges.get(0).from()) + seconds;
    double cost = 0;
    for (int k = 0; k < edges.size() && graph.time(edges.get(k).from()) < end; k++) {
      Hop hop = edges.get(k);
      Segment segment = graph.segment(hop);
      for (Lookout lookout : lookouts) {
        cost += lookout.cost(segment, false);
      }
      if (cost > TOLERATED || !graph.allows(hop)) {
        return false;
      }
    }
    return true;
  }

  /** The plan's first node that is some seconds after another. Braking makes up what it lacks. */
  private Station nodeAfter(Station next, double seconds) {
    Station node = next;
    for (int taken = 0; graph.time(node) < graph.time(next) + seconds; taken++) {
      if (taken == hops.size()) {
        hops.add(graph.slowest(node));
      }
      node = hops.get(taken).to();
    }
    return node;
  }
}
