package org.vnav.planning.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Planar;
import org.vnav.planning.internal.agent.GoalState;
import org.vnav.planning.internal.agent.StateLayout;
import org.vnav.planning.internal.space.AgentSpace;
import org.vnav.planning.internal.space.Survival;

/** Where one leg of a mission ends. */
final class Goal {
  /** Seconds for which the agent must be able to go on from a goal that is not the last. */
  private static final double AFTERWARDS = 5;

  /** Motions that the search for a way on may try for each step. */
  private static final int EFFORT = 100;

  /** The seconds and the effort of a first look, which turns most doomed ends away cheaply. */
  private static final double GLANCE = 2;

  private static final int HASTY = 20;

  private static final int DIRECTIONS = 8;

  /** Shares of the top speed that a root may have, in order of preference. */
  private static final double[] PACES = {0.25, 0.5, 0.7, 0};

  final GoalState wanted;
  private final AgentSpace space;
  private final StateLayout layout;
  private final Vec2 place;
  private final @Nullable Survival onwards;

  /** The longer test that a plan's end must pass too, once it has passed the cheap one. */
  private final @Nullable WayOn lasting;

  /** Whether some arrival was refused for having no way on. */
  boolean metDoomed;

  Goal(AgentSpace space, GoalState wanted, boolean last, boolean endsViable) {
    this.space = space;
    this.wanted = wanted;
    layout = new StateLayout(space.agent);
    place = wanted.place();
    onwards =
        last && !endsViable
            ? null
            : new Survival(space, last ? GLANCE : AFTERWARDS, last ? HASTY : EFFORT);
    lasting = last && endsViable ? new WayOn(space) : null;
  }

  boolean reachedBy(double[] state, double time) {

    double dx = state[0] - place.x();
    double dy = state[1] - place.y();
    return dx * dx + dy * dy < wanted.tolerance() * wanted.tolerance()
        && space.agent.settled(state)
        && suits(state)
        && noted(onwards == null || onwards.survives(state, time))
        && noted(lasting == null || lasting.exists(state, time));
  }

  private boolean noted(boolean goesOn) {
    metDoomed |= !goesOn;
    return goesOn;
  }

  private boolean suits(double[] state) {
    return !wanted.isChoosy()
        || wanted.suits(
            layout.toState(state, space.controls[0], new State(layout.extras().size())));
  }

  /** Whether the robot certainly fits nowhere within the tolerance. */
  boolean buried() {
    // Of a footprint, only its origin is considered.
    double radius = space.hasFootprint() ? 0 : space.agent.radius();
    double clearance =
        space.terrain.clearance(place.x(), place.y()) + (space.agent.radius() - radius);
    return space.terrain.covers(place.x(), place.y())
        ? clearance + 2 * radius > wanted.tolerance()
        : clearance + wanted.tolerance() <= 0;
  }

  /** A state at the goal, with the coordinates that it leaves open drawn at random. */
  double[] sample(SplittableRandom random) {
    if (wanted.isChoosy()) {
      double heading = wanted.heading().orElseGet(() -> random.nextDouble(-Math.PI, Math.PI));
      return at(heading, wanted.speed().orElseGet(() -> random.nextDouble(space.agent.topSpeed())));
    }
    double[] state = space.metric.sample(random);
    state[0] = place.x();
    state[1] = place.y();
    return state;
  }

  private double[] at(double heading, double speed) {
    return layout.moving(
        place, new Vec2(speed * Math.cos(heading), speed * Math.sin(heading)), heading);
  }

  /** States at the goal for a reverse tree to grow from: one for each heading that it may have. */
  List<double[]> roots() {
    double[] headings =
        wanted.heading().isPresent()
            ? new double[] {Planar.wrap(wanted.heading().getAsDouble())}
            : IntStream.range(0, DIRECTIONS)
                .mapToDouble(k -> 2 * Math.PI * k / DIRECTIONS - Math.PI)
                .toArray();
    List<double[]> roots = new ArrayList<>();
    for (double heading : headings) {
      double[] refused = null;
      for (double share : PACES) {
        double[] root = at(heading, wanted.speed().orElse(share * space.agent.topSpeed()));
        if (!Arrays.equals(root, refused)
            && space.allows(root, AgentSpace.UNTIMED)
            && reachedBy(root, AgentSpace.UNTIMED)) {
          if (roots.stream().noneMatch(other -> Arrays.equals(other, root))) {
            roots.add(root);
          }
          break;
        }
        refused = root;
      }
    }
    return roots;
  }
}
