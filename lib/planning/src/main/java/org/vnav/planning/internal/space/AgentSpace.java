package org.vnav.planning.internal.space;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Inspector;
import org.vnav.core.internal.plane.DiscTree;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;
import org.vnav.planning.Agent;
import org.vnav.planning.internal.agent.Agents;
import org.vnav.planning.internal.agent.CarAgent;
import org.vnav.planning.internal.agent.EnvelopeSpec;

/** An agent in a world: which states and motions are allowed. Not thread-safe. */
public final class AgentSpace {
  /** Metres of clearance that the checked points of a motion keep. All others keep half of it. */
  public static final double MARGIN = 0.002;

  /** The time of a motion whose time is not known. Moving obstacles are then left out. */
  public static final double UNTIMED = Double.NaN;

  public final World world;
  public final Agent agent;
  public final Terrain terrain;

  /** The agent's coordinates, with the ranges of x and y filled in. */
  public final List<Agent.Coordinate> coordinates;

  public final Metric metric;
  public final double[][] controls;

  /** Seconds. */
  public final double step;

  /** Scenario seconds at which a plan starts. */
  public final double start;

  /** Metres of clearance beyond which the shape of a footprint is not looked into. */
  private static final double ROOMY = 0.2;

  private final @Nullable DiscTree footprint;

  /** Of any point of the body. */
  private final double topSpeed;

  private final Obstacle[] movers;
  private final double[][] outlines;
  private final @Nullable Inspector rules;
  private final @Nullable Inspector lastingRules;
  private final double[] probe;
  private final State arc = new State();

  public AgentSpace(World world, Agent agent, double start) {
    this.start = start;
    this.world = world;
    this.agent = agent;
    refuseUnknown(world);
    terrain = new Terrain(world);
    List<Agent.Coordinate> all = new ArrayList<>(agent.coordinates());
    Box bounds = world.bounds();
    all.set(0, new Agent.Coordinate("x", bounds.min().x(), bounds.max().x(), 1, false));
    all.set(1, new Agent.Coordinate("y", bounds.min().y(), bounds.max().y(), 1, false));
    coordinates = List.copyOf(all);
    metric = new Metric(all);
    controls = agent.controls().toArray(double[][]::new);
    step = agent.step();
    footprint =
        agent instanceof CarAgent car ? car.footprint().map(DiscTree::of).orElse(null) : null;
    // A point of the body at r from the axle moves at v (1 + κ r) at most.
    topSpeed =
        agent.topSpeed()
            * (footprint == null ? 1 : 1 + ((CarAgent) agent).curvature() * agent.radius());
    probe = new double[all.size()];
    movers = world.movers().toArray(Obstacle[]::new);
    outlines = Stream.of(movers).map(m -> Outlines.of(List.of(m.shape()))).toArray(double[][]::new);
    rules = world.rules().isEmpty() ? null : new Inspector(world);
    lastingRules = rules == null || !timed() ? rules : speedLimits(world);
  }

  public static AgentSpace of(World world) {
    return new AgentSpace(world, Agents.of(world, Optional.empty()), 0);
  }

  /** What another method adds to a world, such as tracked movers, must not be silently ignored. */
  private static void refuseUnknown(World world) {
    Optional<World.Extension> other =
        world.extension(World.Extension.class).filter(e -> !(e instanceof EnvelopeSpec));
    if (other.isPresent()) {
      throw new InputException(
          "the sampling planners and learned models do not take '"
              + other.get().key()
              + "' into account",
          "leave it out, or use vnav run with the method for it");
    }
    if (!world.rules().isEmpty() && !(world.robot() instanceof DoubleIntegrator)) {
      throw new InputException("rules need a double_integrator", "leave them out");
    }
  }

  private static Inspector speedLimits(World world) {
    World.Builder zones = World.builder(world.bounds(), world.robot());
    world.rules().stream().filter(Rule.SpeedLimit.class::isInstance).forEach(zones::rule);
    return new Inspector(zones.build());
  }

