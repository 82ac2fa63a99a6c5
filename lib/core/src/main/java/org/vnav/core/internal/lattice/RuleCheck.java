package org.vnav.core.internal.lattice;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Box;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.internal.tracking.Overspeed;
import org.vnav.core.internal.tracking.TubeWidth;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/**
 * Checks arcs that are off the lattice, in continuous time. It asks whether every rule holds for
 * all that the robot and the movers can do within a span of time, and halves the span until the
 * answer is yes. When in doubt it says no. Not thread-safe.
 */
final class RuleCheck {
  /** Seconds either side of an instant, below which a span is not halved. */
  private static final double SHORTEST_SPAN = 1e-3;

  /** The same for an area, which is checked at every command. */
  private static final double SHORTEST_WAIT = 0.05;

  private static final double ROUNDING = 1e-9;
  private static final double ROOT_TWO = Math.sqrt(2);

  private static final ArcVerdict TOO_FAST = ArcVerdict.mayBreak("max_speed");
  private static final ArcVerdict OVER_TOP_SPEED = ArcVerdict.mayBreak("top_speed");
  private static final ArcVerdict TOO_SLOW = ArcVerdict.mayBreak("min_speed");
  private static final ArcVerdict OUT_OF_BOUNDS = ArcVerdict.mayBreak("the bounds");

  /** One of the world's rules, against the bodies where they were last placed. */
  private interface Condition {
    /** Whether it holds with the centre anywhere within reach of a point, at up to a speed. */
    boolean holds(double x, double y, double reach, double speed);
  }

  private record CheckedRule(Condition condition, ArcVerdict otherwise) {}

  /** Whether keeping clear of the bounds and the obstacles is checked too. */
  private enum Contact {
    CHECKED,
    IGNORED
  }

  private final Box bounds;
  private final DoubleIntegrator robot;
  private Bodies bodies;
  private final boolean square;

  /** Those of the kernel, and by how much its robot can outrun a reference. */
  private final Margins tube;

  private final Overspeed overspeed;

  private CheckedRule[] rules;

  private Margins margins = Margins.NONE;
  private @Nullable DoubleUnaryOperator growing;
  private double since;

  RuleCheck(Kernel kernel) {
    this(kernel.world(), kernel.margins());
  }

  RuleCheck(World world, Margins tube) {
    this.tube = tube;
    bounds = world.bounds();
    robot = world.doubleIntegrator();
    bodies = new Bodies(world);
    square = TubeWidth.isSquare(world, tube);
    overspeed = Overspeed.of(world, tube);
    rules =
        world.rules().stream()
            .map(rule -> new CheckedRule(condition(world, rule), ArcVerdict.mayBreak(rule.label())))
            .toArray(CheckedRule[]::new);
  }

  private Condition condition(World world, Rule rule) {
    double radius = robot.radius();
    if (rule instanceof Rule.SpeedLimit limit) {
      CheckedBody zone = new CheckedBody(Obstacle.fixed("zone", limit.zone()), rule.label());
      return (x, y, reach, speed) -> speed <= limit.max() || zone.distance(x, y) > reach + radius;
    }
    Rule.Sight sight = (Rule.Sight) rule;
    Visibility eye = new Visibility(bodies, bodies.of(world.subject(sight)), sight.range());
    if (rule instanceof Rule.StayHidden hide) {
      return (x, y, reach, speed) ->
          speed < hide.unlessSlowerThan() || eye.seesNone(x, y, reach + radius);
    }
    // The robot looks from its centre, but must be seen whole.
    double extent = rule instanceof Rule.KeepInView ? 0 : radius;
    return (x, y, reach, speed) -> eye.seesAll(x, y, reach + extent);
  }

  /** From now on, checks the rules of another's world, which has the same robot and bounds. */
  void adopt(RuleCheck other) {
    bodies = other.bodies;
    rules = other.rules;
  }

  /** From now on, takes the movers to be as far ahead of their schedules as a kernel does. */
  void keepTimeWith(TiledKernel kernel) {
    bodies.retime(kernel::ahead);
  }

  /** From now on, allows for the robot and the movers being off by these margins. */
  void allowFor(Margins errors) {
    allowFor(errors, null, 0);
  }

  /** The same, with a position error that grows into the tube from a measurement at a time. */
  void allowFor(Margins errors, @Nullable DoubleUnaryOperator tube, double measuredAt) {
    margins = errors;
    growing = tube;
    since = measuredAt;
  }

  /** The verdict on every instant of an arc. */
  ArcVerdict along(Arc arc) {
    return bisect(arc, (arc.start + arc.end) / 2, (arc.end - arc.start) / 2);
  }

  private ArcVerdict bisect(Arc arc, double time, double span) {
    ArcVerdict whole = around(arc, time, span, Contact.CHECKED);
    if (whole.safe() || span < SHORTEST_SPAN) {
      return whole;
    }
    ArcVerdict verdict = around(arc, time, 0, Contact.CHECKED);
    verdict = verdict.safe() ? bisect(arc, time - span / 2, span / 2) : verdict;
    return verdict.safe() ? bisect(arc, time + span / 2, span / 2) : verdict;
  }

  /** The verdict on an arc's last instant alone. */
  ArcVerdict atEndOf(Arc arc) {
    return around(arc, arc.end, 0, Contact.CHECKED);
  }

