package org.vnav.nav.internal;

import java.util.function.Consumer;
import org.vnav.core.InputException;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Qos;

/** Hands goals to the pipeline, one at a time: those of {@code goal_pose}, and those of a trip. */
final class GoalSource {
  private final NodeContext context;
  private final Pipeline pipeline;
  private final Runnable given;
  private final Consumer<Input> sink;
  private long orders;

  /** {@code given} is run for each usable goal, before the pipeline gets it. */
  GoalSource(NodeContext context, Pipeline pipeline, Runnable given, Consumer<Input> sink) {
    this.context = context;
    this.pipeline = pipeline;
    this.given = given;
    this.sink = sink;
  }

  /** Takes goals from {@code goal_pose}. {@code replacing} is run ahead of each usable one. */
  void listen(Runnable replacing) {
    Node node = context.node();
    node.subscribe(
        "goal_pose",
        PoseStamped.class,
        Qos.DEFAULT,
        message -> {
          try {
            GoalPose goal = GoalPose.of(context, message);
            replacing.run();
            pursue(goal, () -> {});
          } catch (InputException e) {
            node.log().warn("ignoring a goal: " + e.problem());
          }
        });
  }

  /** Replaces the goal. {@code passed} is run once the pipeline has it, unless another has come. */
  void pursue(GoalPose goal, Runnable passed) {
    context.node().log().info("new goal " + goal.place());
    long number = ++orders;
    Runnable work = pipeline.policy().preparation(goal.place()).orElse(null);
    if (work == null) {
      pass(goal, number, passed);
      return;
    }
    // That may take seconds, in which the robot must not drive on to a goal that nobody wants.
    sink.accept(new Input.Cancel(context.now()));
    context
        .node()
        .inBackground(
            () -> {
              work.run();
              return goal;
            },
            ready -> pass(ready, number, passed));
  }

  /** A goal that took long to prepare must not replace a later one. */
  private void pass(GoalPose goal, long number, Runnable passed) {
    if (number == orders) {
      given.run();
      sink.accept(new Input.Goal(context.now(), goal.place(), goal.heading()));
      passed.run();
    }
  }

  /** Drops a goal that is still being prepared. */
  void forget() {
    orders++;
  }

  /** Brings the robot to rest, where it waits for a goal. */
  void cancel() {
    forget();
    sink.accept(new Input.Cancel(context.now()));
  }
}
