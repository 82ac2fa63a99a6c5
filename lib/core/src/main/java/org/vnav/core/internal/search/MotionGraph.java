package org.vnav.core.internal.search;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;

/** A kernel's lattice as a graph, for a platform whose motions are of the type M. */
public interface MotionGraph<M> {
  /**
   * What the lattice lets the robot do, in SI units.
   *
   * @param tube how far each point of the robot may be from its place on the reference
   * @param turnRate infinite for a robot that drives in any direction without turning
   */
  record Scale(
      double step, double cell, double speed, double acceleration, double turnRate, double tube) {
    boolean mustTurn() {
      return Double.isFinite(turnRate);
    }
  }

  /** The kernel's world; a new object whenever the kernel changes. */
  World world();

  Scale scale();

  /** The robot with its tube, about the pose of a reference. */
  RobotOutline outline();

  /**
   * The edges from a viable node that end in viable nodes. Each must yet be {@link #allows
   * allowed}.
   */
  List<Hop> hops(Station from);

  /** Whether an edge keeps every rule, and ends in a viable node. */
  boolean allows(Hop hop);

  /** The edge that slows down, or waits at rest. It need not be allowed. */
  Hop brake(Station from);

  /**
   * Edges that brake and then turn the robot right round, which show that a node is no trap. There
   * are none for a robot that can back out.
   */
  default List<Hop> turnRound(Station from) {
    return List.of();
  }

  /** Whether the robot stands there, and can do so for ever by the kernel. */
  boolean isRefuge(Station station);

  Pose pose(Station station);

  /** Along the world's axes, in m/s. */
  Vec2 velocity(Station station);

  Segment segment(Hop hop);

  /** The node in which a motion begins; null if that is off the lattice. */
  @Nullable Station origin(M motion);

  /** The motion along some edges, which end in a refuge. The next call may reuse it. */
  M path(Station from, List<Hop> hops);

  /**
   * The kernel's own search for a route through a mission's goals, which may run on any thread. It
   * gives edges as far as the first goal, and none if that is out of reach.
   */
  Callable<List<Hop>> route(Station from, Mission mission, int threads);

  /** The allowed edge from a viable node that ends most slowly. */
  default Hop slowest(Station from) {
    Hop brake = brake(from);
    return allows(brake)
        ? brake
        : hops(from).stream()
            .filter(this::allows)
            .min(Comparator.comparingDouble(hop -> velocity(hop.to()).length()))
            .orElse(brake);
  }

  default Vec2 place(Station station) {
    Pose pose = pose(station);
    return new Vec2(pose.x(), pose.y());
  }

  default double time(Station station) {
    return station.step() * scale().step();
  }
}
