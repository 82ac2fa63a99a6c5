package org.vnav.primitives.internal.direct;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.view.Slice;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.tube.Enclosure;
import org.vnav.primitives.internal.tube.Occupancy;
import org.vnav.primitives.internal.tube.WheeledTube;

/**
 * Answers a request with the nearest command after which the robot is sure to stop on the {@link
 * OpenFloor}. That alone keeps the promise. Looking ahead, and the margin, only make it slow down
 * and steer aside early, and leave it room to move off again. Not thread-safe.
 */
public final class DirectFilter {
  public static final Reason CORRECTING =
      new Notice(Reason.Level.OK, "the request leaves no room to stop: slowing or steering aside");

  public static final Reason MAKING_ROOM =
      new Notice(Reason.Level.OK, "there is no room for the turn: shuffling clear first");

  /** Metres that are kept free, where that costs little, besides the least margin. */
  private static final double COMFORT = 0.025;

  /** Metres that are looked ahead at the top speed, if that takes from one to two seconds. */
  private static final double SIGHT = 0.45;

  private static final int LOOKS = 4;

  /** Seconds over which a gain of room is judged. */
  private static final double MOMENT = 0.3;

  /** Radians by which a robot that a corner holds may be turned on the spot. */
  private static final List<Double> PIVOTS = List.of(0.25, -0.25, 0.5, -0.5, 0.75, -0.75);

  /** The share of a request below which the robot counts as held. */
  private static final double HELD = 0.15;

  /** Metres that cover rounding when two gaps are compared. */
  private static final double SAME = 1e-4;

  /** Seconds of driving, besides a stop, before a ruled place from which the kernel takes over. */
  private static final double HANDOVER = 1.5;

  /** Metres farther off at which it hands back. */
  private static final double HYSTERESIS = 0.3;

  /** A command, and why it is that one. */
  public record Answer(Maneuver.Rates command, Reason reason) {}

  private final WheeledTube tube;
  private final OpenFloor floor;
  private final double handover;

  /** Metres: more than the proof of the slowest command needs, so the robot can move off again. */
  private final double least;

  private final double margin;

  /** Seconds for which a command is imagined to be held. */
  private final double lookAhead;

  /** Where the robot may go after the last command that was not zero. */
  private @Nullable Occupancy proved;

  private boolean stopping;
  private final Shuffle shuffle = new Shuffle();

  private DirectFilter(WheeledTube tube, OpenFloor floor) {
    this.tube = tube;
    this.floor = floor;
    double speed = tube.robot().maxSpeed();
    lookAhead = Math.max(1, Math.min(2, SIGHT / speed));
    handover =
        tube.robot().radius() + tube.width() + tube.stoppingDistance(speed) + HANDOVER * speed;
    double idle =
        tube.stoppingDistance(2 * tube.bounds().command())
            + tube.lever() * tube.stoppingTurn(2 * tube.bounds().turn());
    least = 1.5 * idle + 0.003;
    margin = least + COMFORT;
  }

  /** Empty for an ideal base, which needs next to no tube, and where there is no open floor. */
  public static Optional<DirectFilter> of(PrimitiveKernel kernel) {
    return kernel.tube().bounds().ideal()
        ? Optional.empty()
        : OpenFloor.of(kernel.world()).map(floor -> new DirectFilter(kernel.tube(), floor));
  }

  /** Whether the robot is so near a ruled place that it should follow the kernel if it can. */
  public boolean needsKernel(Enclosure state, boolean followsIt) {
    Pose pose = state.middle();
    return floor.toRuled(new Vec2(pose.x(), pose.y())) < handover + (followsIt ? HYSTERESIS : 0);
  }

  /** Takes charge of a robot, if a stop from its state is safe with room to move off again. */
  public boolean begin(Enclosure state) {
    return proves(state, Maneuver.Rates.REST, least / 4);
  }

  /** Takes over from the filter of a world that has changed; false if its stop is now unsafe. */
  public boolean succeed(DirectFilter former) {
    proved = former.proved;
    stopping = former.stopping;
    return proved != null && floor.gap(proved, margin) > 0;
  }

  /**
   * Where the robot is known to be, while the commands are zero. Without this the set of a standing
   * robot would grow, until no command could be proved.
   */
  public @Nullable Occupancy stopsWithin() {
    return stopping ? proved : null;
  }

  /** The command that is then sent, for a robot of which it has been in charge since it began. */
  public Answer answer(Enclosure state, Maneuver.Rates wanted, Reason followed) {
    Maneuver.Rates away = shuffle.isDue(state.time(), wanted) ? roomier(state, true) : null;
    Answer answer =
        away != null
            ? new Answer(away, MAKING_ROOM)
            : wanted.isRest() ? new Answer(wanted, followed) : nearest(state, wanted, followed);
    shuffle.note(state.time(), wanted, answer.command, away != null);
    stopping = answer.command.isRest();
    return answer;
  }

  private Answer nearest(Enclosure state, Maneuver.Rates wanted, Reason followed) {
    double standing = gapAfter(state, Maneuver.Rates.REST, 0);
    boolean pivoted = false;
    for (Alternatives.Candidate each : Alternatives.of(tube, wanted)) {
      Maneuver.Rates command = each.command();
      if (!pivoted && each.gains() < HELD && wanted.speed() != 0) {
        pivoted = true;
        Maneuver.Rates turn = pivot(state, Math.signum(wanted.speed()), standing);
        if (turn != null) {
          return new Answer(turn, CORRECTING);
        }
      }
      if (passes(state, command, standing, each.tight())) {
        return new Answer(command, command.equals(wanted) ? followed : CORRECTING);
      }
    }
    return new Answer(Maneuver.Rates.REST, CORRECTING);
  }

