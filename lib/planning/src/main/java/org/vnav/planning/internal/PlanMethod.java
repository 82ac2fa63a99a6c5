package org.vnav.planning.internal;

import static org.vnav.core.internal.option.CommonOptions.MODE;
import static org.vnav.core.internal.option.CommonOptions.SEED;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.Promise;
import org.vnav.core.internal.Home;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.option.Option;
import org.vnav.core.internal.pipeline.Assembly;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;
import org.vnav.planning.Agent;
import org.vnav.planning.Planner;
import org.vnav.planning.internal.agent.AgentDrive;
import org.vnav.planning.internal.agent.StateLayout;
import org.vnav.planning.internal.follow.PlanGuard;
import org.vnav.planning.internal.follow.PlanPlatform;
import org.vnav.planning.internal.follow.PlanPolicy;
import org.vnav.planning.internal.learn.ViabilityModel;
import org.vnav.planning.internal.search.Filter;
import org.vnav.planning.internal.search.Options;
import org.vnav.planning.internal.search.Search;
import org.vnav.planning.internal.space.AgentSpace;

/** The method {@code plan}: search, then steer along the plan. */
public final class PlanMethod implements Method {
  public static final String NAME = "plan";

  private static final Option<String> PLANNER =
      Option.choice(
              "planner",
              "the sampling planner",
              Options.words(Planner.Algorithm.class).toArray(String[]::new))
          .byDefault("blossom");
  private static final Option<String> MODEL =
      Option.text(
          "viability_model",
          "",
          "a file from vnav learn, for blossom-vf; by default one is learned and cached");
  private static final Option<String> END =
      Option.choice(
          "plan_end",
          "whether a plan must end in a state from which the robot can go on safely",
          "viable",
          "any");
  private static final Option<Boolean> GOAL_HEADING =
      Option.flag("goal_heading", true, "heed the heading of a goal on goal_pose");
  private static final Option<String> PRUNING =
      Option.choice(
          "pruning",
          "whether blossom-vf asks its viability model only where that pays, or always",
          "adaptive",
          "strict");
  private static final Option<String> CACHE =
      Option.text("cache_dir", "", "the folder for learned models; by default ~/.cache/vnav");

  @Override
  public String name() {
    return NAME;
  }

  /** A double integrator is better off with its kernel here; {@code vnav plan} takes it too. */
  @Override
  public boolean handles(World world) {
    return world.robot() instanceof Agent;
  }

  @Override
  public int rank(World world) {
    return 2;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(MODE.among("navigate"), SEED, PLANNER, END, GOAL_HEADING, PRUNING, MODEL, CACHE);
  }

  @Override
  public Optional<String> whyUnused(Option<?> option, Setup setup) {
    return (option.equals(MODEL) || option.equals(PRUNING) || option.equals(CACHE))
            && algorithm(setup) != Planner.Algorithm.BLOSSOM_VF
        ? Optional.of("only the planner blossom-vf uses a model")
        : Optional.empty();
  }

  private static Planner.Algorithm algorithm(Setup setup) {
    return Options.parse(Planner.Algorithm.class, setup.get(PLANNER));
  }

  @Override
  public Pipeline pipeline(Setup setup) {
    if (setup.unguarded()) {
      throw new InputException(
          "--unguarded", "a plan has no guard to take away", "add --method envelope");
    }
    AgentSpace space = AgentSpace.of(setup.world());
    Mission mission = setup.missionOrWait();
    Planner.Algorithm algorithm = algorithm(setup);
    ViabilityModel model =
        algorithm == Planner.Algorithm.BLOSSOM_VF
            ? ViabilityModels.obtain(
                path(setup.get(MODEL)), path(setup.get(CACHE)), space, setup.log())
            : null;
    boolean endsViable = setup.get(END).equals("viable");
    PlanPolicy.Searcher searcher =
        (time, state, goals, cancelled) -> {
          // A search may run on another thread, and a space is not thread-safe.
          AgentSpace own = new AgentSpace(space.world, space.agent, time);
          Options options =
              Options.of(algorithm, model == null ? Filter.NONE : model.filter(own), setup.seed())
                  .endingViable(endsViable)
                  .adapting(setup.get(PRUNING).equals("adaptive"))
                  .withLimit(Options.USUAL_ITERATIONS, cancelled);
          return Search.run(own, options, state, goals);
        };
    return pipeline(
        space,
        mission,
        searcher,
        setup.planning(),
        Search.promise(space, endsViable),
        setup.get(GOAL_HEADING));
  }

  private static @Nullable Path path(String given) {
    return given.isEmpty() ? null : Path.of(Home.expand(given));
  }

  private static Pipeline pipeline(
      AgentSpace space,
      Mission mission,
      PlanPolicy.Searcher searcher,
      Planning planning,
      Promise promise,
      boolean heedsHeadings) {
    return new Pipeline(
        () -> {
          PlanPlatform platform = new PlanPlatform(space);
          PlanPolicy policy =
              new PlanPolicy(space, platform, mission, searcher, planning, heedsHeadings);
          return new Assembly<>(
              platform,
              policy,
              List.of(new PlanGuard(space, promise)),
              AgentDisplay.of(space.agent, policy));
        });
  }

  @Override
  public Environment environment(Setup setup) {
    Search.requireGoal(setup.mission());
    return environment(AgentSpace.of(setup.world()), setup.mission());
  }

  private static Environment environment(AgentSpace space, Mission mission) {
    return new AgentDrive(space.agent)
        .environment(space.world, new StateLayout(space.agent).start(mission), space.step);
  }

  /** The run that follows a search that has been made already. It is over when its plan is. */
  public static Simulation following(AgentSpace space, Search search, Mission mission) {
    return Simulation.of(
        environment(space, mission),
        pipeline(
            space,
            mission,
            (time, state, goals, cancelled) -> search,
            Planning.instant(),
            search.promise(),
            false));
  }
}
