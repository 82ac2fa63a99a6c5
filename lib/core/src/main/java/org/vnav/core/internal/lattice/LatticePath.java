package org.vnav.core.internal.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pilot.Refuge;
import org.vnav.core.internal.pipeline.Piecewise;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.internal.pipeline.Trajectory;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.search.Hop;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;

/**
 * A reference trajectory in whole lattice steps of constant acceleration: up to three arcs off the
 * lattice that lead to a lattice state, and then lattice controls. It is reused; not thread-safe.
 */
public final class LatticePath implements Trajectory, Piecewise {
  /** Metres and m/s within which two states are the same. */
  private static final double ROUNDING = 1e-9;

  private static final int MOST_ARCS = 3;

  private final Kernel kernel;
  private final Lattice lattice;

  /** An arc of no length where it begins. */
  final Arc origin = new Arc();

  final Arc[] arcs = {new Arc(), new Arc(), new Arc()};
  int arcCount;

  /** Whether the first arc leaves the course, rather than being its way back to the lattice. */
  boolean departs;

  /** Whether it only stands in, for the other guards, for motion that the kernel has passed. */
  boolean standsIn;

  /** Where the controls begin, and where they end. */
  final LatticeState node = new LatticeState();

  private final LatticeState last = new LatticeState();
  private final LatticeState probe = new LatticeState();
  private final Arc piece = new Arc();
  private int[] controls = new int[16];
  private int controlCount;
  private boolean rests;

  public LatticePath(Kernel kernel) {
    this.kernel = kernel;
    lattice = kernel.lattice();
  }

  /** Starts at the tip of a course, with its way back if that is off the lattice. */
  LatticePath begin(Course course) {
    origin.set(course.tip);
    arcCount = course.wayBack(arcs);
    departs = false;
    return arriveAt(course.node);
  }

  /** Starts in a lattice state. */
  LatticePath begin(LatticeState state) {
    origin.at(lattice, state);
    arcCount = 0;
    departs = false;
    return arriveAt(state);
  }

  private LatticePath arriveAt(LatticeState state) {
    standsIn = false;
    last.set(node.set(state));
    controlCount = 0;
    rests = false;
    return this;
  }

  /** Becomes a copy of another path. */
  public LatticePath set(LatticePath other) {
    origin.set(other.origin);
    arcCount = other.arcCount;
    for (int k = 0; k < arcCount; k++) {
      arcs[k].set(other.arcs[k]);
    }
    departs = other.departs;
    arriveAt(other.node).along(other, other.controlCount).rests = other.rests;
    return this;
  }

  /** Starts anew with one arc off the lattice, which has no way back yet. */
  LatticePath depart(Arc arc) {
    origin.at(arc.start, arc.x, arc.y, arc.vx, arc.vy);
    arcs[0].set(arc);
    arcCount = 1;
    departs = true;
    standsIn = false;
    controlCount = 0;
    rests = false;
    return this;
  }

  /**
   * The same for an arc that is the last part of a step. The path reaches back to that step's
   * start.
   */
  LatticePath departWithin(Arc arc) {
    double start = arc.end - lattice.step();
    depart(arc).origin.at(start, arc.xAt(start), arc.yAt(start), arc.vxAt(start), arc.vyAt(start));
    return this;
  }

  /** Starts anew with a way back to the lattice, of two steps, from where an arc ends. */
  LatticePath returning(Arc from, Join wayBack) {
    origin.after(from);
    arcs[0].set(wayBack.first);
    arcs[1].set(wayBack.second);
    arcCount = 2;
    departs = false;
    return arriveAt(wayBack.target);
  }

  /** Starts anew as a stand-in, which rests in a cell for some steps and then for ever. */
  LatticePath standIn(long step, int i, int j, int steps) {
    origin.at(lattice, probe.set(step, i, j, 0, 0));
    arcCount = 0;
    departs = false;
    arriveAt(probe);
    for (int k = 0; k < steps; k++) {
      take(Controls.COAST);
    }
    rests = true;
    standsIn = true;
    return this;
  }

  /** Whether it ends off the lattice. */
  boolean lacksWayBack() {
    return departs && arcCount < MOST_ARCS;
  }

  void rejoin(Join wayBack) {
    arcs[1].set(wayBack.first);
    arcs[2].set(wayBack.second);
    arcCount = MOST_ARCS;
    arriveAt(wayBack.target);
  }

  /** Adds a lattice control. */
  public LatticePath take(int control) {
    if (controlCount == controls.length) {
      controls = Arrays.copyOf(controls, 2 * controlCount);
    }
    controls[controlCount++] = control;
    last.advance(control);
    return this;
  }

  /** Adds steps that come as near to a velocity, in m/s, as the kernel allows. */
  public LatticePath toward(Vec2 velocity, int steps) {
    double levelX = velocity.x() / lattice.velocity(1);
    double levelY = velocity.y() / lattice.velocity(1);
    for (int k = 0; k < steps; k++) {
      take(nearest(viableControls(), levelX - last.nx, levelY - last.ny));
    }
    return this;
  }

