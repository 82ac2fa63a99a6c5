package org.vnav.ros.internal.msg;

import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.cdr.Wire;
import org.vnav.ros.internal.msg.StdMsgs.Header;

/** The messages of nav2_msgs. */
@RosPackage("nav2_msgs/msg")
public final class Nav2Msgs {
  private Nav2Msgs() {}

  /** Tells a costmap filter where its mask is, and how to scale that. */
  public record CostmapFilterInfo(
      Header header,
      @Wire("uint8") byte type,
      String filterMaskTopic,
      float base,
      float multiplier) {
    public static CostmapFilterInfo keepout(Header header, String topic) {
      return new CostmapFilterInfo(header, (byte) 0, topic, 0, 1);
    }
  }
}
