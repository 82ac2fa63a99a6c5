package org.vnav.planning.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.Promise;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.view.Layer;
import org.vnav.core.internal.view.Sketch;
import org.vnav.core.world.Mission;
import org.vnav.planning.Plan;
import org.vnav.planning.Planner;
import org.vnav.planning.internal.agent.GoalState;
import org.vnav.planning.internal.agent.StateLayout;
import org.vnav.planning.internal.space.AgentSpace;

/** One query, from a start through each goal in turn, with what it took. */
public final class Search {
  /** Edges drawn of each tree, at most. */
  private static final int MOST_DRAWN = 60_000;

  private final AgentSpace space;
  private final Options options;
  private final List<Leg> legs = new ArrayList<>();
  private final List<double[]> states = new ArrayList<>();
  private final List<double[]> controls = new ArrayList<>();
  private final @Nullable String failure;

  private Search(AgentSpace space, Options options, double[] start, List<GoalState> goals) {
    this.space = space;
    this.options = options;
    states.add(start.clone());
    failure = solve(goals);
  }

  /** What a plan promises, if it must end in a viable state or not. */
  public static Promise promise(AgentSpace space, boolean endsViable) {
    String beyond =
        endsViable
            ? ", from where it can go on for "
                + Text.number(WayOn.horizon(space), 3)
                + " s at least"
            : "";
    return new Promise(
        "sampling planner",
        "a returned plan, applied exactly to the model from its start, reaches each goal and breaks"
            + " no rule up to its end"
            + beyond
            + "; finding none does not show that none exists");
  }

  public Promise promise() {
    return promise(space, options.endsViable());
  }

  /** Plans once through a mission's goals, from its start. */
  public static Search run(AgentSpace space, Options options, Mission mission) {
    requireGoal(mission);
    return run(
        space,
        options,
        new StateLayout(space.agent).start(mission),
        GoalState.of(mission, space.agent));
  }

  /** Refuses a mission with no goal. */
  public static void requireGoal(Mission mission) {
    if (mission.goals().isEmpty()) {
      throw new InputException(
          "the mission has no goal to plan for", "add one, such as goals: [[4, 2]]");
    }
  }

  /** Plans from a state. */
  public static Search run(
      AgentSpace space, Options options, double[] start, List<GoalState> goals) {
    return new Search(space, options, start, goals);
  }

  private @Nullable String solve(List<GoalState> places) {
    if (!space.allows(states.get(0), space.start)) {
      return "the start touches an obstacle, or breaks a rule or a limit of the "
          + space.agent.model();
    }
    List<Goal> goals = new ArrayList<>();
    for (GoalState place : places) {
      goals.add(new Goal(space, place, goals.size() == places.size() - 1, options.endsViable()));
      if (goals.get(goals.size() - 1).buried()) {
        return "the robot does not fit at the goal " + place;
      }
    }
    SplittableRandom random = new SplittableRandom(options.seed());
    int reached = 0;
    while (reached < goals.size()) {
      Leg leg =
          new Leg(
              space,
              options,
              states.get(controls.size()),
              controls.size(),
              goals.get(reached),
              random);
      TreeNode end = leg.search(options.maxIterations() - iterations());
      legs.add(leg);
      if (end != null) {
        append(end);
        reached++;
        continue;
      }
      boolean doomed = leg.forward.exhausted();
      boolean fromStart = controls.isEmpty();
      controls.clear();
      states.subList(1, states.size()).clear();
      String hint =
          reached == goals.size() - 1 && goals.get(reached).metDoomed
              ? "; some states there are doomed, and plan_end=any or --end any allows those"
              : "";
      if (!doomed) {
        return "the goal "
            + places.get(reached)
            + " was not reached in "
            + Text.count(iterations())
            + " iterations"
            + hint;
      } else if (fromStart) {
        return "every sequence of controls from the start fails before the goal "
            + places.get(reached)
            + hint;
      }
      // An earlier goal was reached in a state with no way on, so the plan begins again.
      reached = 0;
    }
    return null;
  }

  private void append(TreeNode end) {
    Deque<TreeNode> branch = new ArrayDeque<>();
    for (TreeNode node = end; node.parent != null; node = node.parent) {
      branch.push(node);
    }
    for (TreeNode node : branch) {
      states.add(node.state);
      controls.add(space.controls[node.control]);
    }
  }

  public Optional<Plan> plan() {
    return failure == null ? Optional.of(new Plan(space.step, states, controls)) : Optional.empty();
  }

  /** How long the plan lasts; 0 with none. */
  public double seconds() {
    return controls.size() * space.step;
  }

  /** Why there is no plan. */
  public Optional<String> failure() {
    return Optional.ofNullable(failure).map(why -> "no plan: " + why);
  }

  public long iterations() {
    return legs.stream().mapToLong(leg -> leg.iterations).sum();
  }

  public long nodes() {
    return legs.stream()
        .mapToLong(leg -> leg.forward.nodes.size() + leg.backward.nodes.size())
        .sum();
  }

  /** Motions simulated to close gaps between trees. They are not among the nodes. */
  public long joinSteps() {
    return legs.stream().mapToLong(leg -> leg.join.steps).sum();
  }

  /** The greatest share of edges that were spared the filter. */
  public double phasedOut() {
    return legs.stream().mapToDouble(Leg::phasedOut).max().orElse(0);
  }

  /** For the summary, the JSON and the report. */
  public Map<String, Object> figures() {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("planner", Options.word(options.algorithm()));
    figures.put("solved", failure == null);
    figures.put("iterations", iterations());
    figures.put("nodes", nodes());
    figures.put("meetings", legs.stream().mapToLong(leg -> leg.meetings).sum());
    figures.put("join_steps", joinSteps());
    if (options.algorithm() == Planner.Algorithm.BLOSSOM_VF) {
      figures.put("filter_used", legs.stream().anyMatch(Leg::usedFilter));
      figures.put("filter_phased_out", phasedOut());
    }
    return figures;
  }

  /** Draws the trees. */
  public void draw(Sketch sketch) {
    List<Vec2> dead = new ArrayList<>();
    List<Vec2> ahead = new ArrayList<>();
    List<Vec2> behind = new ArrayList<>();
    for (Leg leg : legs) {
      collect(leg.forward, ahead, dead);
      collect(leg.backward, behind, dead);
    }
    draw(sketch, new Layer("dead branches", Layer.Ink.GREY), dead);
    draw(sketch, new Layer("tree from the start", Layer.Ink.SKY), ahead);
    draw(sketch, new Layer("tree from the goal", Layer.Ink.ORANGE), behind);
  }

  private static void draw(Sketch sketch, Layer layer, List<Vec2> ends) {
    if (!ends.isEmpty()) {
      sketch.add(layer, Sketch.Kind.SEGMENTS, ends);
    }
  }

  private static void collect(Tree tree, List<Vec2> living, List<Vec2> dead) {
    for (TreeNode node : tree.nodes) {
      List<Vec2> ends = node.dead ? dead : living;
      if (node.parent != null && ends.size() < 2 * MOST_DRAWN) {
        ends.add(new Vec2(node.parent.state[0], node.parent.state[1]));
        ends.add(new Vec2(node.state[0], node.state[1]));
      }
    }
  }
}
