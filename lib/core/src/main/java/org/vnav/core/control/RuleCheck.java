package org.vnav.core.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Box;
import org.vnav.core.internal.Planar;
import org.vnav.core.internal.tracking.Tube;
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

  /** How often the robot's disc is quartered to find each part its own hiding place. */
  private static final int QUARTERINGS = 3;

  private static final double ROUNDING = 1e-9;
  private static final double ROOT_TWO = Math.sqrt(2);

  private final Box bounds;
  private final DoubleIntegrator robot;
  private final Bodies bodies;
  private final List<Rule> rules;
  private final String[] labels;

  /** For each rule, its subject or its zone. */
  private final Body[] parts;

  private final Sightlines lines = new Sightlines();

  private Margins margins = Margins.NONE;
  private @Nullable Tube growing;
  private double since;

  RuleCheck(World world) {
    bounds = world.bounds();
    robot = world.doubleIntegrator();
    bodies = new Bodies(world);
    rules = world.rules();
    labels = rules.stream().map(Rule::label).toArray(String[]::new);
    parts = new Body[rules.size()];
    for (int k = 0; k < parts.length; k++) {
      parts[k] =
          rules.get(k) instanceof Rule.SpeedLimit limit
              ? new Body(Obstacle.fixed("zone", limit.zone()), labels[k])
              : bodies.of(world.subject((Rule.Sight) rules.get(k)));
    }
  }

  /** From now on, allows for the robot and the movers being off by these margins. */
  void allowFor(Margins errors) {
    allowFor(errors, null, 0);
  }

  /** The same, with a position error that grows into the tube from a measurement at a time. */
  void allowFor(Margins errors, @Nullable Tube tube, double measuredAt) {
    margins = errors;
    growing = tube;
    since = measuredAt;
  }

  /** What the arc may run into or break, or null if it surely keeps every rule. */
  @Nullable String broken(Arc arc) {
    return broken(arc, (arc.start + arc.end) / 2, (arc.end - arc.start) / 2);
  }

  private @Nullable String broken(Arc arc, double time, double span) {
    String doubt = doubt(arc, time, span, true);
    if (doubt == null || span < SHORTEST_SPAN) {
      return doubt;
    }
    String cause = doubt(arc, time, 0, true);
    if (cause == null) {
      cause = broken(arc, time - span / 2, span / 2);
    }
    return cause != null ? cause : broken(arc, time + span / 2, span / 2);
  }

  /** The same for the arc's last instant alone. */
  @Nullable String brokenAtEnd(Arc arc) {
    return doubt(arc, arc.end, 0, true);
  }

  /** Whether a rule other than keeping clear may be broken at the end of an arc. */
  boolean breaksRuleAtEnd(Arc arc) {
    return doubt(arc, arc.end, 0, false) != null;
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
  private @Nullable String doubt(Arc arc, double time, double span, boolean contact) {
    double vx = Math.abs(arc.vxAt(time));
    double vy = Math.abs(arc.vyAt(time));
    double dvx = Math.abs(arc.ax) * span;
    double dvy = Math.abs(arc.ay) * span;
    double dv = margins.velocity();
    if (Math.max(vx + dvx, vy + dvy) + dv > robot.maxSpeed() + ROUNDING) {
      return "max_speed";
    }
    if (Planar.length(Math.max(0, vx - dvx - dv), Math.max(0, vy - dvy - dv)) < robot.minSpeed()) {
      return "min_speed";
    }
    double x = arc.xAt(time);
    double y = arc.yAt(time);
    double travel = Planar.length(vx + dvx, vy + dvy) * span + ROUNDING;
    double error =
        growing == null ? margins.position() : growing.positionAfter(time + span - since);
    double reach = travel + ROOT_TWO * error;
    bodies.place(time, span + margins.clock());
    if (contact) {
      if (insideBounds(x, y) <= robot.radius() + travel + error) {
        return "the bounds";
      }
      for (int k = bodies.find(x, y, x, y, reach + robot.radius()) - 1; k >= 0; k--) {
        if (bodies.found(k).distance(x, y) <= reach + robot.radius()) {
          return bodies.found(k).label;
        }
      }
    }
    double speed = Planar.length(vx + dvx + dv, vy + dvy + dv);
    for (int k = 0; k < parts.length; k++) {
      if (!holds(rules.get(k), parts[k], x, y, reach, speed)) {
        return labels[k];
      }
    }
    return null;
  }

  /** Whether a rule holds with the centre anywhere within reach of a point, at up to a speed. */
  private boolean holds(Rule rule, Body part, double x, double y, double reach, double speed) {
    double body = reach + robot.radius();
    if (rule instanceof Rule.SpeedLimit limit) {
      return speed <= limit.max() || part.distance(x, y) > body;
    }
    if (rule instanceof Rule.StayHidden hide) {
      return speed < hide.unlessSlowerThan()
          || Planar.length(x - part.centerX, y - part.centerY) - body - part.play > hide.range()
          || hidden(part, hide.range(), x, y, body);
    }
    double range = ((Rule.Sight) rule).range();
    return inView(part, range, x, y, rule instanceof Rule.KeepInView ? reach : body);
  }

  private boolean inView(Body eye, double range, double x, double y, double reach) {
    if (lines.set(eye, x, y, reach).length() + reach + eye.play > range) {
      return false;
    }
    int count = bodies.find(x, y, eye.centerX, eye.centerY, Math.max(reach, eye.play));
    for (int k = 0; k < count; k++) {
      if (bodies.found(k) != eye && !bodies.found(k).clearOf(lines)) {
        return false;
      }
    }
    return true;
  }

  private boolean hidden(Body eye, double range, double x, double y, double reach) {
    int count = bodies.find(x, y, eye.centerX, eye.centerY, reach);
    return covered(eye, range, count, x, y, reach)
        || squareHidden(eye, range, count, x, y, reach, 0, 0, reach, QUARTERINGS);
  }

  /** Whether what a disc shares with the square at (dx, dy) from its centre is hidden. */
  private boolean squareHidden(
      Body eye,
      double range,
      int count,
      double x,
      double y,
      double reach,
      double dx,
      double dy,
      double half,
      int depth) {
    if (Planar.length(Math.max(0, Math.abs(dx) - half), Math.max(0, Math.abs(dy) - half)) > reach
        || covered(eye, range, count, x + dx, y + dy, half * ROOT_TWO)) {
      return true;
    }
    if (depth == 0) {
      return false;
    }
    for (int quarter = 0; quarter < 4; quarter++) {
      double qx = dx + ((quarter & 1) - 0.5) * half;
      double qy = dy + ((quarter >> 1) - 0.5) * half;
      if (!squareHidden(eye, range, count, x, y, reach, qx, qy, half / 2, depth - 1)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a whole disc is out of range, or behind one of the bodies last found. */
  private boolean covered(Body eye, double range, int count, double x, double y, double reach) {
    if (lines.set(eye, x, y, reach).length() - reach - eye.play > range) {
      return true;
    }
    for (int k = 0; k < count; k++) {
      if (bodies.found(k) != eye && bodies.found(k).cuts(lines)) {
        return true;
      }
    }
    return false;
  }
}
