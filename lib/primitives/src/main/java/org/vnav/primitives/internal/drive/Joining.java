package org.vnav.primitives.internal.drive;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.world.Mission;
import org.vnav.primitives.internal.kernel.Fates;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.table.Range;
import org.vnav.primitives.internal.tube.CommandProof;
import org.vnav.primitives.internal.tube.Enclosure;

/** Starts a reference at a robot that has none. */
public final class Joining {
  /** Proposals of each kind that are checked. */
  private static final int TRIES = 40;

  /** The share of the tube that may be used up by starting at a node beside the robot. */
  private static final double SNAP = 0.7;

  /** Metres within which a way out of the margins is looked for. */
  private static final double RECOVERY_REACH = 1.5;

  private final PrimitiveKernel kernel;
  private final CommandProof check;
  private final WaysBack ways;
  private final PrimitiveGuard guard;

  public Joining(PrimitiveKernel kernel) {
    this.kernel = kernel;
    check = new CommandProof(kernel.tube());
    ways = new WaysBack(kernel);
    guard = new PrimitiveGuard(kernel);
  }

  /** Whether a mover or a rule on sight could mind a robot that stops from a state. */
  boolean isExposed(Pose pose, double speed) {
    Range run = kernel.tube().stopRun(Range.of(speed));
    return kernel.free().hasMovers()
        && DoubleStream.of(run.low(), 0, run.high())
            .anyMatch(
                metres ->
                    !kernel.isOutOfReach(
                        kernel.nearest(0, pose.compose(new Pose(metres, 0, 0)), 0)));
  }

  /** Offers paths from the robot's state into the kernel, until one is taken. */
  boolean join(Enclosure state, Maneuver.Rates measured, Predicate<WheeledPath> taken) {
    Maneuver.Rates rates =
        kernel.tube().bounds().isStill(measured) ? Maneuver.Rates.REST : measured;
    Pose middle = state.middle();
    Pose node = kernel.pose(kernel.nearest(0, middle, 0));
    for (Pose pose : List.of(node, new Pose(node.x(), node.y(), middle.angle()), middle)) {
      boolean near =
          pose.equals(middle)
              || (rates.isRest()
                  && check.displacement(state, pose) <= SNAP * kernel.tube().width());
      if (near
          && ways.find(
              WheeledPath.from(kernel, new Tip(state.time(), pose, rates)),
              this::isFree,
              TRIES,
              taken)) {
        return true;
      }
    }
    return false;
  }

  private boolean isFree(PlacedManeuver stretch) {
    return kernel.free().fault(stretch.move(), stretch.from().pose(), stretch.from().time())
        == null;
  }

  /** Offers unchecked paths out of the margins of the still obstacles, for a standing robot. */
  boolean recover(Enclosure state, Consumer<WheeledPath> taken) {
    Pose pose = state.middle();
    Nearness nearness = new Nearness(kernel, pose, RECOVERY_REACH);
    return ways.find(
        WheeledPath.from(kernel, new Tip(state.time(), pose, Maneuver.Rates.REST)),
        nearness,
        TRIES,
        path -> {
          boolean fine = !path.stretches.isEmpty() && path.stretches.stream().allMatch(nearness);
          if (fine) {
            taken.accept(path);
          }
          return fine;
        });
  }

  /** Continues a path that a policy proposes. */
  boolean complete(WheeledPath path, int tries, Predicate<WheeledPath> taken) {
    return ways.find(path, this::isFree, tries, taken);
  }

  /** Whether the kernel alone would let a robot join. */
  boolean canJoin(Enclosure state, Maneuver.Rates measured) {
    return join(state, measured, guard::certifies);
  }

  /** Why a robot cannot start a mission, if it cannot. */
  public Optional<String> whyNoStart(Mission mission) {
    Pose pose = new Pose(mission.position().x(), mission.position().y(), mission.heading());
    double speed = new Pose(0, 0, -mission.heading()).apply(mission.velocity()).x();
    Maneuver.Rates rates = new Maneuver.Rates(speed, 0);
    return join(new Enclosure(kernel.tube(), 0, pose, rates), rates, guard::certifies)
        ? Optional.empty()
        : Optional.of(whyNoJoin(0, pose, speed));
  }

  /** The failure of a run whose robot could not join at its start. */
  String badStart(double time, Pose pose, double speed) {
    return kernel.viableStates() == 0
        ? "the kernel is empty: " + Fates.ofEmptyKernel(kernel)
        : "the start is not viable: " + whyNoJoin(time, pose, speed);
  }

  private String whyNoJoin(double time, Pose pose, double speed) {
    Maneuver.Rates rates = new Maneuver.Rates(speed, 0);
    String now =
        kernel.free().fault(Maneuver.ramp(kernel.layout().step(), rates, rates), pose, time);
    String near =
        ", near "
            + new Vec2(pose.x(), pose.y())
            + ", counting a tube of "
            + Text.number(kernel.tube().width(), 2)
            + " m";
    if (now != null) {
      return "the robot " + now + " at once" + near;
    }
    return Fates.of(kernel, kernel.nearest(time, pose, speed))
        .orElse("no checked manoeuvre joins the kernel" + near);
  }
}
