package org.vnav.ros.internal.msg;

import java.util.List;
import org.vnav.ros.internal.cdr.RosName;
import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.cdr.Wire;

/** The messages of rmw_dds_common. */
@RosPackage("rmw_dds_common/msg")
@SuppressWarnings("ArrayRecordComponent")
public final class RmwDdsCommon {
  private RmwDdsCommon() {}

  public record Gid(@Wire(value = "char", length = 16) byte[] data) {}

  public record NodeEntitiesInfo(
      @Wire(bound = 256) String nodeNamespace,
      @Wire(bound = 256) String nodeName,
      List<Gid> readerGidSeq,
      List<Gid> writerGidSeq) {}

  public record ParticipantEntitiesInfo(Gid gid, List<NodeEntitiesInfo> nodeEntitiesInfoSeq) {}

  /** Up to Humble, the same type names have a longer id. */
  @RosName("Gid")
  public record HumbleGid(@Wire(value = "char", length = 24) byte[] data) {}

  @RosName("NodeEntitiesInfo")
  public record HumbleNodeEntitiesInfo(
      @Wire(bound = 256) String nodeNamespace,
      @Wire(bound = 256) String nodeName,
      List<HumbleGid> readerGidSeq,
      List<HumbleGid> writerGidSeq) {}

  @RosName("ParticipantEntitiesInfo")
  public record HumbleParticipantEntitiesInfo(
      HumbleGid gid, List<HumbleNodeEntitiesInfo> nodeEntitiesInfoSeq) {}
}
