package org.vnav.nav.internal;

import org.vnav.core.control.State;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.helm.Helm;
import org.vnav.core.kernel.Kernel;
import org.vnav.ros.internal.msg.VisualizationMsgs.MarkerArray;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.Markers;

/** The robot, its reference, its command and the movers where the node takes them to be. */
final class Drawing {
  private static final double HEIGHT = 0.2;
  private static final int MOST_MOVERS = 64;

  private final Cockpit cockpit;
  private final Kernel kernel;
  private final Helm helm;
  private final State robot;
  private final State reference = new State();
  private final Publisher<MarkerArray> publisher;
  private boolean begun;

  Drawing(Cockpit cockpit, Kernel kernel, Helm helm, State robot) {
    this.cockpit = cockpit;
    this.kernel = kernel;
    this.helm = helm;
    this.robot = robot;
    publisher = cockpit.node.publisher("~/markers", MarkerArray.class, Qos.DEFAULT.withDepth(1));
    cockpit.node.everyWall(0.1, this::draw);
  }

  /** Says that there is a robot to draw. */
  void begin() {
    begun = true;
  }

  private void draw() {
    if (!begun || !cockpit.shows(publisher)) {
      return;
    }
    long now = cockpit.node.now();
    double radius = kernel.world().robot().radius();
    Vec2 place = new Vec2(robot.x, robot.y);
    Vec2 push = new Vec2(helm.acceleration.values[0], helm.acceleration.values[1]);
    int color =
        switch (helm.acceleration.reason.level()) {
          case OK -> 0x2e9e5b;
          case WARN -> 0xe6a117;
          case ERROR -> 0xd7382f;
        };
    Markers markers =
        new Markers(cockpit.frames.header(now))
            .shape(
                "robot", new Disc(place, Math.max(0.02, radius)), HEIGHT, Markers.color(color, 1))
            .arrow(
                "velocity",
                place,
                place.plus(new Vec2(robot.vx, robot.vy)),
                HEIGHT,
                Markers.color(0x2f6fd7, 1))
            .arrow(
                "command", place, place.plus(push.times(0.5)), HEIGHT, Markers.color(0xe8710a, 1))
            .text("reason", place, cockpit.lastReason(), Markers.color(color, 1));
    if (helm.reference(reference)) {
      Disc tube =
          new Disc(
              new Vec2(reference.x, reference.y),
              Math.max(0.02, radius + kernel.margins().position()));
      markers.shape("reference", tube, HEIGHT / 2, Markers.color(color, 0.3));
    }
    double time = cockpit.node.scenarioTime(now) + helm.offset();
    kernel.world().movers().stream()
        .limit(MOST_MOVERS)
        .forEach(
            mover ->
                markers.shape("schedule", mover.shapeAt(time), 0.02, Markers.color(0x555555, 0.6)));
    publisher.publish(markers.build());
  }
}
