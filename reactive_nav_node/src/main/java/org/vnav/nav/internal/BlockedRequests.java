package org.vnav.nav.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.control.Reason.Level;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.KeepOut;
import org.vnav.core.internal.pipeline.LatestRequest;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.pipeline.Wiring;

/**
 * Notices that a commander insists on what a filter does not grant. Each single correction is OK,
 * but a robot that gets nowhere for seconds needs a look.
 */
final class BlockedRequests {
  private static final String KIND = "blocked";

  /** Seconds over which what was asked is compared with what was granted. */
  private static final double WINDOW = 3;

  /** The share of a request below which it is blocked. */
  private static final double SHARE = 0.25;

  /**
   * Metres and radians in a window: less is no request, and more is progress, whatever was asked.
   */
  private static final double LEAST_WAY = 0.03;

  private static final double ENOUGH_WAY = 0.15;
  private static final double LEAST_TURN = 0.1;
  private static final double ENOUGH_TURN = 0.5;

  /** The way and the turn that have been asked for and granted since the requests began. */
  private record Totals(double time, Vec2 asked, Vec2 granted, double askedTurn, double turned) {}

  private final NodeContext context;
  private final Pipeline pipeline;
  private final Whereabouts robot;
  private final LatestRequest request;
  private final Deque<Totals> history = new ArrayDeque<>();
  private @Nullable Pose before;
  private boolean blocked;

  BlockedRequests(NodeContext context, Pipeline pipeline, Whereabouts robot, double timeout) {
    this.context = context;
    this.pipeline = pipeline;
    this.robot = robot;
    request = new LatestRequest(timeout);
  }

  void observe(Input input) {
    request.observe(input);
  }

  void decided(double now, Decision decision) {
    Setpoint wanted = request.usableAt(now);
    Pose pose = robot.newest().orElse(null);
    double heading = pose == null ? 0 : pose.angle();
    Vec2 velocity = wanted == null ? Vec2.ZERO : velocityOf(wanted, heading);
    double turn = wanted instanceof Setpoint.Velocity asked ? asked.yawRate() : 0;
    Totals last = history.peekLast();
    // An ERROR has said more than this could.
    if ((velocity.length() == 0 && turn == 0)
        || decision.reason().level() == Level.ERROR
        || (last != null && now < last.time)) {
      history.clear();
    } else if (last == null) {
      history.add(new Totals(now, Vec2.ZERO, Vec2.ZERO, 0, 0));
    } else if (now > last.time) {
      double seconds = now - last.time;
      Optional<Setpoint.BodyVelocity> sent = velocityIn(decision);
      history.add(
          new Totals(
              now,
              last.asked.plus(velocity.times(seconds)),
              last.granted.plus(moved(pose, sent.map(v -> v.inWorld(heading).times(seconds)))),
              last.askedTurn + (sent.isPresent() ? turn * seconds : 0),
              last.turned + sent.map(v -> v.yawRate() * seconds).orElse(0.0)));
    } else {
      return;
    }
    before = pose;
    judge(now, decision.reason());
  }

  /** An acceleration counts as the velocity that it gives in a second. */
  private static Vec2 velocityOf(Setpoint wanted, double heading) {
    if (wanted instanceof Setpoint.Velocity velocity) {
      return velocity.inWorld(heading);
    }
    if (wanted instanceof Setpoint.Acceleration push) {
      return new Vec2(push.x(), push.y());
    }
    return wanted instanceof Setpoint.Ackermann drive
        ? new Pose(0, 0, heading).apply(new Vec2(drive.speed(), 0))
        : Vec2.ZERO;
  }

  private static Optional<Setpoint.BodyVelocity> velocityIn(Decision decision) {
    return decision.setpoints().stream()
        .filter(Setpoint.BodyVelocity.class::isInstance)
        .map(Setpoint.BodyVelocity.class::cast)
        .findFirst();
  }

  /** By odometry; where that is optional, by the command. */
  private Vec2 moved(@Nullable Pose pose, Optional<Vec2> commanded) {
    if (pipeline.platform().wiring().timing().pace() == Wiring.Pace.TICKS
        || pose == null
        || before == null) {
      return commanded.orElse(Vec2.ZERO);
    }
    return new Vec2(pose.x() - before.x(), pose.y() - before.y());
  }

  private void judge(double now, Reason reason) {
    Totals first = null;
    while (!history.isEmpty() && now - history.getFirst().time >= WINDOW) {
      first = history.removeFirst();
    }
    if (first != null) {
      history.addFirst(first);
    }
    boolean was = blocked;
    blocked = first != null && isBlocked(first, history.getLast());
    if (blocked != was) {
      context.status().concerns(KIND, blocked ? List.of(words(reason)) : List.of());
    }
  }

  private static boolean isBlocked(Totals from, Totals to) {
    double asked = to.asked.distance(from.asked);
    double granted = to.granted.distance(from.granted);
    double askedTurn = Math.abs(to.askedTurn - from.askedTurn);
    double turned = Math.abs(to.turned - from.turned);
    boolean turning = turned >= ENOUGH_TURN; // On the spot, or in circles.
    return !turning
        && (asked >= LEAST_WAY
            ? granted < Math.min(SHARE * asked, ENOUGH_WAY)
            : askedTurn >= LEAST_TURN && turned < SHARE * askedTurn);
  }

  private Reason words(Reason reason) {
    List<KeepOut> keepOuts = pipeline.keepOuts();
    String room =
        keepOuts.stream()
            .filter(KeepOut.Around.class::isInstance)
            .map(each -> Text.number(((KeepOut.Around) each).clearance(), 2))
            .map(metres -> ", or a robot_radius of " + metres + " m")
            .findFirst()
            .orElse("");
    String planner =
        keepOuts.isEmpty()
            ? ""
            : "; if Nav2 insists, give its global costmap a keep-out filter on "
                + context.node().resolve(KeepoutOutput.INFO)
                + room;
    return new Notice(
        Level.WARN,
        "the request has been blocked for "
            + Text.number(WINDOW)
            + " s "
            + robot.describe()
            + " ("
            + pipeline.explain(reason)
            + "): wait, or steer another way"
            + planner);
  }
}
