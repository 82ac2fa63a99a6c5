package org.vnav.core.internal.search;

import java.util.List;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.world.Mission;

/**
 * A search for the kernel's own route, which knows the map, the rules and the schedules, and
 * nothing that a lookout has found. It starts from a node that is fixed when it is asked for, so
 * commands depend on timing only through {@link Planning#isLate}. Not thread-safe.
 */
final class RouteRequest {
  /** Seconds for which a route must be open, or it is not taken. */
  static final double OPEN_FOR = 2;

  /** Seconds between two searches at first. That doubles with each, up to the second figure. */
  private static final double FIRST_PAUSE = 2;

  private static final double LONGEST_PAUSE = 20;

  /** Metres from the last search at which the pauses begin anew. */
  private static final double ELSEWHERE = 1;

  /** How many times as long a search gets after one that was late. */
  private static final int PATIENCE = 3;

  private record Pending(Station root, FutureTask<List<Hop>> task) {}

  private final MotionGraph<?> graph;
  private final Planning planning;
  private @Nullable Pending pending;
  private boolean wanted;
  private double lead;
  private double pause;
  private double askedAt;
  private Vec2 askedFrom = Vec2.ZERO;

  RouteRequest(MotionGraph<?> graph, Planning planning) {
    this.graph = graph;
    this.planning = planning;
    lead = planning.lead();
  }

  /** Makes a search due at once, as for a new goal. */
  void renew() {
    wanted = true;
    lead = planning.lead();
    pause = FIRST_PAUSE / 2;
  }

  boolean isDue(Station next, boolean stuck) {
    pause = graph.place(next).distance(askedFrom) > ELSEWHERE ? FIRST_PAUSE / 2 : pause;
    return pending == null && (wanted || (stuck && Math.abs(graph.time(next) - askedAt) >= pause));
  }

  boolean isPending() {
    return pending != null;
  }

  /** Seconds that the next search should be given. */
  double lead() {
    return lead;
  }

  void ask(Station root, Mission task) {
    wanted = false;
    askedAt = graph.time(root);
    askedFrom = graph.place(root);
    pause = Math.min(LONGEST_PAUSE, 2 * pause);
    pending = new Pending(root, new FutureTask<>(graph.route(root, task, planning.threads())));
    planning.start(pending.task);
  }

  /** The route, if it starts at a node and has been found; otherwise no edges. */
  List<Hop> collect(Station at) {
    Pending due = pending;
    if (due == null || !due.root.equals(at)) {
      return List.of();
    }
    if (planning.isLate(due.task, at.step()) && lead > 0) {
      // The beam drives on meanwhile, and the robot waits that long only when it is stuck.
      lead = Math.min(LONGEST_PAUSE, PATIENCE * lead);
      cancel();
      return List.of();
    }
    pending = null;
    due.task.run(); // Does nothing if it has run in the background.
    return Workers.await(due.task);
  }

  void cancel() {
    if (pending != null) {
      pending.task.cancel(true);
    }
    pending = null;
  }
}
