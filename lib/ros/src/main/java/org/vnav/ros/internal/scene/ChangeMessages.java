package org.vnav.ros.internal.scene;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Require;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.OccupancyMap;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.msg.GeometryMsgs.Point;
import org.vnav.ros.internal.msg.GeometryMsgs.Quaternion;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;
import org.vnav.ros.internal.msg.NavMsgs.MapMetaData;
import org.vnav.ros.internal.msg.NavMsgs.OccupancyGrid;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.VisualizationMsgs.Marker;
import org.vnav.ros.internal.msg.VisualizationMsgs.MarkerArray;

/**
 * The topics on which a running robot is told of a new map, keep-out zones and lasting obstacles.
 */
public final class ChangeMessages {
  public static final String MAP = "live_map";
  public static final String KEEP_OUT = "keepout_filter_mask";
  public static final String LASTING = "lasting_obstacles";

  private static final long MOST_CELLS = 120_000_000;
  private static final int MOST_SHAPES = 100_000;
  private static final byte OCCUPIED = 100;

  /** Metres from the origin, at most, of all that a message places. */
  private static final double FARTHEST = 1e7;

  /** The most that the sine of a tilt may be, for a pose that is taken as level. */
  private static final double LEVEL = 1e-3;

  private static final int ADD = 0;
  private static final int DELETE_ALL = 3;

  private final Function<Header, Optional<Pose>> toWorld;

  /** {@code toWorld} gives the motion from a header's frame to the world's, if TF has it. */
  public ChangeMessages(Function<Header, Optional<Pose>> toWorld) {
    this.toWorld = toWorld;
  }

  /**
   * A map in which only the cells of 0 are free.
   *
   * @throws InputException here and below, if the message cannot be used
   */
  public Input.WorldChange map(double time, OccupancyGrid grid) {
    return new Input.NewMap(time, cells(grid, value -> value != 0));
  }

  /** Zones for all the cells above 0: no rule can make a cell merely costly. */
  public Input.WorldChange keepOut(double time, OccupancyGrid mask) {
    OccupancyMap cells = cells(mask, value -> value > 0);
    Vec2 middle = cells.extent().center();
    List<Obstacle> zones = new ArrayList<>();
    for (Shape block : cells.knownBlocks(new Disc(middle, cells.resolution() / 4).extent())) {
      zones.add(Obstacle.fixed("keepout_" + (zones.size() + 1), block));
    }
    return new Input.StillObstacles(time, Input.StillObstacles.KEEP_OUT, limited(zones));
  }

  private OccupancyMap cells(OccupancyGrid grid, IntPredicate blocks) {
    MapMetaData info = grid.info();
    long count = (long) info.width() * info.height();
    if (info.width() < 1
        || info.height() < 1
        || count > MOST_CELLS
        || count != grid.data().length) {
      throw unusable(
          "it needs width times height cells, and from 1 to "
              + Text.count(MOST_CELLS)
              + " of them");
    }
    // 0.05 as a float is not 0.05 as a double, and the same map from a file must compare equal.
    double resolution = Double.parseDouble(Float.toString(info.resolution()));
    if (!(resolution >= 1e-4 && resolution <= 100)) {
      throw unusable("its resolution is not from 0.0001 to 100 m");
    }
    BitSet blocked = new BitSet(grid.data().length);
    for (int at = 0; at < grid.data().length; at++) {
      blocked.set(at, blocks.test(grid.data()[at]));
    }
    return new OccupancyMap(
        info.width(), info.height(), resolution, placed(grid.header(), info.origin()), blocked);
  }

  /** One obstacle for each marker. They replace all that the topic has told of. */
  public Input.WorldChange lasting(double time, MarkerArray message) {
    Map<String, Obstacle> byName = new LinkedHashMap<>();
    for (Marker marker : message.markers()) {
      if (marker.action() == DELETE_ALL) {
        byName.clear();
        continue;
      }
      String name = marker.id() == 0 ? marker.ns() : marker.ns() + " " + marker.id();
      if (marker.action() != ADD || name.chars().anyMatch(Character::isISOControl)) {
        throw unusable("a marker's action is not ADD, or its name has a control character");
      }
      Shape shape = shape(marker).moved(placed(marker.header(), marker.pose()));
      if (!(shape.reachFrom(Vec2.ZERO) < FARTHEST)) {
        throw unusable("a marker is absurdly large");
      }
      if (byName.put(name, Obstacle.fixed(name, shape)) != null) {
        throw unusable("two markers have the same ns and id");
      }
    }
    return new Input.StillObstacles(
        time, Input.StillObstacles.LASTING, limited(List.copyOf(byName.values())));
  }

