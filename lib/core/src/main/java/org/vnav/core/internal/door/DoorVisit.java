package org.vnav.core.internal.door;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.pipeline.PlannedPath;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/**
 * The robot's dealings with one door: what it has committed itself to, when it asks and when it
 * waits. Times are scenario seconds. Not thread-safe.
 */
final class DoorVisit {
  /**
   * Seconds before its route gets there at which the robot asks, and for which it goes on asking.
   */
  private static final double ASK_AHEAD = 5;

  private static final double LINGER = 2;

  /** Metres short of the doorway within which a backup must end for the robot to stop and wait. */
  private static final double STAND_OFF = 0.75;

  /** Seconds after a refusal for which the robot is taken to be held up. */
  private static final double HELD_UP = 1;

  /** The seconds of a route for which the robot is in the doorway. */
  private record Crossing(double enters, double leaves) {}

  final Door door;
  final Doorway doorway;
  final DoorReports reports;

  private List<Crossing> crossings = List.of();

  /** Whether the robot has stopped for the door, so that the route's times have lapsed. */
  private boolean waiting;

  /** The end of the last committed piece that is in the doorway, and the gap where it all ends. */
  private double occupiedUntil = Double.NEGATIVE_INFINITY;

  private double restGap = Double.POSITIVE_INFINITY;

  /** Whether something was refused for this door in the decision that is being made. */
  private boolean refusing;

  private double refusedAt = Double.NEGATIVE_INFINITY;
  private double wantedAt = Double.NEGATIVE_INFINITY;
  private boolean asks;

  DoorVisit(Door door, World world) {
    this.door = door;
    doorway = new Doorway(door.doorway(), world.robot());
    reports = new DoorReports(door, world.tracking().map(Tracking::clockError).orElse(0.0));
  }

  /**
   * Whether a new motion may have a segment: it is in the doorway only while that is clear.
   *
   * @param offset seconds by which the times of motions are ahead of scenario time
   */
  boolean admits(Segment segment, double now, double tube, double offset) {
    double from = reports.isOpen(now) ? reports.clearUntil() + offset : Double.NEGATIVE_INFINITY;
    return unlessRefused(!doorway.touches(segment, from, tube));
  }

  boolean allowsRest(Pose pose, double tube) {
    return unlessRefused(!doorway.touches(pose, tube));
  }

  private boolean unlessRefused(boolean allowed) {
    refusing |= !allowed;
    return allowed;
  }

  /** Learns of a motion that replaces the last from its own start on. */
  void committed(List<Segment> pieces, Pose end, double tube, double offset) {
    occupiedUntil = Math.min(occupiedUntil, pieces.get(0).start() - offset);
    for (Segment piece : pieces) {
      if (doorway.touches(piece, piece.start(), tube)) {
        occupiedUntil = Math.max(occupiedUntil, piece.end() - offset);
      }
    }
    restGap = doorway.gap(end, tube + STAND_OFF) - tube;
  }

  /** Whether the reference has yet to leave the doorway. */
  boolean isOccupied(double now) {
    return now < occupiedUntil;
  }

  /** Takes a new route, or none. */
  void route(@Nullable PlannedPath path, double tube) {
    List<Crossing> found = new ArrayList<>();
    for (int k = 1; path != null && k < path.poses().size(); k++) {
      if (passes(path.poses().get(k - 1), path.poses().get(k), tube)) {
        found.add(new Crossing(path.times().get(k - 1), path.times().get(k)));
      }
    }
    crossings = found;
    waiting = false;
  }

  private boolean passes(Pose from, Pose to, double tube) {
    Pose middle = new Pose((from.x() + to.x()) / 2, (from.y() + to.y()) / 2, from.angle());
    return doorway.touches(middle, tube) || doorway.touches(to, tube);
  }

  private boolean isAhead(double now) {
    return crossings.stream()
        .anyMatch(each -> now <= each.leaves && each.enters <= now + ASK_AHEAD);
  }

  boolean isHeldUp(double now) {
    return waiting || now - refusedAt <= HELD_UP;
  }

  /** Whether the policy should leave the robot to its backup, which ends clear of the door. */
  boolean holds(double now) {
    boolean open = reports.isOpen(now);
    boolean refused = now - refusedAt <= HELD_UP;
    if (isOccupied(now) && !open && !crossings.isEmpty()) {
      // The backup may end on either side, so the route says nothing of what comes after.
      route(null, 0);
    }
    if (waiting && open && !refused) {
      route(null, 0);
    }
    waiting |= isAhead(now) && !isOccupied(now) && (refused || (!open && restGap < STAND_OFF));
    return waiting;
  }

  /** Ends a decision, for a robot whose measured outline is in the doorway or not. */
  void decided(double now, boolean inside) {
    boolean needed = inside || isOccupied(now);
    if (refusing && !isOccupied(now)) {
      refusedAt = now;
    }
    refusing = false;
    if (needed || isHeldUp(now) || isAhead(now)) {
      wantedAt = now;
    }
    boolean letsItClose = !needed && isHeldUp(now) && reports.hasOutstayed();
    asks = now - wantedAt <= LINGER && !letsItClose;
  }

  boolean asks() {
    return asks;
  }

  /** Forgets all times, since the clock has gone back. */
  void forget() {
    reports.forget();
    route(null, 0);
    occupiedUntil = Double.NEGATIVE_INFINITY;
    refusedAt = Double.NEGATIVE_INFINITY;
    wantedAt = Double.NEGATIVE_INFINITY;
  }

  /** That the robot waits for it, and why. */
  String describe(double now) {
    return "waiting for the door '" + door.name() + "', which " + reports.describe(now);
  }
}
