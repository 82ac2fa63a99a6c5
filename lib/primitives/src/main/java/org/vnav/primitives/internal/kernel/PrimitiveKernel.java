package org.vnav.primitives.internal.kernel;

import java.util.Arrays;
import java.util.List;
import org.vnav.core.Promise;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.solver.PrimitiveTables;
import org.vnav.core.internal.solver.Recursion;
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
  private final List<long[][][]> phases;
  private final long states;
  private final Edges arrivals;

  /** For each heading, where a standing robot is out of the reach of all that moves. */
  private final long[][][] outOfReach = new long[Headings.COUNT][][];

  PrimitiveKernel(
      World world, WheeledTube tube, FreeMoves free, List<long[][][]> phases, long states) {
    this.world = world;
    this.tube = tube;
    this.free = free;
    this.phases = phases;
    this.states = states;
    layout = free.layout();
    table = free.table();
    arrivals = new Edges(free, true);
    Arrays.setAll(outOfReach, free::outOfReach);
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
    return phases.get(layout.phase(step))[mode];
  }

  /** Whether the rules can be kept for ever. False for any node beyond the lattice. */
  public boolean viable(PoseNode node) {
    return node.step() >= 0
        && layout.grid().get(plane(node.step(), node.mode()), node.column(), node.row());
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

  /** What a kernel file stores. */
  public PrimitiveTables tables() {
    return new PrimitiveTables(free.fingerprint(), layout.grid(), phases);
  }

  public long states() {
    return states;
  }

  public long viableStates() {
    try (Workers alone = new Workers(1)) {
      return Recursion.count(phases, alone);
    }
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
