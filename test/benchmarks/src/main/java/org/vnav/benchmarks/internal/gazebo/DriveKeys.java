package org.vnav.benchmarks.internal.gazebo;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;

/**
 * What an exported world tells Gazebo's drive, in SI units. A ramp that is not given is infinite.
 */
record DriveKeys(double radius, double track, double wheelbase, double ramp, double turnRamp) {
  static DriveKeys read(Path sdf) {
    try {
      String text = Files.readString(sdf);
      return new DriveKeys(
          number(text, "wheel_radius"),
          number(text, "wheel_separation"),
          number(text, "wheelbase"),
          number(text, "max_linear_acceleration"),
          number(text, "max_angular_acceleration"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double number(String sdf, String key) {
    Matcher found = Pattern.compile("<" + key + ">([^<]+)<").matcher(sdf);
    return found.find() ? Double.parseDouble(found.group(1)) : Double.POSITIVE_INFINITY;
  }

  /** The twist at which the driven wheels would roll with no slip: ahead, to the left, turning. */
  double[] twist(JointState joints) {
    if (Double.isFinite(wheelbase)) {
      double a = rim(joints, "front_left");
      double b = rim(joints, "front_right");
      double c = rim(joints, "back_left");
      double d = rim(joints, "back_right");
      return new double[] {
        (a + b + c + d) / 4, (b + c - a - d) / 4, (b + d - a - c) / (2 * (track + wheelbase))
      };
    }
    String axle = joints.name().contains("left_wheel_joint") ? "" : "back_";
    double left = rim(joints, axle + "left");
    double right = rim(joints, axle + "right");
    return new double[] {(left + right) / 2, 0, (right - left) / track};
  }

  private double rim(JointState joints, String wheel) {
    return radius * joints.velocity()[joints.name().indexOf(wheel + "_wheel_joint")];
  }
}
