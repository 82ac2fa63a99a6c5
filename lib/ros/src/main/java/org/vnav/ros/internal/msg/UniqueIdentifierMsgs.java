package org.vnav.ros.internal.msg;

import java.util.HexFormat;
import org.vnav.ros.internal.cdr.RosName;
import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.cdr.Wire;

/** The message of unique_identifier_msgs. */
@RosPackage("unique_identifier_msgs/msg")
@SuppressWarnings("ArrayRecordComponent")
public final class UniqueIdentifierMsgs {
  private UniqueIdentifierMsgs() {}

  @RosName("UUID")
  public record Uuid(@Wire(value = "uint8", length = 16) byte[] uuid) {
    /** In hexadecimal, since arrays do not compare by value. */
    public String text() {
      return HexFormat.of().formatHex(uuid);
    }
  }
}
