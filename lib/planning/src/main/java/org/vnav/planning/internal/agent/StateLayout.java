package org.vnav.planning.internal.agent;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.world.Mission;
import org.vnav.planning.Agent;

/** Between an agent's array and the {@link State} that the rest of vnav uses, by name. */
public final class StateLayout {
  private static final List<String> COMMON = List.of("x", "y", "vx", "vy", "heading");

  /** Seconds to each side over which a velocity is taken from positions. */
  private static final double INSTANT = 1e-5;

  private final Agent agent;
  private final List<String> names;
  private final List<String> extras;

  public StateLayout(Agent agent) {
    this.agent = agent;
    names = agent.coordinates().stream().map(Agent.Coordinate::name).toList();
    extras = names.stream().filter(name -> !COMMON.contains(name)).toList();
  }

  public List<String> names() {
    return names;
  }

  /** The coordinates that go into {@link State#extra}. */
  public List<String> extras() {
    return extras;
  }

  public double[] start(Mission mission) {
    return moving(mission.position(), mission.velocity(), mission.heading());
  }

  /** The state with a place, a velocity and a heading, as far as the agent has those. */
  public double[] moving(Vec2 place, Vec2 velocity, double heading) {
    State state = new State().set(place.x(), place.y(), velocity.x(), velocity.y());
    state.heading = heading;
    double[] values = toArray(state);
    if (agent instanceof CarAgent) {
      values[CarAgent.SPEED] = velocity.dot(new Vec2(Math.cos(heading), Math.sin(heading)));
    }
    return values;
  }

  public boolean hasHeading() {
    return names.contains("heading");
  }

  /** Extras that the state lacks are 0. */
  public double[] toArray(State state) {
    double[] values = new double[names.size()];
    for (int k = 0, extra = 0; k < values.length; k++) {
      values[k] =
          switch (names.get(k)) {
            case "x" -> state.x;
            case "y" -> state.y;
            case "vx" -> state.vx;
            case "vy" -> state.vy;
            case "heading" -> state.heading;
            default -> extra < state.extra.length ? state.extra[extra++] : 0;
          };
    }
    return values;
  }

  /** Fills {@code out}. A velocity that is no coordinate is that of holding the control. */
  public State toState(double[] values, double[] control, State out) {
    if (!names.contains("vx") || !names.contains("vy")) {
      double[] before = new double[values.length];
      double[] after = new double[values.length];
      agent.advance(values, control, -INSTANT, before);
      agent.advance(values, control, INSTANT, after);
      out.vx = (after[0] - before[0]) / (2 * INSTANT);
      out.vy = (after[1] - before[1]) / (2 * INSTANT);
    }
    for (int k = 0, extra = 0; k < values.length; k++) {
      switch (names.get(k)) {
        case "x" -> out.x = values[k];
        case "y" -> out.y = values[k];
        case "vx" -> out.vx = values[k];
        case "vy" -> out.vy = values[k];
        case "heading" -> out.heading = values[k];
        default -> out.extra[extra++] = values[k];
      }
    }
    return out;
  }

  /** The state that a trigger measures; null if it has none, or a coordinate is not finite. */
  public double @Nullable [] measured(Input.Trigger trigger) {
    double[] state = trigger instanceof Input.Odometry odometry ? toArray(odometry.state()) : null;
    return state != null && Double.isFinite(Arrays.stream(state).sum()) ? state : null;
  }

  /** The reason for a decision with no {@link #measured} state. */
  public static Reason whyUnmeasured(Input.Trigger trigger) {
    return new Notice(
        Reason.Level.ERROR,
        trigger instanceof Input.Odometry
            ? "stopping: a coordinate of the state is missing from joint_states"
            : "stopping: no usable odometry");
  }
}
