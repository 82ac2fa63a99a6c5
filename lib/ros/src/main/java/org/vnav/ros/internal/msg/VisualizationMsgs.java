package org.vnav.ros.internal.msg;

import java.util.List;
import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.cdr.Wire;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Duration;
import org.vnav.ros.internal.msg.GeometryMsgs.Point;
import org.vnav.ros.internal.msg.GeometryMsgs.Pose;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;
import org.vnav.ros.internal.msg.SensorMsgs.CompressedImage;
import org.vnav.ros.internal.msg.StdMsgs.ColorRGBA;
import org.vnav.ros.internal.msg.StdMsgs.Header;

/** The messages of visualization_msgs. */
@RosPackage("visualization_msgs/msg")
@SuppressWarnings("ArrayRecordComponent")
public final class VisualizationMsgs {
  private VisualizationMsgs() {}

  public record UVCoordinate(float u, float v) {}

  public record MeshFile(String filename, @Wire("uint8") byte[] data) {}

  public record Marker(
      Header header,
      String ns,
      int id,
      int type,
      int action,
      Pose pose,
      Vector3 scale,
      ColorRGBA color,
      Duration lifetime,
      boolean frameLocked,
      List<Point> points,
      List<ColorRGBA> colors,
      String textureResource,
      CompressedImage texture,
      List<UVCoordinate> uvCoordinates,
      String text,
      String meshResource,
      MeshFile meshFile,
      boolean meshUseEmbeddedMaterials) {
    public static final int ARROW = 0;
    public static final int CUBE = 1;
    public static final int CYLINDER = 3;
    public static final int LINE_STRIP = 4;
    public static final int TEXT_VIEW_FACING = 9;
    public static final int TRIANGLE_LIST = 11;

    /** A marker with no mesh or texture that stays until the same {@code ns} and id replace it. */
    public static Marker of(
        Header header,
        String ns,
        int id,
        int type,
        Pose pose,
        Vector3 scale,
        ColorRGBA color,
        List<Point> points,
        String text) {
      CompressedImage noTexture = new CompressedImage(Header.of(0, ""), "", new byte[0]);
      MeshFile noMesh = new MeshFile("", new byte[0]);
      return new Marker(
          header,
          ns,
          id,
          type,
          0,
          pose,
          scale,
          color,
          Duration.ZERO,
          false,
          points,
          List.of(),
          "",
          noTexture,
          List.of(),
          text,
          "",
          noMesh,
          false);
    }

    public Marker withAction(int other) {
      return new Marker(
          header,
          ns,
          id,
          type,
          other,
          pose,
          scale,
          color,
          lifetime,
          frameLocked,
          points,
          colors,
          textureResource,
          texture,
          uvCoordinates,
          text,
          meshResource,
          meshFile,
          meshUseEmbeddedMaterials);
    }
  }

  public record MarkerArray(List<Marker> markers) {}
}
