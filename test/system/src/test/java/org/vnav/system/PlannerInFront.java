package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticArray;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticStatus;
import org.vnav.ros.internal.msg.GeometryMsgs.Twist;
import org.vnav.ros.internal.msg.Nav2Msgs.CostmapFilterInfo;
import org.vnav.ros.internal.msg.NavMsgs.MapMetaData;
import org.vnav.ros.internal.msg.NavMsgs.OccupancyGrid;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.RosgraphMsgs.Clock;
import org.vnav.ros.internal.msg.SensorMsgs.LaserScan;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.node.MemoryBus;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.node.RosArguments;
import org.vnav.ros.internal.tf.Odometries;

/**
 * A differential drive with a lidar, and a commander that works as Nav2 does: each second it plans
 * on a costmap with its own radius, and it pursues that plan. It may lay a keep-out mask over that.
 */
final class PlannerInFront implements AutoCloseable {
  /** A wall, by its corners. */
  record Wall(double left, double bottom, double right, double top) {
    double distance(double x, double y) {
      return Math.hypot(
          Math.max(0, Math.max(left - x, x - right)), Math.max(0, Math.max(bottom - y, y - top)));
    }

    double hit(double x, double y, double cos, double sin) {
      double near =
          Math.max(
              Math.min((left - x) / cos, (right - x) / cos),
              Math.min((bottom - y) / sin, (top - y) / sin));
      double far =
          Math.min(
              Math.max((left - x) / cos, (right - x) / cos),
              Math.max((bottom - y) / sin, (top - y) / sin));
      return near > 0 && near <= far ? near : Double.POSITIVE_INFINITY;
    }
  }

  private static final double RADIUS = 0.22;
  private static final double SPEED = 0.25;
  private static final double CELL = 0.05;
  private static final int SIDE = 120;
  private static final double TICK = 0.02;

  final MemoryBus bus = new MemoryBus();
  final State robot = new State();
  final List<String> warnings = new ArrayList<>();
  String status = "";
  OccupancyGrid mask;
  double clearance = Double.POSITIVE_INFINITY;

  private final Node node = open("robot", "");
  private final List<Wall> walls;
  private final Publisher<Clock> clock = node.publisher("/clock", Clock.class, Qos.CLOCK);
  private final Publisher<Odometry> odometry = node.publisher("odom", Odometry.class, Qos.SENSOR);
  private final Publisher<LaserScan> scans = node.publisher("scan", LaserScan.class, Qos.SENSOR);
  private final Publisher<Twist> requests = node.publisher("cmd_vel_in", Twist.class, Qos.DEFAULT);
  private Twist command = Twist.planar(0, 0, 0);
  private List<Vec2> plan = List.of();
  private Node guard;
  private long ticks = 100;

  PlannerInFront(List<Wall> walls, double x, double y) {
    this.walls = walls;
    robot.set(x, y, 0, 0);
    node.subscribe("cmd_vel", Twist.class, Qos.DEFAULT, message -> command = message);
    node.subscribe(
        "/diagnostics",
        DiagnosticArray.class,
        Qos.DEFAULT.withDepth(100),
        array -> {
          status = array.status().get(0).message();
          if (array.status().get(0).level() != DiagnosticStatus.OK) {
            warnings.add(status);
          }
        });
  }

  private Node open(String name, String arguments) {
    String line = "--ros-args --disable-stdout-logs -p use_sim_time:=true " + arguments;
    return Node.open(name, RosArguments.parse(line.strip().split(" +")), bus);
  }

  void guard(String arguments, Consumer<Node> attach) {
    guard = open("guard", arguments);
    attach.accept(guard);
    for (int tries = 0; odometry.subscribers() == 0; tries++) {
      assertThat(tries).isLessThan(100 * Children.PATIENCE_SECONDS);
      guard.spinOnce(10_000_000);
    }
  }

  /** Finds the mask as Nav2's filter does, and stands until it has come. */
  void heedMask() {
    node.subscribe(
        "guard/keepout_filter_info",
        CostmapFilterInfo.class,
        Qos.LATCHED,
        info -> {
          assertThat(List.of((float) info.type(), info.base(), info.multiplier()))
              .containsExactly(0f, 0f, 1f);
          node.subscribe(
              info.filterMaskTopic(), OccupancyGrid.class, Qos.LATCHED, grid -> mask = grid);
        });
    for (int tries = 0; mask == null; tries++) {
      assertThat(tries).isLessThan(100 * Children.PATIENCE_SECONDS);
      tick(Twist.planar(0, 0, 0));
      guard.spinOnce(2_000_000);
    }
  }

  /** Whether the robot gets to a goal within some seconds. */
  boolean drive(Vec2 goal, double seconds) {
    for (int k = 0; k < seconds / TICK; k++) {
      Vec2 here = new Vec2(robot.x, robot.y);
      if (here.distance(goal) < 0.2) {
        return true;
      }
      plan = k % 50 == 0 ? plan(goal) : plan;
      tick(pursue(here));
    }
    return false;
  }

