package org.vnav.lidar.internal.sim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Mover;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.UnknownObstacles;
import org.vnav.core.internal.passage.Barrier;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.world.World;
import org.vnav.lidar.internal.robot.Lidar;
import org.vnav.lidar.internal.scan.Mount;
import org.vnav.lidar.internal.scan.Readings;

/** Casts a lidar's beams at a world's obstacles, map and bounds, all at once. Not thread-safe. */
public final class SimulatedLidar implements Environment.Source {
  private record Solid(Shape shape, Box extent) {}

  private final Lidar lidar;
  private final List<Solid> still = new ArrayList<>();
  private List<Mover> movers;
  private final SplittableRandom random;
  private final double step;
  private final double first;
  private final Vec2[] beams;
  private final double[] ranges;

  /** For a robot with no map, which keeps out of a keep-out zone only if it seems solid. */
  public SimulatedLidar(World world, Lidar lidar, long seed) {
    this(UnknownObstacles.revealed(world).fixedShapes(), Scene.of(world), lidar, seed);
  }

  /** For a robot that has a map beside it. It sees all that is in a scene. */
  public static SimulatedLidar beside(Scene scene, Lidar lidar, long seed) {
    return new SimulatedLidar(Barrier.reflecting(scene.world()), scene, lidar, seed);
  }

  private SimulatedLidar(List<Shape> fixed, Scene scene, Lidar lidar, long seed) {
    this.lidar = lidar;
    random = new SplittableRandom(seed);
    movers = scene.movers();
    List<Shape> shapes = new ArrayList<>(fixed);
    shapes.add(scene.world().bounds());
    shapes.forEach(shape -> still.add(new Solid(shape, shape.extent())));
    step = lidar.fieldOfView() / lidar.beams();
    first = -step * (lidar.beams() - 1) / 2;
    beams = new Vec2[lidar.beams()];
    Arrays.setAll(beams, k -> new Vec2(Math.cos(first + k * step), Math.sin(first + k * step)));
    ranges = new double[lidar.beams()];
  }

  /** This lidar on a plant's true pose, at its own rate. */
  public Environment.Source on(Plant plant) {
    return new Environment.Source() {
      private long scans;

      @Override
      public void lookAt(Scene whole) {
        movers = whole.movers();
      }

      @Override
      public void sense(double time, State measured, Consumer<Input> out) {
        senseFrom(time, plant.state(), out);
      }

      @Override
      public void senseFrom(double time, State truth, Consumer<Input> out) {
        long due = (long) (time * lidar.rate() + 1e-6) + 1;
        if (due > scans) {
          scans = due;
          SimulatedLidar.this.sense(time, truth, out);
        }
      }
    };
  }

  /** Odometry is exact, so the scan is taken from its pose, and a recording replays without one. */
  @Override
  public void sense(double time, State measured, Consumer<Input> out) {
    float[] readings = read(time, new Pose(measured.x, measured.y, measured.heading)).ranges();
    Mount mount = lidar.mount();
    out.accept(
        new Input.Ranges(
            time,
            time,
            first,
            -first,
            step,
            0,
            (float) lidar.range(),
            0,
            readings,
            new Pose(mount.x(), mount.y(), mount.yaw()),
            mount.upsideDown()));
  }

  /** The readings from a pose of the robot, with Gaussian noise that is cut at the range error. */
  public Readings read(double time, Pose robot) {
    Pose pose = robot.compose(new Pose(lidar.mount().x(), lidar.mount().y(), lidar.mount().yaw()));
    Box view =
        Box.of(-1, -1, 1, 1).grown(lidar.range()).moved(new Pose(pose.x(), pose.y(), 0)).extent();
    Pose toLidar = pose.inverse();
    Arrays.fill(ranges, Double.POSITIVE_INFINITY);
    for (Solid solid : still) {
      if (solid.extent.overlaps(view)) {
        cast(solid.shape, toLidar);
      }
    }
    for (Mover mover : movers) {
      if (mover.presentAt(time)) {
        cast(mover.shape().moved(mover.poseAt(time)), toLidar);
      }
    }
    float[] readings = new float[ranges.length];
    for (int k = 0; k < ranges.length; k++) {
      double error = lidar.noise() * Math.max(-3, Math.min(3, random.nextGaussian()));
      double range = ranges[k] + error;
      readings[k] =
          range > lidar.range()
              ? Float.POSITIVE_INFINITY
              : range <= 0 ? Float.NEGATIVE_INFINITY : (float) range;
    }
    return new Readings(first, step, 0, (float) lidar.range(), 0, readings);
  }

  private void cast(Shape shape, Pose toLidar) {
    if (shape instanceof Disc disc) {
      cast(toLidar.apply(disc.center()), disc.radius());
      return;
    }
    List<Vec2> ring = Planar.corners(shape);
    Vec2 from = toLidar.apply(ring.get(ring.size() - 1));
    for (Vec2 corner : ring) {
      Vec2 to = toLidar.apply(corner);
      cast(from, to);
      from = to;
    }
  }

  private void cast(Vec2 center, double radius) {
    for (int k = 0; k < beams.length; k++) {
      double side = beams[k].cross(center);
      double ahead = beams[k].dot(center);
      if (Math.abs(side) <= radius && ahead > 0) {
        ranges[k] = Math.min(ranges[k], ahead - Math.sqrt(radius * radius - side * side));
      }
    }
  }

  private void cast(Vec2 a, Vec2 b) {
    double area = a.cross(b);
    double sense = Math.signum(area);
    Vec2 along = b.minus(a);
    for (int k = 0; area != 0 && k < beams.length; k++) {
      if (sense * a.cross(beams[k]) >= 0 && sense * beams[k].cross(b) >= 0) {
        // t u = a + s (b - a), so t = (a × b) / (u × (b - a))
        ranges[k] = Math.min(ranges[k], area / beams[k].cross(along));
      }
    }
  }
}