  private boolean passes(Enclosure state, Maneuver.Rates command, double standing, boolean tight) {
    return keepsItsRoom(state, command, Math.min(standing, tight ? least : margin))
        && proves(state, command, Math.max(0, standing / 8));
  }

  /** A turn on the spot after which a short drive would lead past a corner, and on as before. */
  private Maneuver.@Nullable Rates pivot(Enclosure state, double sense, double standing) {
    Pose stride = new Pose(sense * tube.robot().radius() / 2, 0, 0);
    for (double angle : PIVOTS) {
      Pose aside = new Pose(0, 0, angle).compose(stride);
      Pose past = new Pose(aside.x() + stride.x(), aside.y(), 0);
      Maneuver.Rates turn = tube.limited(0, Math.copySign(Alternatives.CRAWL.turnRate(), angle));
      if (Stream.of(aside, past)
              .allMatch(step -> floor.gap(Occupancy.after(tube, state, step), margin) >= least)
          && proves(state, turn, Math.max(0, standing / 8))) {
        return turn;
      }
    }
    return null;
  }

  /**
   * The slow command that gains most room, for a robot that is too near a still obstacle to begin.
   * It is not proved. Empty if there is none, or if the measured body may touch something.
   */
  public Optional<Maneuver.Rates> wayOut(Enclosure state) {
    boolean clear = gapAfter(state, Maneuver.Rates.REST, 0) > -tube.bounds().position();
    return Optional.ofNullable(clear && !needsKernel(state, false) ? roomier(state, false) : null);
  }

  /** The slow command that gains most room: a proved one over some seconds, or else any at once. */
  private Maneuver.@Nullable Rates roomier(Enclosure state, boolean mustProve) {
    double enough = margin + tube.lever() / 4;
    double standing = gapAfter(state, Maneuver.Rates.REST, 0, enough);
    double best = standing;
    Maneuver.Rates chosen = null;
    for (Maneuver.Rates command : Alternatives.crawls(tube)) {
      double gap = gapAfter(state, command, mustProve ? Shuffle.SECONDS : MOMENT, enough);
      boolean better = gap > best + SAME;
      for (int second = 1; better && mustProve && second < Shuffle.SECONDS; second++) {
        better = gapAfter(state, command, second) > Math.min(standing, least) / 3;
      }
      // The last command to be proved is the one that is chosen.
      if (better && (!mustProve || proves(state, command, 0))) {
        best = gap;
        chosen = command;
      }
    }
    return chosen;
  }

  /** Metres by which a point of the body may be from where a measurement puts it. */
  private double poseError() {
    return Math.sqrt(2) * tube.bounds().position() + tube.lever() * tube.bounds().heading();
  }

  private boolean keepsItsRoom(Enclosure state, Maneuver.Rates command, double room) {
    double slip = tube.bounds().command();
    // The wheels' error would use up the least margin, under commands that do next to nothing.
    boolean idle =
        Math.abs(command.speed()) < 5 * slip
            && Math.abs(command.turnRate()) < Alternatives.CRAWL.turnRate();
    double last = idle && room < least ? room + slip * lookAhead : room;
    for (int look = LOOKS; look > 0; look--) {
      // A tail must swing out for the robot to steer away.
      double needed = look == LOOKS ? last : Math.min(room, least);
      if (gapAfter(state, command, lookAhead * look / LOOKS) < needed - SAME) {
        return false;
      }
    }
    return true;
  }

  /** Whether a request leads clear, and yet errors have left no room to prove even a stop. */
  public boolean isWedged(Enclosure state, Maneuver.Rates wanted) {
    return floor.gap(Occupancy.untilRest(tube, state, Maneuver.Rates.REST), margin) <= least / 8
        && gapAfter(state, wanted, MOMENT) > gapAfter(state, Maneuver.Rates.REST, 0) + least;
  }

  private double gapAfter(Enclosure state, Maneuver.Rates command, double seconds) {
    return gapAfter(state, command, seconds, margin);
  }

  private double gapAfter(Enclosure state, Maneuver.Rates command, double seconds, double enough) {
    Pose step = Maneuver.ramp(Shuffle.SECONDS, command, command).advance(Pose.IDENTITY, 0, seconds);
    return floor.gap(Occupancy.after(tube, state, step), enough);
  }

  private boolean proves(Enclosure state, Maneuver.Rates command, double spare) {
    Occupancy stop = Occupancy.untilRest(tube, state, command);
    boolean safe = floor.gap(stop, margin) > spare;
    if (safe) {
      proved = stop;
      stopping = false;
    }
    return safe;
  }

  /** Whether it may have been in charge of a robot that was measured so. It proves nothing. */
  public boolean mayHaveAllowed(Pose pose, double speed) {
    Enclosure seen = new Enclosure(tube, 0, pose, Maneuver.Rates.REST);
    double braking = speed * Math.abs(speed) / (2 * tube.robot().maxAcceleration());
    Occupancy stopped = Occupancy.after(tube, seen, new Pose(braking, 0, 0));
    // The set is one error wider than the measured pose, which is one error from the truth.
    return floor.gap(stopped, margin) > -2 * poseError();
  }

  /** Adds the places to which it lets the robot's centre go. Any thread may call this. */
  public void addPlaces(Slice allowed) {
    WheeledRobot robot = tube.robot();
    double side =
        robot
            .footprint()
            .map(body -> Math.max(body.extent().max().y(), -body.extent().min().y()))
            .orElse(robot.radius());
    allowed.good().or(floor.places(allowed, tube.bounds().position(), side + least));
  }
}
