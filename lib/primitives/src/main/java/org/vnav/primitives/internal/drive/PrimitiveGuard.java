package org.vnav.primitives.internal.drive;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.vnav.core.Promise;
import org.vnav.core.internal.pipeline.Guard;
import org.vnav.core.internal.pipeline.KeepOut;
import org.vnav.core.internal.view.Slice;
import org.vnav.primitives.internal.direct.DirectFilter;
import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.kernel.PrimitiveSlicer;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.table.MotionPrimitive;

/**
 * The kernel as a guard. It rounds nothing: a path must be smooth, keep the reference's limits, be
 * free all along and end exactly in a viable node.
 */
public final class PrimitiveGuard implements Guard<WheeledPath> {
  private final BooleanSupplier direct;
  private PrimitiveKernel kernel;
  private KeepOut keepOut;

  public PrimitiveGuard(PrimitiveKernel kernel) {
    this(kernel, () -> false);
  }

  private PrimitiveGuard(PrimitiveKernel kernel, BooleanSupplier direct) {
    this.direct = direct;
    use(kernel);
  }

  /** The guard of whichever kernel a platform has in use. */
  public PrimitiveGuard(PrimitivePlatform platform) {
    this(platform.kernel(), platform::passesRequests);
    platform.onSwap(this::use);
  }

  private void use(PrimitiveKernel next) {
    kernel = next;
    keepOut = new KeepOut.Outside(() -> allowedPlaces(next));
  }

  private Slice allowedPlaces(PrimitiveKernel inUse) {
    Slice allowed =
        new PrimitiveSlicer(inUse)
            .ever(KeepOut.Outside.someSteps(inUse.layout().phases()), inUse.world().bounds());
    if (direct.getAsBoolean()) {
      DirectFilter.of(inUse).ifPresent(filter -> filter.addPlaces(allowed));
    }
    return allowed;
  }

  @Override
  public Promise promise() {
    return kernel.promise();
  }

  @Override
  public boolean permits(WheeledPath path) {
    Tip tip = path.origin;
    for (PlacedManeuver stretch : path.stretches) {
      Maneuver move = stretch.move();
      Maneuver.Rates first = new Maneuver.Rates(move.speed(0), move.turnRate(0));
      Tip from = stretch.from();
      if (!tip.coincides(new Tip(from.time(), from.pose(), first)) || !isFree(stretch)) {
        return false;
      }
      tip = stretch.to();
    }
    return true;
  }

  boolean isFree(PlacedManeuver stretch) {
    Tip from = stretch.from();
    MotionPrimitive primitive = stretch.primitive();
    PoseNode near = kernel.nearest(from.time(), from.pose(), 0);
    return primitive != null
        ? kernel.isFree(
            new PoseNode(near.step(), near.column(), near.row(), primitive.from()), primitive)
        : kernel.table().limits().allow(stretch.move())
            && kernel.free().fault(stretch.move(), from.pose(), from.time()) == null;
  }

  @Override
  public boolean certifies(WheeledPath path) {
    PoseNode end = path.end;
    return end != null
        && kernel.viable(end)
        && path.tip().coincides(Tip.of(kernel, end))
        && permits(path);
  }

  /** The reference is always viable, or on a checked way back. The platform says if it is left. */
  @Override
  public boolean holds(WheeledPath start, boolean certified) {
    return true;
  }

  @Override
  public Optional<KeepOut> keepOut() {
    return Optional.of(keepOut);
  }
}
