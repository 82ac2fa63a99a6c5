package org.vnav.scenario.internal;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.UnknownObstacles;
import org.vnav.core.internal.view.FieldOfView;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;
import org.vnav.ros.internal.msg.StdMsgs.ColorRGBA;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.VisualizationMsgs.MarkerArray;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.Markers;
import org.vnav.ros.internal.tf.Odometries;

/** Draws the obstacles where their schedules have them, with zones and fields of view. */
final class SceneMarkers {
  private static final double PERIOD = 0.1;
  private static final double HEIGHT = 0.5;
  private static final int RAYS = 360;

  // From the Okabe-Ito palette, which does not rely on telling red from green.
  private static final ColorRGBA FIXED = Markers.color(0x737373, 1);
  private static final ColorRGBA MOVER = Markers.color(0xE69F00, 1);
  private static final ColorRGBA STAY_INSIDE = Markers.color(0x56B4E9, 0.35);
  private static final ColorRGBA STAY_OUTSIDE = Markers.color(0xD55E00, 0.35);
  private static final ColorRGBA SLOW = Markers.color(0xF0E442, 0.4);

  private SceneMarkers() {}

  static void attach(Node node, World world) {
    String frame =
        node.parameters()
            .text("world_frame", Odometries.WORLD, "the frame in which the world is drawn");
    Publisher<MarkerArray> markers =
        node.publisher("~/markers", MarkerArray.class, Qos.DEFAULT.withDepth(1));
    node.everyWall(
        PERIOD,
        () -> {
          if (markers.subscribers() > 0) {
            long now = node.now();
            markers.publish(
                draw(world, Header.of(now, frame), Math.max(0, node.scenarioTime(now))));
          }
        });
  }

  static MarkerArray draw(World world, Header header, double time) {
    Markers frame = new Markers(header);
    List<Vec2> edge = new ArrayList<>(world.bounds().corners());
    edge.add(edge.get(0));
    frame.line("bounds", edge, 0.03, FIXED);
    for (Obstacle obstacle : UnknownObstacles.revealed(world).obstacles()) {
      boolean moves = obstacle.moves();
      frame.shape(
          moves ? "movers" : "obstacles", obstacle.shapeAt(time), HEIGHT, moves ? MOVER : FIXED);
    }
    for (Rule rule : world.rules()) {
      if (rule instanceof Rule.SpeedLimit limit) {
        frame.shape("speed_limits", limit.zone(), 0.01, SLOW);
      } else if (rule instanceof Rule.Sight sight) {
        Vec2 eye = world.subject(sight).centerAt(time);
        List<Vec2> rim = FieldOfView.rim(world, sight, time, List.of(), RAYS);
        List<Vec2> fan = new ArrayList<>();
        for (int k = 0; k < rim.size(); k++) {
          fan.addAll(List.of(eye, rim.get(k), rim.get((k + 1) % rim.size())));
        }
        frame.triangles(
            "fields_of_view",
            fan,
            0.02,
            sight instanceof Rule.StayHidden ? STAY_OUTSIDE : STAY_INSIDE);
      }
    }
    return frame.build();
  }
}
