package org.vnav.primitives.internal.route;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.primitives.internal.kernel.NodeLayout;
import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.table.MotionPrimitive;

/**
 * The primitives that a robot is about to take, and the search for those that follow. A search
 * starts from a node that is fixed when it is asked for, so commands depend on timing only through
 * {@link Planning#isLate}. Not thread-safe.
 */
final class RouteQueue {
  /** How many times as long the robot holds on after a search that was late. */
  private static final int PATIENCE = 3;

  private PrimitiveKernel kernel;
  private final Planning planning;
  private final Deque<MotionPrimitive> queue = new ArrayDeque<>();
  private int leadSteps;

  /** Where the queue begins, and where it ends. */
  private PoseNode head = new PoseNode(-1, 0, 0, 0);

  private PoseNode tail = head;

  private record Search(
      Function<PoseNode, GoalRoutes.Result> method, FutureTask<GoalRoutes.Result> task) {}

  private @Nullable Search search;

  RouteQueue(PrimitiveKernel kernel, Planning planning) {
    this.kernel = kernel;
    this.planning = planning;
    leadSteps = usualLead();
  }

  private int usualLead() {
    return (int) Math.ceil(planning.lead() / kernel.layout().step());
  }

  /** The viable primitive that slows down, or else the first that there is. */
  static MotionPrimitive slowest(PrimitiveKernel kernel, PoseNode node) {
    for (MotionPrimitive move : kernel.table().from(node.mode())) {
      if (kernel.allows(node, move)) {
        return move;
      }
    }
    throw new IllegalStateException("no primitive is viable at " + node);
  }

  /** Says where the robot is. If that is not as planned, all is dropped and the answer is false. */
  boolean arriveAt(PoseNode node) {
    if (node.equals(head)) {
      return true;
    }
    clear();
    head = node;
    tail = node;
    return false;
  }

  /**
   * Takes the kernel of a changed world. If the queue is not viable in it, all is dropped: false.
   */
  boolean keepTo(PrimitiveKernel changed) {
    kernel = changed;
    PoseNode node = head;
    for (MotionPrimitive move : queue) {
      if (!changed.allows(node, move)) {
        clear();
        return false;
      }
      node = node.after(move);
    }
    return true;
  }

  void clear() {
    if (search != null) {
      search.task.cancel(true);
    }
    search = null;
    queue.clear();
    tail = head;
  }

  boolean isEmpty() {
    return queue.isEmpty();
  }

  boolean isSearching() {
    return search != null;
  }

  PoseNode tail() {
    return tail;
  }

  /** Starts a search from the queue's end, which is first put off by the lead if it is empty. */
  void ask(Function<PoseNode, GoalRoutes.Result> method) {
    if (queue.isEmpty()) {
      holdOn();
    }
    PoseNode from = tail;
    search = new Search(method, new FutureTask<>(() -> method.apply(from)));
    planning.start(search.task);
  }

  private void holdOn() {
    while (tail.step() - head.step() < leadSteps) {
      add(slowest(kernel, tail));
    }
  }

  /** Once the queue has run out: the search's result, whose route is queued. Null if it is late. */
  GoalRoutes.@Nullable Result collect() {
    Search due = Objects.requireNonNull(search);
    if (planning.isLate(due.task, head.step()) && leadSteps > 0) {
      NodeLayout layout = kernel.layout();
      if (layout.repeats()
          && head.step() >= layout.prefix()
          && layout.cycle() <= PATIENCE * leadSteps
          && kernel.isRefuge(head)) {
        // The route is as good when the same phase comes round.
        for (int k = 0; k < layout.cycle(); k++) {
          add(slowest(kernel, tail));
        }
      } else {
        clear();
        leadSteps *= PATIENCE;
        ask(due.method);
      }
      return null;
    }
    due.task.run();
    GoalRoutes.Result result = Workers.await(due.task);
    search = null;
    leadSteps = usualLead();
    result.route().forEach(this::add);
    return result;
  }

  private void add(MotionPrimitive move) {
    queue.add(move);
    tail = tail.after(move);
  }

  MotionPrimitive take() {
    MotionPrimitive move = queue.remove();
    head = head.after(move);
    return move;
  }
}