  /** Adds the first controls of another path, at most so many. */
  public LatticePath along(LatticePath other, int steps) {
    for (int k = 0; k < Math.min(other.controlCount, steps); k++) {
      take(other.controls[k]);
    }
    return this;
  }

  /** Adds edges that end in a refuge. */
  LatticePath toRest(List<Hop> hops) {
    hops.forEach(hop -> take(hop.control()));
    rest();
    return this;
  }

  /** Says that the robot stays where the path ends. */
  void rest() {
    rests = true;
  }

  /** Of a set of controls, the one nearest to a change of levels. */
  public static int nearest(int controls, double ux, double uy) {
    int best = Integer.numberOfTrailingZeros(controls);
    double least = Double.POSITIVE_INFINITY;
    for (int control = best; control < Controls.COUNT; control++) {
      double miss = Planar.length(Controls.x(control) - ux, Controls.y(control) - uy);
      if (Controls.contains(controls, control) && miss < least) {
        least = miss;
        best = control;
      }
    }
    return best;
  }

  /** The lattice state at its end. Callers do not change it. */
  public LatticeState last() {
    return last;
  }

  public int viableControls() {
    return kernel.controls(last);
  }

  /** Whether it begins on the lattice. */
  public boolean onLattice() {
    return arcCount == 0;
  }

  public int steps() {
    return arcCount + controlCount;
  }

  /** The control of a step that is on the lattice. Past the end, it is that of standing. */
  public int control(int step) {
    return step < steps() ? controls[step - arcCount] : Controls.of(0, 0);
  }

  /** A step's acceleration, in m/s². */
  public Vec2 acceleration(int step) {
    if (step < arcCount) {
      return new Vec2(arcs[step].ax, arcs[step].ay);
    }
    double a = lattice.acceleration();
    return new Vec2(Controls.x(control(step)) * a, Controls.y(control(step)) * a);
  }

  /** Fills {@code out} with the state in which it begins. */
  public State origin(State out) {
    return out.set(origin.x, origin.y, origin.vx, origin.vy);
  }

  /** The number of the step that begins at the tip of a course; -1 if this path has none there. */
  int stepAt(Course course) {
    Arc tip = course.tip;
    long step = Math.round((tip.end - origin.start) / lattice.step());
    if (step < 0 || (step >= steps() && !rests)) {
      return -1;
    }
    int index = (int) Math.min(step, steps());
    Arc from = beginning(index);
    double off =
        Math.abs(from.x - tip.x)
            + Math.abs(from.y - tip.y)
            + Math.abs(from.vx - tip.vx)
            + Math.abs(from.vy - tip.vy);
    // A course that is off the lattice holds the way back of the path that took it there.
    boolean fits = (departs && index == 0) || (index < arcCount) != course.onLattice();
    return fits && off < ROUNDING ? index : -1;
  }

  /** Becomes no path at all, unless what is left of it after a course is viable. */
  void dropUnlessViable(Course course) {
    int next = stepAt(course);
    // The course holds any way back to the lattice, but not an arc that has yet to leave it.
    boolean viable = next >= 0 && !(departs && next == 0);
    probe.set(node);
    for (int step = arcCount; viable && step < steps(); step++) {
      viable = step < next || Controls.contains(kernel.controls(probe), control(step));
      probe.advance(control(step));
    }
    if (!viable || (rests && !new Refuge(kernel, 0).isRefuge(last.i, last.j))) {
      arcCount = 0;
      departs = false;
      arriveAt(node);
    }
  }

  /** An arc that begins as a step does, up to the end. The next call may reuse it. */
  private Arc beginning(int step) {
    if (step < arcCount) {
      return arcs[step];
    }
    probe.set(node);
    for (int k = arcCount; k < step; k++) {
      probe.advance(control(k));
    }
    return piece.at(lattice, probe);
  }

  @Override
  public double start() {
    return origin.start;
  }

  @Override
  public double end() {
    return origin.start + steps() * lattice.step();
  }

  @Override
  public Vec2 positionAt(double time) {
    int step = (int) Math.max(0, Math.min(steps() - 1, (time - start()) / lattice.step()));
    Vec2 push = acceleration(step);
    Arc arc = piece.set(beginning(step)).until(time, push.x(), push.y());
    return new Vec2(arc.xAt(time), arc.yAt(time));
  }

  @Override
  public double deviation() {
    // The tube is a square.
    return Math.sqrt(2) * kernel.margins().position();
  }

  @Override
  public double topSpeed() {
    return Math.sqrt(2) * lattice.velocity(lattice.levels());
  }

  @Override
  public boolean endsAtRest() {
    return rests;
  }

  @Override
  public List<Segment> pieces() {
    List<Segment> pieces = new ArrayList<>();
    for (int k = 0; k < arcCount; k++) {
      pieces.add(Parabola.of(arcs[k]));
    }
    probe.set(node);
    for (int k = 0; k < controlCount; k++) {
      pieces.add(Parabola.of(lattice, probe, controls[k]));
      probe.advance(controls[k]);
    }
    return pieces.isEmpty() ? List.of(Parabola.of(origin)) : pieces;
  }
}
