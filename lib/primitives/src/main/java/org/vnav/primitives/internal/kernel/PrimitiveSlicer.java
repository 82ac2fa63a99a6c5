package org.vnav.primitives.internal.kernel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.bitmap.Tiles;
import org.vnav.core.internal.view.Slice;
import org.vnav.core.internal.view.Slicer;

/** The viable positions at the step, heading and speed nearest to a state. */
public final class PrimitiveSlicer implements Slicer {
  private final Supplier<PrimitiveKernel> kernel;
  private final NodeLayout layout;

  public PrimitiveSlicer(PrimitiveKernel kernel) {
    this(() -> kernel);
  }

  /** For a kernel that is swapped for others on the same lattice. */
  public PrimitiveSlicer(Supplier<PrimitiveKernel> inUse) {
    kernel = inUse;
    layout = inUse.get().layout();
  }

  @Override
  public String goodName() {
    return "viable";
  }

  @Override
  public String badName() {
    return "not viable";
  }

  private PoseNode node(double time, State state) {
    double speed =
        state.vx * StrictMath.cos(state.heading) + state.vy * StrictMath.sin(state.heading);
    return kernel.get().nearest(time, new Pose(state.x, state.y, state.heading), speed);
  }

  @Override
  public String caption(double time, State state) {
    PoseNode node = node(time, state);
    String at =
        "Kernel at heading "
            + Text.number(kernel.get().table().heading(node.mode()), 3)
            + " rad, speed "
            + Text.number(kernel.get().table().speed(node.mode()), 3)
            + " m/s";
    return layout.phases() == 1
        ? at
        : at + ", schedule time " + Text.number(layout.phase(node.step()) * layout.step()) + " s";
  }

  @Override
  public double cell() {
    return layout.cell();
  }

  @Override
  public Slice slice(double time, State state, Box window) {
    PoseNode node = node(time, state);
    return slice(kernel.get().plane(node.step(), node.mode()), window);
  }

  /** The positions that are viable at one of some steps, with any heading and in any gear. */
  public Slice ever(LongStream steps, Box window) {
    PrimitiveKernel inUse = kernel.get();
    long[][] all = inUse.plane(0, 0).clone();
    for (long step : steps.toArray()) {
      for (int mode = 0; mode < inUse.table().modes(); mode++) {
        long[][] plane = inUse.plane(step, mode);
        Arrays.setAll(all, tile -> Tiles.or(all[tile], plane[tile]));
      }
    }
    return slice(all, window);
  }

  private Slice slice(long[][] plane, Box window) {
    int left = layout.column(window.min().x());
    int bottom = layout.row(window.min().y());
    int columns = layout.column(window.max().x()) - left + 1;
    int rows = layout.row(window.max().y()) - bottom + 1;
    BitSet good = new BitSet(columns * rows);
    for (int k = 0; k < columns * rows; k++) {
      if (layout.grid().get(plane, left + k % columns, bottom + k / columns)) {
        good.set(k);
      }
    }
    Vec2 corner = new Vec2(layout.x(left) - cell() / 2, layout.y(bottom) - cell() / 2);
    return new Slice(corner, cell(), columns, rows, good);
  }
}