  /** Whether a rule other than keeping clear may be broken at the end of an arc. */
  boolean breaksRuleAtEnd(Arc arc) {
    return !around(arc, arc.end, 0, Contact.IGNORED).safe();
  }

  /** Metres from the robot at the end of an arc to what is nearest, or {@code most} if less. */
  double clearanceAtEnd(Arc arc, double most) {
    double x = arc.xAt(arc.end);
    double y = arc.yAt(arc.end);
    bodies.place(arc.end, 0);
    double nearest = Math.min(most + robot.radius(), insideBounds(x, y));
    for (int k = bodies.find(x, y, x, y, most + robot.radius()) - 1; k >= 0; k--) {
      nearest = Math.min(nearest, bodies.found(k).distance(x, y));
    }
    return nearest - robot.radius();
  }

  private double insideBounds(double x, double y) {
    return Math.min(
        Math.min(x - bounds.min().x(), bounds.max().x() - x),
        Math.min(y - bounds.min().y(), bounds.max().y() - y));
  }

  /** The first rule that is not sure to hold within {@code span} seconds of {@code time}. */
  private ArcVerdict around(Arc arc, double time, double span, Contact contact) {
    double vx = Math.abs(arc.vxAt(time));
    double vy = Math.abs(arc.vyAt(time));
    double dvx = Math.abs(arc.ax) * span;
    double dvy = Math.abs(arc.ay) * span;
    double dv = margins.velocity();
    boolean tracked = dv == tube.velocity();
    if (Math.max(vx + dvx, vy + dvy) + (tracked ? overspeed.axis() : dv)
        > robot.maxSpeed() + ROUNDING) {
      return TOO_FAST;
    }
    double speed = Planar.length(vx + dvx + dv, vy + dvy + dv);
    double fastest = tracked ? overspeed.fastest(vx + dvx, vy + dvy) : speed;
    if (fastest > robot.topSpeed() + ROUNDING) {
      return OVER_TOP_SPEED;
    }
    if (Planar.length(Math.max(0, vx - dvx - dv), Math.max(0, vy - dvy - dv)) < robot.minSpeed()) {
      return TOO_SLOW;
    }
    double x = arc.xAt(time);
    double y = arc.yAt(time);
    double travel = Planar.length(vx + dvx, vy + dvy) * span + ROUNDING;
    double error =
        growing == null ? margins.position() : growing.applyAsDouble(time + span - since);
    double reach = travel + ROOT_TWO * error;
    placeMovers(time, span);
    if (contact == Contact.CHECKED) {
      if (insideBounds(x, y) <= robot.radius() + travel + error) {
        return OUT_OF_BOUNDS;
      }
      for (int k = bodies.find(x, y, x, y, reach + robot.radius()) - 1; k >= 0; k--) {
        CheckedBody body = bodies.found(k);
        if (body.distance(x, y) <= reach + robot.radius()
            && !(square && body.distance(x, y, error, error) > travel + robot.radius())) {
          return body.contact;
        }
      }
    }

    return rulesAround(x, y, reach, speed);
  }

  /**
   * The verdict on a robot that is anywhere in an area, at up to a speed, between two times. If it
   * is safe with the metres of a tube, so is any arc in the area with that tube.
   */
  ArcVerdict throughout(Stop.Area area, double tube, double speed, double from, double to) {
    double radius = robot.radius() + tube;
    if (insideBounds(area.x() - area.halfWidth(), area.y() - area.halfHeight()) <= radius
        || insideBounds(area.x() + area.halfWidth(), area.y() + area.halfHeight()) <= radius) {
      return OUT_OF_BOUNDS;
    }
    double span = (to - from) / 2;
    ArcVerdict whole = within(area, tube, speed, from + span, span);
    if (whole.safe() || span < SHORTEST_WAIT || !within(area, tube, speed, from + span, 0).safe()) {
      return whole;
    }
    ArcVerdict early = throughout(area, tube, speed, from, from + span);
    return early.safe() ? throughout(area, tube, speed, from + span, to) : early;
  }

  private ArcVerdict within(Stop.Area area, double tube, double speed, double time, double span) {
    double x = area.x();
    double y = area.y();
    double reach = Planar.length(area.halfWidth(), area.halfHeight()) + ROOT_TWO * tube;
    double side = square ? tube : 0;
    double round = square ? 0 : ROOT_TWO * tube;
    placeMovers(time, span);
    for (int k = bodies.find(x, y, x, y, reach + robot.radius()) - 1; k >= 0; k--) {
      CheckedBody body = bodies.found(k);
      if (body.distance(x, y) <= reach + robot.radius()
          && body.distance(x, y, area.halfWidth() + side, area.halfHeight() + side)
              <= robot.radius() + round) {
        return body.contact;
      }
    }
    return rulesAround(x, y, reach, speed);
  }

  private void placeMovers(double time, double span) {
    bodies.place(time, span + margins.clock());
  }

  private ArcVerdict rulesAround(double x, double y, double reach, double speed) {
    for (CheckedRule rule : rules) {
      if (!rule.condition().holds(x, y, reach, speed)) {
        return rule.otherwise();
      }
    }
    return ArcVerdict.SAFE;
  }
}
