package org.vnav.primitives.internal.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vnav.core.Promise;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.solver.KernelStates;
import org.vnav.core.internal.solver.PrimitiveTables;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;
import org.vnav.primitives.internal.table.Headings;
import org.vnav.primitives.internal.table.MotionPrimitive;
import org.vnav.primitives.internal.table.PrimitiveTable;
import org.vnav.primitives.internal.tube.WheeledTube;

/**
 * The viability kernel of a differential drive. The regulation map is not stored: a primitive is
 * viable if it is free and its end is viable. Thread-safe.
 */
public final class PrimitiveKernel {
  private final World world;
  private final WheeledTube tube;
  private final FreeMoves free;
  private final NodeLayout layout;
  private final PrimitiveTable table;
  private final KernelStates viable;
  private final long viableStates;
  private final long states;
  private final Edges arrivals;

  /** For each heading, where a standing robot is out of the reach of all that moves. */
  private final long[][][] outOfReach = new long[Headings.COUNT][][];

  PrimitiveKernel(
      World world,
      WheeledTube tube,
      FreeMoves free,
      KernelStates viable,
      long states,
      long viableStates) {
    this.world = world;
    this.tube = tube;
    this.free = free;
    this.viable = viable;
    this.viableStates = viableStates;
    this.states = states;
    layout = free.layout();
    table = free.table();
    arrivals = new Edges(free, true);
    Arrays.setAll(outOfReach, free.ever()::clearOfMovers);
  }

  private PrimitiveKernel(PrimitiveKernel other, KernelStates retimed) {
    world = other.world;
    tube = other.tube;
    free = other.free.inTimeWith(retimed);
    viable = retimed;
    viableStates = other.viableStates;
    states = other.states;
    layout = other.layout;
    table = other.table;
    arrivals = new Edges(free, other.arrivals);
    Arrays.setAll(outOfReach, other::outOfReach);
  }

  /**
   * The same kernel for groups that are each so many seconds ahead of their schedules. Its states
   * must be {@linkplain KernelStates#isUnsynchronised unsynchronised}.
   */
  public PrimitiveKernel ahead(double[] seconds) {
    return new PrimitiveKernel(
        this, viable.ahead(Arrays.stream(seconds).map(each -> each / layout.step()).toArray()));
  }

  /** Seconds by which it takes a mover to be ahead of its schedule. */
  public double ahead(Obstacle mover) {
    return viable.ahead(mover) * layout.step();
  }

  /** The first step at which every one-off motion has ended. */
  public long cycleFrom() {
    return viable.cycleFrom();
  }

  public World world() {
    return world;
  }

  public WheeledTube tube() {
    return tube;
  }

  public NodeLayout layout() {
    return layout;
  }

  public PrimitiveTable table() {
    return table;
  }

  public FreeMoves free() {
    return free;
  }

  /** The free primitives, forwards. */
  public Edges arrivals() {
    return arrivals;
  }

  /** The viable positions of a mode at a step, as {@code [tile][row]}. Nobody changes them. */
  public long[][] plane(long step, int mode) {
    return viable.plane(step, mode);
  }

  /** False only if none of some positions in a tile is viable in a mode at any step. */
  public boolean mayBeViable(int mode, int tile, long[] positions) {
    long[] possible = Tiles.and(positions, viable.base()[mode][tile]);
    return possible != Tiles.EMPTY
        && viable.groups().stream()
            .filter(group -> group.slot(tile) >= 0)
            .allMatch(
                group ->
                    IntStream.range(0, group.table().phases())
                        .anyMatch(
                            phase ->
                                Tiles.and(possible, group.at(phase)[mode][group.slot(tile)])
                                    != Tiles.EMPTY));
  }

  /**
   * Whether nothing moves during the primitives that end at a step, and the kernel is as at the
   * step before.
   */
  public boolean isSteadyAt(long step) {
    int longest = table.longest();
    return step > longest
        && viable.stillFor(step - longest - 1) > longest
        && viable.groups().stream()
            .allMatch(group -> group.at(group.phase(step)) == group.at(group.phase(step - 1)));
  }

  /** The steps in the longest cycle of any group of movers. */
  public long longestCycle() {
    return viable.longestCycle();
  }

  /** Whether the rules can be kept for ever. False for any node beyond the lattice. */
  public boolean viable(PoseNode node) {
    return node.step() >= 0 && viable.holds(node.step(), node.mode(), node.column(), node.row());
  }

  /** Whether a primitive keeps every rule, whatever comes after it. */
  public boolean isFree(PoseNode from, MotionPrimitive move) {
    return move.from() == from.mode() && from.step() >= 0 && free.fault(from, move) == null;
  }

  /** Whether a primitive from a viable node keeps every rule, and ends in a viable node. */
  public boolean allows(PoseNode from, MotionPrimitive move) {
    return viable(from.after(move)) && isFree(from, move);
  }

  /** The viable primitives; there are none exactly when the node is not viable. */
  public List<MotionPrimitive> controls(PoseNode node) {
    return viable(node)
        ? table.from(node.mode()).stream().filter(move -> allows(node, move)).toList()
        : List.of();
  }

  /** Where a robot with a heading can stand, at any phase, with nothing that moves to mind. */
  public long[][] outOfReach(int heading) {
    return outOfReach[heading];
  }

  /** Whether a robot that stands at a node's place and heading is {@link #outOfReach}. */
  public boolean isOutOfReach(PoseNode node) {
    long[][] plane = outOfReach[PrimitiveTable.headingIndex(node.mode())];
    return layout.grid().get(plane, node.column(), node.row());
  }

  /** Whether a robot can stay at a node for ever. */
  public boolean isRefuge(PoseNode node) {
    return node.isAtRest() && isOutOfReach(node) && allows(node, table.from(node.mode()).get(0));
  }

  public Pose pose(PoseNode node) {
    return new Pose(layout.x(node.column()), layout.y(node.row()), table.heading(node.mode()));
  }

  /** The node nearest to a state, which may be far off. */
  public PoseNode nearest(double time, Pose pose, double speed) {
    return new PoseNode(
        Math.max(0, Math.round(time / layout.step())),
        layout.column(pose.x()),
        layout.row(pose.y()),
        table.nearestMode(pose.angle(), speed));
  }

  KernelStates viable() {
    return viable;
  }

  /** What a kernel file stores. */
  public PrimitiveTables tables() {
    return new PrimitiveTables(free.fingerprint(), layout.grid(), viable, viableStates);
  }

  public long states() {
    return states;
  }

  public long viableStates() {
    return viableStates;
  }

  /** What staying in the kernel guarantees. */
  public Promise promise() {
    return new Promise(
        "viability kernel",
        tube.bounds().ideal()
            ? "no rule is ever broken, given an ideal plant and movers exactly on schedule; a real base is only compared with its tube at each measurement"
            : "while the base and the movers keep the tracking bounds, no rule is broken unless"
                + " an ERROR comes first; each command is checked against the tube on line, and"
                + " if one fails the robot stops short of every still obstacle"
                + (free.hasMovers() ? ", unless it must drive on out of a mover's reach" : "")
                + "; driving out of an obstacle's margin, which is an ERROR too, is not covered");
  }
}
