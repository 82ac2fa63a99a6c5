package org.vnav.nav.internal.scan;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.vnav.core.InputException;
import org.vnav.core.internal.Text;
import org.vnav.lidar.internal.scan.Mount;
import org.vnav.lidar.internal.scan.OpenReadings;
import org.vnav.lidar.internal.scan.Readings;
import org.vnav.lidar.internal.scan.Scan;
import org.vnav.ros.internal.msg.GeometryMsgs.Transform;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;
import org.vnav.ros.internal.msg.SensorMsgs.LaserScan;
import org.vnav.ros.internal.node.Parameters;
import org.vnav.ros.internal.tf.Rigid;
import org.vnav.ros.internal.tf.TfBuffer;

/**
 * How a LaserScan becomes a scan in the robot's frame.
 *
 * @param useTf whether TF places the lidar
 * @param ignoreWithin metres from the axle's middle within which a return is from the robot
 */
public record ScanSource(String baseFrame, boolean useTf, OpenReadings open, double ignoreWithin) {
  /** Degrees. A lidar that leans more sees the floor, or over obstacles. */
  private static final double MOST_TILT = 5;

  /** Declares the parameters. */
  public static ScanSource of(Parameters parameters) {
    List<String> words =
        Arrays.stream(OpenReadings.values()).map(o -> o.name().toLowerCase(Locale.ROOT)).toList();
    String open = parameters.choice("open_readings", words, "readings that mean nothing is there");
    return new ScanSource(
        TfBuffer.frame(
            parameters.text("base_frame", "base_link", "the frame at the axle's middle")),
        parameters.flag("use_tf", true, "take the lidar's place on the robot from TF"),
        OpenReadings.valueOf(open.toUpperCase(Locale.ROOT)),
        parameters.within("ignore_within", 0, 0, 10, "metres within which returns are the robot"));
  }

  /**
   * The scan of a message, at a time in seconds.
   *
   * @param stated the lidar's place if TF is not used
   * @throws InputException if the message or its frame cannot be used
   */
  public Scan read(LaserScan message, double time, TfBuffer tf, Mount stated) {
    int gaps = message.ranges().length - 1;
    double turns = Math.min(1, Math.abs(message.angleIncrement()) * gaps / (2 * Math.PI));
    // Where a driver gives only the time between scans, that is taken for one turn of the lidar.
    double duration =
        message.timeIncrement() != 0
            ? Math.abs(message.timeIncrement()) * gaps
            : message.scanTime() * turns;
    Readings readings =
        new Readings(
                message.angleMin(),
                message.angleIncrement(),
                message.rangeMin(),
                message.rangeMax(),
                duration,
                message.ranges())
            .endingAt(message.angleMax());
    return new Scan(time, readings, useTf ? mount(message, tf) : stated, open, ignoreWithin);
  }

  private Mount mount(LaserScan message, TfBuffer tf) {
    String frame = TfBuffer.frame(message.header().frameId());
    Transform place =
        tf.lookupInSpace(baseFrame, frame, message.header().stamp().nanos())
            .orElseThrow(
                () ->
                    new InputException(
                        "TF does not link the scan's frame '" + frame + "' to '" + baseFrame + "'",
                        "start robot_state_publisher, or set base_frame, or use_tf:=false"));
    double up = Rigid.rotate(place.rotation(), new Vector3(0, 0, 1)).z();
    double tilt = Math.toDegrees(Math.acos(Math.min(1, Math.abs(up))));
    if (!(tilt <= MOST_TILT)) {
      throw new InputException(
          "the lidar is tilted by " + Text.number(tilt, 3) + "°", "level it to within 5°");
    }
    return new Mount(
        place.translation().x(), place.translation().y(), place.rotation().yaw(), up < 0);
  }
}
