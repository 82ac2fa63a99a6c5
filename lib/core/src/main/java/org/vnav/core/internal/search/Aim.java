package org.vnav.core.internal.search;

import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Planar;

/** Where a search is to take the robot, and how long that may take from each node. */
final class Aim {
  /** The share of a turn's time that is lost to a robot which is rolling. */
  private static final double TURN_LOSS = 0.7;

  private final MotionGraph<?> graph;
  private final MotionGraph.Scale scale;
  private final @Nullable Wavefront front;
  private final Errand.@Nullable Leg leg;

  /** With no leg or no front, the robot is only to come to rest. */
  Aim(MotionGraph<?> graph, Errand.@Nullable Leg leg, @Nullable Wavefront front) {
    this.graph = graph;
    scale = graph.scale();
    this.leg = leg;
    this.front = front;
  }

  boolean leadsSomewhere() {
    return leg != null;
  }

  boolean isMetAt(Station station) {
    return leg != null && leg.isMetAt(graph, station);
  }

  /** Seconds that an edge costs for the lack of room. */
  double penalty(Hop hop) {
    if (front == null) {
      return 0;
    }
    Vec2 from = graph.place(hop.from());
    Vec2 to = graph.place(hop.to());
    double mean = (front.penalty(from) + front.penalty(to)) / 2;
    return mean * from.distance(to) / scale.speed();
  }

  /** An estimate of the seconds that are left; infinite where no way is known. */
  double secondsFrom(Station station) {
    Vec2 velocity = graph.velocity(station);
    if (front == null || leg == null) {
      return velocity.length() / scale.acceleration();
    }
    Pose pose = graph.pose(station);
    Vec2 place = new Vec2(pose.x(), pose.y());
    Wavefront.Slope slope = front.at(place);
    if (slope == null) {
      return Double.POSITIVE_INFINITY;
    }
    boolean faces = leg.heading().isPresent() && scale.mustTurn();
    if (leg.stops() && place.distance(leg.goal()) <= leg.reach()) {
      double turn = faces ? Math.abs(Planar.wrap(leg.heading().getAsDouble() - pose.angle())) : 0;
      return velocity.length() / scale.acceleration() + turn / scale.turnRate();
    }
    double rollOn = leg.stops() ? 0 : scale.speed() * scale.speed() / (2 * scale.acceleration());
    double along = velocity.dot(slope.downhill());
    double across = Math.abs(velocity.cross(slope.downhill()));
    double seconds =
        secondsToRest(Math.max(0, slope.metres() - leg.reach() / 2) + rollOn, along)
            + across * across / (scale.acceleration() * scale.speed());
    if (scale.mustTurn()) {
      double bearing = Math.atan2(slope.downhill().y(), slope.downhill().x());
      double turn = TURN_LOSS * Math.abs(Planar.wrap(bearing - pose.angle()));
      seconds += (turn + (faces ? Math.PI : 0)) / scale.turnRate();
    }
    return seconds;
  }

  /** The least time in which a speed along a line ends at rest so many metres on. */
  private double secondsToRest(double metres, double speed) {
    double a = scale.acceleration();
    double overshoot = speed * speed / (2 * a) - metres;
    if (speed > 0 && overshoot > 0) {
      return speed / a + 2 * Math.sqrt(overshoot / a);
    }
    double peak =
        Math.min(Math.max(speed, scale.speed()), Math.sqrt(a * metres + speed * speed / 2));
    double cruise = metres - (2 * peak * peak - speed * speed) / (2 * a);
    return peak == 0 ? 0 : (2 * peak - speed) / a + cruise / peak;
  }
}
