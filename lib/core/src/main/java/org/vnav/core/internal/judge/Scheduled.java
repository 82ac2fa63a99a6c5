package org.vnav.core.internal.judge;

import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;

/** A world's obstacle as a mover, with a speed bound that does not rely on the solver's. */
final class Scheduled implements Mover {
  private final Obstacle obstacle;
  private final double topSpeed;
  private final double restsFrom;

  Scheduled(Obstacle obstacle) {
    this.obstacle = obstacle;
    double top = 0;
    double end = Double.POSITIVE_INFINITY;
    if (obstacle.motion() instanceof Motion.Rotation turn) {
      for (Vec2 corner : Outline.corners(obstacle.shape())) {
        double arm = corner.distance(turn.center()) + Outline.padding(obstacle.shape());
        top = Math.max(top, arm * 2 * Math.PI / Math.abs(turn.period()));
      }
    } else if (obstacle.motion() instanceof Motion.Waypoints path) {
      for (int k = 1; k < path.points().size(); k++) {
        Motion.Waypoint a = path.points().get(k - 1);
        Motion.Waypoint b = path.points().get(k);
        top = Math.max(top, a.offset().distance(b.offset()) / (b.time() - a.time()));
        end = path.loop() ? end : b.time();
      }
    }
    topSpeed = top;
    restsFrom = end;
  }

  @Override
  public String name() {
    return obstacle.name();
  }

  @Override
  public Shape shape() {
    return obstacle.shape();
  }

  @Override
  public Pose poseAt(double time) {
    return obstacle.motion().poseAt(time);
  }

  @Override
  public double speedBound(double from, double to) {
    return from >= restsFrom ? 0 : topSpeed;
  }
}
