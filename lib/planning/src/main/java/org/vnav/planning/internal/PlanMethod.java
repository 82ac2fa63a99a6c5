package org.vnav.planning.internal;

import java.util.List;
import org.vnav.core.InputException;
import org.vnav.core.internal.sim.Method;
import org.vnav.core.internal.sim.Setting;
import org.vnav.core.internal.sim.Setup;
import org.vnav.core.internal.sim.Trial;
import org.vnav.core.world.World;
import org.vnav.planning.Agent;
import org.vnav.planning.Planner;
import org.vnav.planning.internal.learn.ViabilityModel;
import org.vnav.planning.internal.search.Filter;
import org.vnav.planning.internal.search.Options;
import org.vnav.planning.internal.search.Search;
import org.vnav.planning.internal.space.Space;

/** The method {@code plan}: search once, then apply the controls. */
public final class PlanMethod implements Method {
  public static final String NAME = "plan";

  private static final Setting PLANNER =
      new Setting(
          "planner", "blossom", Options.words(Planner.Algorithm.class), "how the trees grow");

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
  public List<Setting> settings(World world) {
    return List.of(PLANNER);
  }

  @Override
  public Trial prepare(Setup setup) {
    if (setup.unguarded()) {
      throw new InputException(
          "--unguarded", "a plan has no guard to take away", "add --method envelope");
    }
    Space space = Space.of(setup.world());
    Planner.Algorithm algorithm = Options.parse(Planner.Algorithm.class, setup.text(PLANNER));
    Filter filter =
        algorithm == Planner.Algorithm.BLOSSOM_VF
            ? ViabilityModel.learn(List.of(space), ViabilityModel.Training.USUAL).filter(space)
            : Filter.NONE;
    Search search = Search.run(space, Options.of(algorithm, filter, setup.seed()), setup.mission());
    return new PlanTrial(space, search, setup.mission());
  }
}
