package org.vnav.core.internal.solver;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

/**
 * A kernel as planes of shared tiles. The regulation map is not stored control by control: a
 * control is viable if the layers that the solver used allow its arc and its end is viable.
 */
public final class TiledKernel implements Kernel {
  /** The most steps that a route waits for a common cycle, or for rest at its goal. */
  private static final int LONGEST_WAIT = 2048;

  private final Space space;
  private final List<PaintedLayer> layers;
  private final KernelStates states;
  private final long viableStates;
  private final GroupStates[] groups;

  /** For each layer, the index of its group; -1 for a fixed one. */
  private final int[] groupOf;

  /** A kernel that stands for another, which it may exchange. */
  public interface Front {
    /** The kernel that is behind it now. */
    Kernel current();
  }

  /**
   * Makes a kernel.
   *
   * @param changing the layers of each of the states' groups
   */
  public TiledKernel(
      Space space,
      List<PaintedLayer> fixed,
      List<List<PaintedLayer>> changing,
      KernelStates states,
      long viableStates) {
    this.space = space;
    this.states = states;
    this.viableStates = viableStates;
    groups = states.groups().toArray(GroupStates[]::new);
    layers =
        Stream.concat(changing.stream().flatMap(List::stream), fixed.stream())
            .sorted(Comparator.comparingInt(PaintedLayer::rule))
            .toList();
    groupOf = new int[layers.size()];
    Arrays.fill(groupOf, -1);
    for (int group = 0; group < groups.length; group++) {
      for (PaintedLayer layer : changing.get(group)) {
        groupOf[layers.indexOf(layer)] = group;
      }
    }
  }

  /**
   * A kernel with a phase for each step of the lattice's prefix and cycle.
   *
   * @param phases the viable states of each, as {@code [velocity][tile][row]}
   */
  public static TiledKernel plain(
      Space space, List<PaintedLayer> layers, List<long[][][]> phases, long viableStates) {
    return new TiledKernel(
        space,
        layers.stream().filter(PaintedLayer::fixed).toList(),
        List.of(layers.stream().filter(layer -> !layer.fixed()).toList()),
        KernelStates.plain(space.world, space.grid, space.lattice.prefix(), phases),
        viableStates);
  }

  /** The tiles behind a kernel that the solver made or a file held. */
  public static TiledKernel of(Kernel kernel) {
    if (kernel instanceof TiledKernel tiled) {
      return tiled;
    }
    if (kernel instanceof Front front) {
      return of(front.current());
    }
    throw new IllegalArgumentException("not one of vnav's own kernels: " + kernel.getClass());
  }

  public Space space() {
    return space;
  }

  public List<PaintedLayer> layers() {
    return layers;
  }

  public List<PaintedLayer> fixedLayers() {
    return layersOf(-1);
  }

  /** The layers of one of the {@link #states}' groups. */
  public List<PaintedLayer> layersOf(int group) {
    return IntStream.range(0, groupOf.length)
        .filter(k -> groupOf[k] == group)
        .mapToObj(layers::get)
        .toList();
  }

  /**
   * The same kernel for groups that are each so many seconds ahead of their schedules. Its states
   * must be {@linkplain KernelStates#isUnsynchronised unsynchronised}.
   */
  public TiledKernel ahead(double[] seconds) {
    double[] steps = Arrays.stream(seconds).map(each -> each / lattice().step()).toArray();
    return new TiledKernel(
        space,
        fixedLayers(),
        IntStream.range(0, groups.length).mapToObj(this::layersOf).toList(),
        states.ahead(steps),
        viableStates);
  }

  /** Seconds by which it takes a mover to be ahead of its schedule. */
  public double ahead(Obstacle mover) {
    return states.ahead(mover) * lattice().step();
  }

  public KernelStates states() {
    return states;
  }

  /** The viable positions of a velocity at a step, as {@code [tile][row]}. Nobody changes them. */
  public long[][] plane(long step, int velocity) {
    return states.plane(step, velocity);
  }

  /** The scene of each of the {@link #layers} during a step. */
  public int[] scenes(long step) {
    int[] scenes = new int[groupOf.length];
    Arrays.setAll(scenes, k -> groupOf[k] < 0 ? 0 : groups[groupOf[k]].scene(step));
    return scenes;
  }

  /**
   * The first step from which rest in a cell keeps every rule for ever; {@link Long#MAX_VALUE} if
   * there is none.
   */
  public long restsFrom(int i, int j) {
    return restsFrom(i, j, GroupStates::overAt);
  }

  /** Whether rest in a cell keeps every rule, wherever the movers are in their schedules. */
  public boolean isRefuge(int i, int j) {
    return restsFrom(i, j, (group, scene) -> Long.MAX_VALUE) == 0;
  }

  /** The step from which a scene that forbids rest no longer counts. */
  private interface Expiry {
    long of(GroupStates group, int scene);
  }

