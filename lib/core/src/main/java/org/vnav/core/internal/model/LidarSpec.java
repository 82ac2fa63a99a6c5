package org.vnav.core.internal.model;

import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.World;

/**
 * What {@code robot.lidar} says. A world holds it for a robot whose own record has no place for it.
 *
 * @param fieldOfView radians, centred on the lidar's angle 0
 * @param noise metres: the standard deviation of a range
 * @param rate scans per second
 * @param range metres
 * @param mount the lidar's pose on the robot
 */
public record LidarSpec(
    int beams, double fieldOfView, double noise, double rate, double range, Pose mount)
    implements World.Extension {
  /** What a key is when it is left out. */
  public static final LidarSpec USUAL =
      new LidarSpec(240, Math.toRadians(240), 0.03, 10, 5.6, Pose.IDENTITY);

  /** Reads the block of a robot that reaches {@code radius} metres from its axle. */
  public static LidarSpec read(Section keys, double radius) {
    keys.only("beams", "field_of_view_deg", "noise", "rate", "range", "mount");
    Pose mount = keys.has("mount") ? mount(keys.get("mount"), radius) : USUAL.mount;
    keys.find("beams").ifPresent(Section::integer);
    return new LidarSpec(
        (int) keys.within("beams", USUAL.beams, 8, 10_000),
        Math.toRadians(keys.within("field_of_view_deg", 240, 10, 360)),
        keys.within("noise", USUAL.noise, 0, 1),
        keys.within("rate", USUAL.rate, 1, 200),
        keys.within("range", USUAL.range, 0.1, 1000),
        mount);
  }

  private static Pose mount(Section place, double radius) {
    double[] pose = place.tuple("x", "y", "yaw");
    double offset = Planar.length(pose[0], pose[1]);
    if (offset > radius) {
      throw place.error(
          "the lidar is " + Text.number(offset, 3) + " m from the axle, outside the robot",
          "give a radius that holds the whole robot");
    }
    return new Pose(pose[0], pose[1], Planar.wrap(pose[2]));
  }

  /** Whether it has no blind sector. */
  public boolean seesAllRound() {
    return fieldOfView > 2 * Math.PI - 1e-9;
  }

  @Override
  public String key() {
    return "lidar";
  }

  @Override
  public boolean affectsKernel() {
    return false;
  }
}
