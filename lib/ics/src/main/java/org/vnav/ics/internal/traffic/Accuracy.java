package org.vnav.ics.internal.traffic;

import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Require;
import org.vnav.ics.internal.check.Hull;
import org.vnav.ics.internal.check.Prediction;

/**
 * The bounds on a tracker's predictions.
 *
 * @param position metres by which an obstacle may be off when it is sighted
 * @param speed m/s at which that bound grows
 * @param topSpeed m/s at which it grows for an obstacle whose velocity is not known yet
 */
public record Accuracy(double position, double speed, double topSpeed) {
  public Accuracy {
    Require.notNegative("position", position);
    Require.notNegative("speed", speed);
    Require.notNegative("top_speed", topSpeed);
  }

  /** A prediction from a place and a velocity, which is null at a first sighting. */
  public Prediction predict(
      String name, Hull hull, double stamp, Pose pose, @Nullable Vec2 velocity, double turnRate) {
    Vec2 v = velocity == null ? Vec2.ZERO : velocity;
    double growth = velocity == null ? Math.max(speed, topSpeed) : speed;
    return new Prediction(
        name,
        hull,
        stamp,
        pose.x(),
        pose.y(),
        pose.angle(),
        v.x(),
        v.y(),
        turnRate,
        position,
        growth);
  }
}