  private Twist pursue(Vec2 here) {
    if (plan.isEmpty()) {
      return Twist.planar(0, 0, 0);
    }
    int nearest = plan.indexOf(Collections.min(plan, Comparator.comparingDouble(here::distance)));
    Vec2 aim = plan.get(Math.min(plan.size() - 1, nearest + 6));
    double off =
        Math.IEEEremainder(
            Math.atan2(aim.y() - robot.y, aim.x() - robot.x) - robot.heading, 2 * Math.PI);
    return Twist.planar(Math.abs(off) > 0.6 ? 0 : SPEED, 0, Math.max(-1, Math.min(1, 2 * off)));
  }

  void tick(Twist request) {
    long now = Math.round(++ticks * TICK * 1e9);
    double turn = command.angular().z();
    robot.heading += turn * TICK;
    robot.vx = command.linear().x() * Math.cos(robot.heading);
    robot.vy = command.linear().x() * Math.sin(robot.heading);
    robot.x += robot.vx * TICK;
    robot.y += robot.vy * TICK;
    clearance = Math.min(clearance, distance(robot.x, robot.y));
    clock.publish(new Clock(Time.ofNanos(now)));
    if (ticks % 5 == 0) {
      scans.publish(scan(now));
      requests.publish(request);
    }
    odometry.publish(Odometries.of(Header.of(now, "map"), "base_link", robot, turn));
    guard.spinOnce(0);
    node.spinOnce(0);
  }

  private LaserScan scan(long now) {
    float[] ranges = new float[360];
    float step = (float) Math.toRadians(1);
    for (int k = 0; k < ranges.length; k++) {
      double cos = Math.cos(robot.heading + k * step);
      double sin = Math.sin(robot.heading + k * step);
      ranges[k] =
          (float)
              walls.stream()
                  .mapToDouble(wall -> wall.hit(robot.x, robot.y, cos, sin))
                  .min()
                  .orElseThrow();
    }
    return new LaserScan(
        Header.of(now, "laser"), 0, 359 * step, step, 0, 0, 0.12f, 8, ranges, new float[0]);
  }

  private double distance(double x, double y) {
    double least = Double.POSITIVE_INFINITY;
    for (Wall wall : walls) {
      least = Math.min(least, wall.distance(x, y));
    }
    return least;
  }

  /** The mask's value at a place; 0 outside it. */
  int masked(Vec2 place) {
    MapMetaData info = mask.info();
    int column = (int) Math.floor((place.x() - info.origin().position().x()) / info.resolution());
    int row = (int) Math.floor((place.y() - info.origin().position().y()) / info.resolution());
    boolean inside = column >= 0 && column < info.width() && row >= 0 && row < info.height();
    return inside ? mask.data()[row * info.width() + column] : 0;
  }

  private static int cellAt(Vec2 place) {
    return SIDE * (int) (place.y() / CELL) + (int) (place.x() / CELL);
  }

  private static Vec2 center(int cell) {
    int row = cell / SIDE;
    return new Vec2((cell % SIDE + 0.5) * CELL, (row + 0.5) * CELL);
  }

  /** From 0 to 100, which is lethal, with a falling inflation as in Nav2. */
  private double cost(Vec2 place) {
    double room = distance(place.x(), place.y()) - RADIUS;
    return Math.max(room <= 0 ? 100 : 99 * Math.exp(-10 * room), mask == null ? 0 : masked(place));
  }

  /** Dijkstra's search from the goal; empty if there is no way. */
  private List<Vec2> plan(Vec2 goal) {
    record Open(int cell, int towards, double total) {}
    int start = cellAt(new Vec2(robot.x, robot.y));
    Map<Integer, Integer> next = new HashMap<>();
    PriorityQueue<Open> open = new PriorityQueue<>(Comparator.comparingDouble(Open::total));
    open.add(new Open(cellAt(goal), -1, 0));
    while (!open.isEmpty() && !next.containsKey(start)) {
      Open best = open.remove();
      if (next.putIfAbsent(best.cell, best.towards) == null) {
        for (int step : new int[] {1, -1, SIDE, -SIDE, SIDE + 1, SIDE - 1, 1 - SIDE, -1 - SIDE}) {
          int cell = best.cell + step;
          double cost = next.containsKey(cell) ? 100 : cell == start ? 0 : cost(center(cell));
          if (cost < 100) {
            open.add(
                new Open(
                    cell,
                    best.cell,
                    best.total + center(cell).distance(center(best.cell)) * (1 + cost / 25)));
          }
        }
      }
    }
    List<Vec2> way = new ArrayList<>();
    for (int cell = start; next.containsKey(cell); cell = next.get(cell)) {
      way.add(center(cell));
    }
    return way;
  }

  @Override
  public void close() {
    guard.close();
    node.close();
    guard.requireNoFailure();
  }
}
