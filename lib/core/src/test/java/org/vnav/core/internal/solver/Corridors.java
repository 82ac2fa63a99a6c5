package org.vnav.core.internal.solver;

import java.util.List;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.schedule.MoversInStep;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

/** Worlds with movers along a corridor that is 3 m wide. A cell is 0.25 m. */
public final class Corridors {
  private Corridors() {}

  public static World.Builder corridor(double length) {
    return World.builder(Box.of(0, 0, length, 3), new DoubleIntegrator(0.2, 1, 1.5, 0)).step(0.5);
  }

  /** A block that shuts the corridor at x for a moment once in each period, and opens it again. */
  public static Obstacle gate(String name, double x, double period) {
    Vec2 shut = new Vec2(0, -2.8);
    List<Motion.Waypoint> path =
        List.of(
            new Motion.Waypoint(0, Vec2.ZERO),
            new Motion.Waypoint(period / 2, shut),
            new Motion.Waypoint(period, Vec2.ZERO));
    return new Obstacle(name, Box.of(x - 0.2, 2.9, x + 0.2, 5.9), new Motion.Waypoints(path, true));
  }

  /** A blade that turns about the corridor's middle at x. */
  public static Obstacle blade(String name, double x, double period) {
    return new Obstacle(
        name, Box.of(x - 1.3, 1.45, x + 1.3, 1.55), new Motion.Rotation(new Vec2(x, 1.5), period));
  }

  /** A block across the corridor at x, that moves once by {@code shift}, in 8 s from a time. */
  public static Obstacle ram(String name, double x, double time, Vec2 shift) {
    List<Motion.Waypoint> path =
        List.of(new Motion.Waypoint(time, Vec2.ZERO), new Motion.Waypoint(time + 8, shift));
    return new Obstacle(name, Box.of(x - 0.2, 0, x + 0.2, 3), new Motion.Waypoints(path, false));
  }

  /** The same world with one plain cycle for all movers. */
  public static World inStep(World world) {
    return world.toBuilder().extension(new MoversInStep()).build();
  }
}