  public boolean hasFootprint() {
    return footprint != null;
  }

  /** Whether what is free depends on the time. */
  public boolean timed() {
    return movers.length > 0;
  }

  /** Whether a state is allowed at an instant, which may be {@link #UNTIMED}. */
  public boolean allows(double[] state, double time) {
    if (!agent.admits(state, state, 0)
        || !(clearance(state, time) > MARGIN)
        || terrain.covers(state[0], state[1])) {
      return false;
    }
    for (int k = 0; k < movers.length && !Double.isNaN(time); k++) {
      if (Planar.distance(movers[k].shapeAt(time), new Vec2(state[0], state[1])) <= 0) {
        return false;
      }
    }
    return keepsRules(state, controls[0], time, 0);
  }

  /**
   * Moves from an allowed state, and says whether all of the motion is allowed.
   *
   * @param time scenario seconds at {@code from}, or {@link #UNTIMED}
   * @param seconds negative to move backwards, which must be untimed
   */
  public boolean move(double[] from, double[] control, double time, double seconds, double[] to) {
    agent.advance(from, control, seconds, to);
    double[] earlier = seconds < 0 ? to : from;
    if (!agent.admits(earlier, seconds < 0 ? from : to, Math.abs(seconds))) {
      return false;
    }
    double moverSpeed = 0;
    for (int k = 0; k < movers.length && !Double.isNaN(time); k++) {
      moverSpeed = Math.max(moverSpeed, movers[k].speedBound(time, time + seconds));
    }
    double closing = topSpeed + moverSpeed;
    double atEnd = clearance(to, time + seconds);
    // Far from everything, the end alone settles it.
    boolean clear =
        atEnd > MARGIN + closing * Math.abs(seconds)
            || clear(from, control, time, closing, 0, clearance(from, time), seconds, atEnd);
    return clear && keepsRules(earlier, control, time, Math.abs(seconds));
  }

  /** Whether the motion is clear between the offsets a and b, given the clearances there. */
  private boolean clear(
      double[] from,
      double[] control,
      double time,
      double closing,
      double a,
      double atA,
      double b,
      double atB) {
    if (!(atB > MARGIN && atA > MARGIN / 2)) {
      return false;
    }
    // Clearance changes at no more than V, so in between it is at least (c_a + c_b − V |b − a|) /
    // 2.
    if (atA + atB - closing * Math.abs(b - a) > MARGIN) {
      return true;
    }
    double middle = (a + b) / 2;
    agent.advance(from, control, middle, probe);
    double there = clearance(probe, time + middle);
    return clear(from, control, time, closing, a, atA, middle, there)
        && clear(from, control, time, closing, middle, there, b, atB);
  }

  private double clearance(double[] state, double time) {
    double ofDisc = clearance(state[0], state[1], time);
    return footprint == null || ofDisc > ROOMY
        ? ofDisc
        : footprint.clearance(
            new Pose(state[0], state[1], state[2]),
            (x, y) -> clearance(x, y, time) + agent.radius(),
            ROOMY);
  }

  /** That of the agent's disc about a point. */
  private double clearance(double x, double y, double time) {
    double least = terrain.clearance(x, y);
    for (int k = 0; k < movers.length && !Double.isNaN(time); k++) {
      Vec2 local = movers[k].motion().poseAt(time).inverse().apply(new Vec2(x, y));
      least =
          Math.min(least, Outlines.distance(outlines[k], local.x(), local.y()) - agent.radius());
    }
    return least;
  }

  /** Only a double integrator has rules, and its motions are the arcs that the inspector takes. */
  private boolean keepsRules(double[] from, double[] control, double time, double seconds) {
    boolean untimed = Double.isNaN(time);
    Inspector inspector = untimed ? lastingRules : rules;
    return inspector == null
        || inspector
            .checkArc(
                untimed ? 0 : time,
                arc.set(from[0], from[1], from[2], from[3]),
                control[0],
                control[1],
                seconds)
            .isEmpty();
  }
}
