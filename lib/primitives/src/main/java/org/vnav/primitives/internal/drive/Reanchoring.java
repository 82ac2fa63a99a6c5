package org.vnav.primitives.internal.drive;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.vnav.core.geometry.Pose;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.tube.CommandProof;
import org.vnav.primitives.internal.tube.Enclosure;
import org.vnav.primitives.internal.tube.TrackingLaw;
import org.vnav.primitives.internal.tube.WheeledTube;

/**
 * Moves the reference to a robot whose error has grown, since no command corrects sideways a robot
 * that does not roll, and few do so in tight turns. The promise is kept: the last command was
 * proved against the old reference until now, and the new one is certified and passes the proof of
 * its first command. Not thread-safe.
 */
final class Reanchoring {
  /** The share of the tube that is in use when a standing robot looks for a nearer reference. */
  private static final double ADRIFT = 0.68;

  /** The load of a command at which any robot does, though that may cost it its route. */
  private static final double STRAINED = 0.88;

  /** The load at which a robot that cannot reverse risks a dead end, since an ERROR is near. */
  private static final double DESPERATE = 0.96;

  /** The share of the tube that moving the reference must win. */
  private static final double WORTHWHILE = 0.15;

  /** Seconds between two tries under strain. */
  private static final double PAUSE = 0.1;

  private final Supplier<PrimitiveKernel> inUse;
  private final WheeledTube tube;
  private final CommandProof check;
  private final TrackingLaw law;
  private final double seconds;

  private double tried = Double.NEGATIVE_INFINITY;

  /** The law and the proof read a reference so many seconds ahead. */
  Reanchoring(Supplier<PrimitiveKernel> inUse, double seconds) {
    this.inUse = inUse;
    this.seconds = seconds;
    tube = inUse.get().tube();
    check = new CommandProof(tube);
    law = new TrackingLaw(tube);
  }

  /**
   * Offers nearer references if one is due, and says whether one was taken.
   *
   * @param displacement metres by which the body may have been off at the last decision
   * @param load that of the last command
   */
  boolean offer(
      Enclosure state,
      Timetable plan,
      double displacement,
      double load,
      Predicate<WheeledPath> taken) {
    double now = state.time();
    Tip tip = plan.ahead().origin;
    Maneuver.Rates rates = plan.ratesAt(now);
    if (tip.time() <= now + seconds
        && tip.rates().speed() == 0
        && Math.abs(rates.speed()) <= tube.bounds().command()
        && (displacement >= ADRIFT * tube.width() || creepsOffTheLattice(state, plan))) {
      rates = new Maneuver.Rates(0, tip.rates().isRest() ? 0 : rates.turnRate());
    } else if (load >= STRAINED && !tube.bounds().ideal() && Math.abs(now - tried) >= PAUSE) {
      tried = now;
    } else {
      return false;
    }
    // The way back from between the nodes takes seconds, which may cost a route its turn at a door.
    boolean anywhere = load >= STRAINED || plan.ahead().node() == null;
    boolean wary =
        plan.ahead().node() != null && load < DESPERATE && !inUse.get().table().reverses();
    return offer(
        state,
        new Tip(now, plan.poseAt(now), rates),
        anywhere,
        path -> !(wary && isHemmedIn(path.origin)) && taken.test(path));
  }

  /**
   * Whether there is no room for half a turn either way. A route may lead on from only the next
   * node.
   */
  private boolean isHemmedIn(Tip tip) {
    PrimitiveKernel kernel = inUse.get();
    double seconds = 2 * kernel.table().limits().secondsToTurn(Math.PI);
    return DoubleStream.of(Math.PI, -Math.PI)
        .noneMatch(
            angle ->
                kernel.free().fault(Maneuver.spin(seconds, angle), tip.pose(), tip.time()) == null);
  }

  /** Off the lattice there is no route to lose, so the reference follows a creeping robot early. */
  private boolean creepsOffTheLattice(Enclosure state, Timetable plan) {
    return plan.ahead().node() == null
        && check.creepBearing(state, plan.poseAt(state.time())).isPresent();
  }

  /**
   * Offers references that go on as a given one does, but clearly nearer to the robot: from a node,
   * or from {@code anywhere}.
   */
  private boolean offer(Enclosure state, Tip old, boolean anywhere, Predicate<WheeledPath> taken) {
    double worthwhile = check.displacement(state, old.pose()) - WORTHWHILE * tube.width();
    Pose onTheSpot = new Pose(state.middle().x(), state.middle().y(), old.pose().angle());
    Pose halfWay =
        new Pose(
            (onTheSpot.x() + old.pose().x()) / 2,
            (onTheSpot.y() + old.pose().y()) / 2,
            onTheSpot.angle());
    PrimitiveKernel kernel = inUse.get();
    Pose node = kernel.pose(kernel.nearest(0, onTheSpot, 0));
    for (Pose pose : anywhere ? List.of(node, onTheSpot, state.middle(), halfWay) : List.of(node)) {
      if (check.displacement(state, pose) < worthwhile
          && begin(state, new Tip(old.time(), pose, old.rates()), 1, taken)) {
        return true;
      }
    }
    return false;
  }

  /** Offers a reference to a robot that has none, and says whether it was taken. */
  boolean anchor(Enclosure state, Maneuver.Rates rates, Predicate<WheeledPath> taken) {
    if (Math.abs(state.time() - tried) < PAUSE) {
      return false;
    }
    tried = state.time();
    return begin(state, new Tip(state.time(), state.middle(), rates), DESPERATE, taken);
  }

  private boolean begin(Enclosure state, Tip tip, double mostLoad, Predicate<WheeledPath> taken) {
    WheeledPath onwards =
        WheeledPath.from(inUse.get(), tip).then(Maneuver.ramp(seconds, tip.rates(), tip.rates()));
    Timetable trial = new Timetable(onwards);
    trial.settle();
    return check.load(state, law.command(state, trial), trial) <= mostLoad && taken.test(onwards);
  }
}
