package org.vnav.nav.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Footprinted;
import org.vnav.core.internal.judge.Offsets;
import org.vnav.core.internal.judge.Rolling;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.world.World;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.VisualizationMsgs.MarkerArray;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.Markers;

/** The robot, its reference, its command, the movers where they are taken to be, and free space. */
final class Drawing {
  private static final double PERIOD = 0.1;
  private static final double HEIGHT = 0.2;
  private static final int MOST_MOVERS = 64;

  /** Metres of the smallest disc that is drawn. */
  private static final double DOT = 0.02;

  private final NodeContext context;
  private final Pipeline pipeline;
  private @Nullable State robot;
  private @Nullable Decision decision;

  Drawing(NodeContext context, Pipeline pipeline) {
    this.context = context;
    this.pipeline = pipeline;
  }

  /** Draws the robot in a world, on {@code ~/markers}. */
  void inWorld(World world) {
    Publisher<MarkerArray> publisher =
        context.node().publisher("~/markers", MarkerArray.class, Qos.DEFAULT.withDepth(1));
    context
        .node()
        .everyWall(
            PERIOD,
            () -> {
              if (robot != null && decision != null && context.shows(publisher)) {
                publisher.publish(draw(world, robot, decision));
              }
            });
  }

  /** What draws the space that has been seen free in the robot's frame, on {@code ~/free_space}. */
  Runnable freeSpace(String body) {
    Publisher<MarkerArray> publisher =
        context.node().publisher("~/free_space", MarkerArray.class, Qos.DEFAULT);
    return () -> {
      List<Vec2> ring =
          context.shows(publisher) ? new ArrayList<>(pipeline.freeSpace()) : List.of();
      if (!ring.isEmpty()) {
        ring.add(ring.get(0));
        publisher.publish(
            new Markers(Header.of(context.node().now(), body))
                .line("seen free", ring, 0.01, Markers.color(0x56b4e9, 1))
                .build());
      }
    };
  }

  void robotAt(State measured) {
    robot = (robot == null ? new State() : robot).set(measured);
  }

  void decided(Decision last) {
    decision = last;
  }

  private MarkerArray draw(World world, State state, Decision last) {

    Vec2 place = new Vec2(state.x, state.y);
    int color =
        switch (last.reason().level()) {
          case OK -> 0x2e9e5b;
          case WARN -> 0xe6a117;
          case ERROR -> 0xd7382f;
        };
    Markers markers =
        new Markers(context.frames().header(context.node().now()))
            .shape("robot", body(world, state, 0), HEIGHT, Markers.color(color, 1))
            .arrow(
                "velocity",
                place,
                place.plus(new Vec2(state.vx, state.vy)),
                HEIGHT,
                Markers.color(0x2f6fd7, 1));
    if (world.robot() instanceof Rolling) {
      Vec2 nose = poseOf(state).apply(new Vec2(world.robot().radius(), 0));
      markers.arrow("heading", place, nose, HEIGHT, Markers.color(0xffffff, 1));
    }
    for (Setpoint setpoint : last.setpoints()) {
      if (setpoint instanceof Setpoint.Acceleration push) {
        markers.arrow(
            "command",
            place,
            place.plus(new Vec2(push.x(), push.y()).times(0.5)),
            HEIGHT,
            Markers.color(0xe8710a, 1));
      }
    }
    markers.text("reason", place, context.status().lastReason(), Markers.color(color, 1));
    pipeline
        .platform()
        .reference()
        .ifPresent(
            reference -> {
              Shape tube = body(world, reference.state(), reference.tube());
              markers.shape("reference", tube, HEIGHT / 2, Markers.color(color, 0.3));
            });

    world.movers().stream()
        .limit(MOST_MOVERS)
        .forEach(
            mover ->
                markers.shape(
                    "schedule",
                    mover.shapeAt(context.now() + pipeline.platform().scheduleOffset(mover)),
                    0.02,
                    Markers.color(0x555555, 0.6)));
    return markers.build();
  }

  /** The robot in a state, grown by some metres. */
  private static Shape body(World world, State state, double margin) {
    return Footprinted.of(world.robot())
        .<Shape>map(outline -> Offsets.grown(outline, margin).moved(poseOf(state)))
        .orElseGet(
            () ->
                new Disc(
                    new Vec2(state.x, state.y), Math.max(DOT, world.robot().radius() + margin)));
  }

  private static Pose poseOf(State state) {
    return new Pose(state.x, state.y, state.heading);
  }
}