  private long restsFrom(int i, int j, Expiry expiry) {
    int column = i - lattice().minI();
    int row = j - lattice().minJ();
    if (!space.inBounds(column, row, 0, 0)
        || !Controls.contains(space.legal(space.velocity(0, 0)), Controls.COAST)) {
      return Long.MAX_VALUE;
    }
    int tile = tile(column, row);
    long from = 0;
    for (int k = 0; k < groupOf.length && from < Long.MAX_VALUE; k++) {
      PaintedLayer layer = layers.get(k);
      boolean fixed = groupOf[k] < 0;
      int scene = fixed || groups[groupOf[k]].slot(tile) >= 0 ? layer.scenes() - 1 : -1;
      while (scene >= 0
          && (!layer.near(scene, tile) || layer.allows(scene, column, row, 0, 0, Controls.COAST))) {
        scene--;
      }
      if (scene >= 0) {
        from = Math.max(from, fixed ? Long.MAX_VALUE : expiry.of(groups[groupOf[k]], scene));
      }
    }
    return from;
  }

  /** The last step that a route from another waits for, if it does not have to. */
  public long patienceUntil(long step) {
    return states.isPlain() ? Long.MAX_VALUE : step + LONGEST_WAIT;
  }

  /** Whether a route from a step can wait for the whole world to come round again. */
  public boolean comesRound(long step) {
    long wait = Math.max(0, lattice().prefix() - step) + lattice().cycle();
    return states.isPlain() || (lattice().repeats() && wait <= LONGEST_WAIT);
  }

  @Override
  public World world() {
    return space.world;
  }

  @Override
  public Lattice lattice() {
    return space.lattice;
  }

  @Override
  public Margins margins() {
    return space.margins;
  }

  @Override
  public long viableStates() {
    return viableStates;
  }

  @Override
  public boolean viable(LatticeState state) {
    return inside(state) && holds(state.step, column(state), row(state), state.nx, state.ny);
  }

  @Override
  public int controls(LatticeState state) {
    if (!viable(state)) {
      return 0;
    }
    long next = state.step + 1;
    int set = space.legal(space.velocity(state.nx, state.ny));
    for (int rest = set; rest != 0; rest &= rest - 1) {
      int control = Integer.numberOfTrailingZeros(rest);
      int ux = Controls.x(control);
      int uy = Controls.y(control);
      int column = column(state) + Lattice.shift(state.nx, ux);
      int row = row(state) + Lattice.shift(state.ny, uy);
      if (!holds(next, column, row, state.nx + ux, state.ny + uy)
          || blocker(state, control) != null) {
        set &= ~(1 << control);
      }
    }
    return set;
  }

  @Override
  public int freeControls(LatticeState state) {
    if (!inside(state)) {
      return 0;
    }
    int set = space.legal(space.velocity(state.nx, state.ny));
    for (int rest = set; rest != 0; rest &= rest - 1) {
      int control = Integer.numberOfTrailingZeros(rest);
      if (!endsInside(state, control) || blocker(state, control) != null) {
        set &= ~(1 << control);
      }
    }
    return set;
  }

  /** Whether one control is among the {@link #controls} of a state that is known to be viable. */
  public boolean allows(LatticeState state, int control) {
    int ux = Controls.x(control);
    int uy = Controls.y(control);
    return Controls.contains(space.legal(space.velocity(state.nx, state.ny)), control)
        && holds(
            state.step + 1,
            column(state) + Lattice.shift(state.nx, ux),
            row(state) + Lattice.shift(state.ny, uy),
            state.nx + ux,
            state.ny + uy)
        && blocker(state, control) == null;
  }

  /** Whether the state is on the lattice and inside the bounds. */
  boolean inside(LatticeState state) {
    return state.step >= 0
        && space.hasLevels(state.nx, state.ny)
        && space.inBounds(column(state), row(state), state.nx, state.ny);
  }

  boolean endsInside(LatticeState state, int control) {
    int ux = Controls.x(control);
    int uy = Controls.y(control);
    return space.inBounds(
        column(state) + Lattice.shift(state.nx, ux),
        row(state) + Lattice.shift(state.ny, uy),
        state.nx + ux,
        state.ny + uy);
  }

  /** The first layer that forbids the arc from a state inside the bounds. */
  @Nullable PaintedLayer blocker(LatticeState state, int control) {

    int column = column(state);
    int row = row(state);
    int tile = tile(column, row);
    for (int k = 0; k < groupOf.length; k++) {
      if (groupOf[k] >= 0 && groups[groupOf[k]].slot(tile) < 0) {
        continue;
      }
      PaintedLayer layer = layers.get(k);
      int scene = groupOf[k] < 0 ? 0 : groups[groupOf[k]].scene(state.step);
      if (layer.near(scene, tile)
          && !layer.allows(scene, column, row, state.nx, state.ny, control)) {
        return layer;
      }
    }
    return null;
  }

  private boolean holds(long step, int column, int row, int nx, int ny) {
    return states.holds(step, space.velocity(nx, ny), column, row);
  }

  private int tile(int column, int row) {
    return (row >> 5) * space.grid.tilesWide + (column >> 6);
  }

  private int column(LatticeState state) {
    return state.i - lattice().minI();
  }

  private int row(LatticeState state) {
    return state.j - lattice().minJ();
  }
}
