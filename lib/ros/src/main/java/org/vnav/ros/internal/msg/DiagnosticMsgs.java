package org.vnav.ros.internal.msg;

import java.util.List;
import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.cdr.Wire;
import org.vnav.ros.internal.msg.StdMsgs.Header;

/** The messages of diagnostic_msgs. */
@RosPackage("diagnostic_msgs/msg")
public final class DiagnosticMsgs {
  private DiagnosticMsgs() {}

  public record KeyValue(String key, String value) {}

  public record DiagnosticStatus(
      @Wire("byte") byte level,
      String name,
      String message,
      String hardwareId,
      List<KeyValue> values) {
    public static final byte OK = 0;
    public static final byte WARN = 1;
    public static final byte ERROR = 2;
  }

  public record DiagnosticArray(Header header, List<DiagnosticStatus> status) {}
}
