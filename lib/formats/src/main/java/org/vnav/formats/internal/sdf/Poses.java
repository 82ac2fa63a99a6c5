package org.vnav.formats.internal.sdf;

import java.util.List;
import org.vnav.core.internal.Text;
import org.vnav.formats.internal.mesh.Placement;
import org.vnav.formats.internal.text.Words;
import org.vnav.formats.internal.xml.XmlElement;

/** The ways in which SDF writes a pose. */
final class Poses {
  /** Three decimals of each part come this near. */
  private static final double NEARLY_ONE = 1e-3;

  private Poses() {}

  /** The value of a {@code <pose>}, whatever it is relative to. */
  static Placement of(XmlElement pose) {
    pose.onlyAttributes(List.of("relative_to", "frame", "degrees", "rotation_format"));
    String format = pose.attribute("rotation_format");
    if (!format.matches("|euler_rpy|quat_xyzw")) {
      throw pose.error("rotation_format is " + Words.quote(format), "use euler_rpy or quat_xyzw");
    }
    if (format.equals("quat_xyzw")) {
      double[] p = pose.numbers(0, 0, 0, 0, 0, 0, 1);
      double length = Math.sqrt(p[3] * p[3] + p[4] * p[4] + p[5] * p[5] + p[6] * p[6]);
      if (Math.abs(length - 1) > NEARLY_ONE) {
        throw pose.error(
            "the quaternion has the length "
                + Text.number(length, 3)
                + ", and Gazebo would then shift the part too",
            "scale it to the length 1; 0 0 0 1 is no rotation");
      }
      return Placement.of(p[0], p[1], p[2], p[3], p[4], p[5], p[6]);
    }
    double[] p = pose.numbers(0, 0, 0, 0, 0, 0);
    double unit = pose.isTrue("degrees", pose.attribute("degrees")) ? Math.PI / 180 : 1;
    // R = Rz(yaw) Ry(pitch) Rx(roll)
    return Placement.shift(p[0], p[1], p[2])
        .times(Placement.turn(0, 0, 1, unit * p[5]))
        .times(Placement.turn(0, 1, 0, unit * p[4]))
        .times(Placement.turn(1, 0, 0, unit * p[3]));
  }
}
