package org.vnav.core.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Lookout;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.world.World;

/**
 * Finds ways from a viable node to a refuge that every {@link Lookout} admits. It tries plain
 * braking, then the way that the robot means to take, and then depth-first searches. The first of
 * those is drawn back to where the robot could last rest, so in a revolving door whose far side is
 * hidden it finds the way round and out again. Not thread-safe.
 */
public final class BackupSearch {
  /** Edges that the searches of one decision may check, and that a rescue may. */
  private static final int BUDGET = 350;

  private static final int RESCUE_BUDGET = 20_000;

  /** Whole backups that one call may have the guards refuse. */
  private static final int REFUSALS = 4;

  /** Seconds of the longest backup, beyond one period of the movers. */
  private static final double LONGEST = 15;

  /** The directions in which the robot may step aside, and the metres that it aims for. */
  private static final int DIRECTIONS = 8;

  private static final double ASIDE = 3;

  private enum Stop {
    TAKEN,
    /** The robot may not stay where it ends. */
    EXPOSED,
    BLOCKED
  }

  private final MotionGraph<?> graph;
  private final List<Lookout> lookouts;
  private final Squares squares;
  private final long longest;
  private final List<Hop> way = new ArrayList<>();
  private final Set<Station> tried = new HashSet<>();
  private Predicate<List<Hop>> taken = hops -> false;
  private @Nullable Vec2 lastRest;
  private int budget = BUDGET;
  private int refusals;
  private boolean everyNode;

  /** Whether a guard, and not the kernel, forbade the last rest. */
  private boolean inLane;

  public BackupSearch(MotionGraph<?> graph, List<Lookout> lookouts) {
    this.graph = graph;
    this.lookouts = lookouts;
    squares = new Squares(graph, 1);
    longest = (long) ((LONGEST + longestPeriod(graph.world())) / graph.scale().step());
  }

  /** Seconds of the slowest schedule that repeats, up to a minute. */
  static double longestPeriod(World world) {
    return world.movers().stream()
        .mapToDouble(mover -> Math.min(60, mover.motion().repeatsAfter()))
        .max()
        .orElse(0);
  }

  /** Starts a decision. */
  public void renew() {
    budget = BUDGET;
  }

  /**
   * Offers backups until {@code taker} accepts one, and says whether it did.
   *
   * @param intended the edges that the robot means to take next
   */
  public boolean find(Station from, List<Hop> intended, Predicate<List<Hop>> taker) {
    Stop plain = begin(from, taker);
    boolean aside = inLane;
    return plain == Stop.TAKEN
        || along(from, intended)
        || (plain == Stop.EXPOSED && (aside ? stepAside(from) : goBack(from, budget)));
  }

  /** The same with all means, for a robot whose last backup no longer holds. */
  public boolean rescue(Station from, Predicate<List<Hop>> taker) {
    budget = RESCUE_BUDGET;
    return begin(from, taker) == Stop.TAKEN || goBack(from, budget / 2) || stepAside(from);
  }

  /** The edges of plain braking; empty unless they are allowed and end in a refuge. */
  public Optional<List<Hop>> braking(Station from) {
    List<Hop> hops = new ArrayList<>();
    Station at = from;
    for (Hop hop = graph.brake(at); !hop.waits(); hop = graph.brake(at)) {
      hops.add(hop);
      at = hop.to();
    }
    return graph.isRefuge(at) && hops.stream().allMatch(graph::allows)
        ? Optional.of(hops)
        : Optional.empty();
  }

  private Stop begin(Station from, Predicate<List<Hop>> taker) {
    taken = taker;
    refusals = 0;
    way.clear();
    return stop(from);
  }

  /** Offers the way so far, and plain braking from its end. */
  private Stop stop(Station from) {
    inLane = false;
    List<Hop> hops = braking(from).orElse(null);
    if (hops == null) {
      return Stop.EXPOSED;
    }
    Station end = hops.isEmpty() ? from : hops.get(hops.size() - 1).to();
    for (Lookout lookout : lookouts) {
      inLane |= !lookout.allowsRest(graph.time(end), graph.pose(end));
    }
    if (inLane) {
      return Stop.EXPOSED;
    }
    if (refusals >= REFUSALS || !hops.stream().allMatch(this::isClear)) {
      return Stop.BLOCKED;
    }
    hops.addAll(0, way);
    if (!taken.test(hops)) {
      refusals++;
      return Stop.BLOCKED;
    }
    lastRest = graph.place(end);
    return Stop.TAKEN;
  }

  private boolean isClear(Hop hop) {
    return isClear(graph.segment(hop));
  }

  /** Whether every lookout admits a segment. */
  public boolean isClear(Segment segment) {
    for (Lookout lookout : lookouts) {
      if (!lookout.admits(segment)) {
        return false;
      }
    }
    return true;
  }

  private boolean along(Station from, List<Hop> intended) {
    for (Hop hop : intended) {
      if (hop.to().step() > from.step() + longest || !graph.allows(hop) || !isClear(hop)) {
        return false;
      }
      way.add(hop);
      if (stop(hop.to()) == Stop.TAKEN) {
        return true;
      }
    }
    return false;
  }

  private boolean goBack(Station from, int share) {
    return toward(from, lastRest == null ? graph.place(from) : lastRest, share);
  }

  private boolean stepAside(Station from) {
    for (int k = 0; k < DIRECTIONS; k++) {
      Vec2 aside = new Pose(0, 0, 2 * Math.PI * k / DIRECTIONS).apply(new Vec2(ASIDE, 0));
      if (toward(from, graph.place(from).plus(aside), budget / (DIRECTIONS - k))) {
        return true;
      }
    }
    return false;
  }

  private boolean toward(Station from, Vec2 aim, int share) {
    int spare = budget - share;
    // Where the kernel leaves few ways, one node of each class may not be enough.
    for (boolean exact : new boolean[] {false, true}) {
      way.clear();
      tried.clear();
      everyNode = exact;
      if (descend(from, aim, from.step() + longest, spare)) {
        return true;
      }
    }
    return false;
  }

  private boolean descend(Station from, Vec2 aim, long deadline, int spare) {
    record Choice(Hop hop, double distance) {}
    List<Choice> choices = new ArrayList<>();
    for (Hop hop : graph.hops(from)) {
      choices.add(new Choice(hop, squares.ahead(hop.to()).distance(aim)));
    }
    choices.sort(Comparator.comparingDouble(Choice::distance));
    for (Choice choice : choices) {
      Hop hop = choice.hop;
      if (budget <= spare || refusals >= REFUSALS) {
        return false;
      }
      Station square = everyNode ? hop.to() : squares.of(hop.to(), hop.to().step());
      if (hop.to().step() > deadline || tried.contains(square)) {
        continue;
      }
      budget--;
      if (graph.allows(hop) && isClear(hop)) {
        tried.add(square);
        way.add(hop);
        if (stop(hop.to()) == Stop.TAKEN || descend(hop.to(), aim, deadline, spare)) {
          return true;
        }
        way.remove(way.size() - 1);
      }
    }
    return false;
  }
}