  private static Shape shape(Marker marker) {
    double x = marker.scale().x() / 2;
    double y = marker.scale().y() / 2;
    return switch (marker.type()) {
      case Marker.CUBE -> Box.of(-x, -y, x, y);
      case Marker.CYLINDER ->
          new Disc(Vec2.ZERO, Require.positive("a cylinder's scale", Math.max(x, y)));
      case Marker.LINE_STRIP ->
          Polygon.of(marker.points().stream().map(at -> new Vec2(at.x(), at.y())).toList());
      default -> throw unusable("a marker is not a CUBE, a CYLINDER or a LINE_STRIP");
    };
  }

  private Pose placed(Header header, GeometryMsgs.Pose pose) {
    Quaternion turn = pose.orientation();
    if (!turn.isRotation() || Math.hypot(turn.x(), turn.y()) > LEVEL / 2) {
      throw unusable("an orientation is no rotation about the vertical");
    }
    if (!(Math.hypot(pose.position().x(), pose.position().y()) < FARTHEST)) {
      throw unusable("a position is not finite, or absurdly large");
    }
    Pose frame =
        toWorld
            .apply(header)
            .orElseThrow(
                () ->
                    new InputException(
                        "its frame '" + header.frameId() + "' has no transform to the world's",
                        "publish one"));
    return frame.compose(new Pose(pose.position().x(), pose.position().y(), turn.yaw()));
  }

  private static List<Obstacle> limited(List<Obstacle> obstacles) {
    if (obstacles.size() > MOST_SHAPES) {
      throw unusable("it makes over " + Text.count(MOST_SHAPES) + " shapes");
    }
    return obstacles;
  }

  private static InputException unusable(String problem) {
    return new InputException(problem, "correct the publisher");
  }

  /** Sends a simulation's new map, or its lasting obstacles. */
  static void send(Input.WorldChange change, Header header, SensorMessages.Sink sink) {
    if (change instanceof Input.StillObstacles told) {
      Marker none =
          marker(header, Obstacle.fixed("", new Disc(Vec2.ZERO, 1))).withAction(DELETE_ALL);
      List<Marker> markers = new ArrayList<>(List.of(none));
      told.obstacles().forEach(obstacle -> markers.add(marker(header, obstacle)));
      sink.put(LASTING, new MarkerArray(markers), true);
      return;
    }
    OccupancyMap map = Objects.requireNonNull(((Input.NewMap) change).map());
    byte[] data = new byte[map.width() * map.height()];
    for (int at = 0; at < data.length; at++) {
      data[at] = map.blocked(at % map.width(), at / map.width()) ? OCCUPIED : 0;
    }
    Pose origin = map.origin();
    MapMetaData info =
        new MapMetaData(
            header.stamp(),
            (float) map.resolution(),
            map.width(),
            map.height(),
            GeometryMsgs.Pose.planar(origin.x(), origin.y(), origin.angle()));
    sink.put(MAP, new OccupancyGrid(header, info, data), true);
  }

  private static Marker marker(Header header, Obstacle obstacle) {
    Shape shape = obstacle.shape();
    boolean round = shape instanceof Disc;
    Vec2 place = round ? shape.center() : Vec2.ZERO;
    double size = round ? 2 * Planar.rounding(shape) : 0.05;
    List<Vec2> ring = new ArrayList<>(Planar.corners(shape));
    ring.add(ring.get(0));
    return Marker.of(
        header,
        obstacle.name(),
        0,
        round ? Marker.CYLINDER : Marker.LINE_STRIP,
        GeometryMsgs.Pose.planar(place.x(), place.y(), 0),
        new Vector3(size, size, 0.2),
        Markers.color(0x8a5a2b, 1),
        round ? List.of() : ring.stream().map(at -> new Point(at.x(), at.y(), 0)).toList(),
        "");
  }
}
