package org.vnav.planning.internal;

import java.util.List;
import org.vnav.core.InputException;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.sim.Method;
import org.vnav.core.internal.sim.Setting;
import org.vnav.core.internal.sim.Setup;
import org.vnav.core.internal.sim.Trial;
import org.vnav.core.world.World;
import org.vnav.planning.Agent;
import org.vnav.planning.internal.agent.EnvelopeSpec;
import org.vnav.planning.internal.agent.Layout;
import org.vnav.planning.internal.guard.Classifier;
import org.vnav.planning.internal.guard.Rogue;
import org.vnav.planning.internal.space.Space;

/** The method {@code envelope}: a driver steers, and a learned envelope overrules it. */
public final class EnvelopeMethod implements Method {
  public static final String NAME = "envelope";

  private static final Setting DRIVER =
      Setting.choice("driver", "who is at the controls", "hostile", "random");
  private static final Setting BLENDING =
      Setting.choice("blending", "weaken a correction while the breach is far off", "off", "on");

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean handles(World world) {
    return world.robot() instanceof Agent;
  }

  /** Ahead of the planner where the world asks for an envelope, or has no goal. */
  @Override
  public int rank(World world) {
    boolean goals = world.mission().map(mission -> !mission.goals().isEmpty()).orElse(true);
    return world.extension(EnvelopeSpec.class).isPresent() || !goals ? 3 : 1;
  }

  @Override
  public List<Setting> settings(World world) {
    return List.of(DRIVER, BLENDING);
  }

  @Override
  public Trial prepare(Setup setup) {
    Space space = Space.of(setup.world());
    double[] start = new Layout(space.agent).start(setup.mission());
    Rogue driver = new Rogue(space, setup.text(DRIVER).equals("hostile"), setup.seed());
    Classifier classifier =
        setup.unguarded()
            ? null
            : setup
                .precomputed(Classifier.class)
                .orElseGet(() -> learn(setup, EnvelopeSpec.of(setup.world())));
    return new EnvelopeTrial(space, start, driver, classifier, setup.text(BLENDING).equals("on"));
  }

  /** Learns a world's envelope. */
  public static Classifier learn(Setup setup, EnvelopeSpec spec) {
    Space space = Space.of(setup.world());
    if (space.timed()) {
      throw new InputException(
          "a learned envelope knows only fixed obstacles, and one here moves",
          "leave out its motion, or use vnav plan");
    }
    setup.log().accept("learning the envelope from " + Text.count(spec.samples()) + " samples");
    return new Classifier(
        space, spec, new Layout(space.agent).start(setup.mission()), setup.seed());
  }
}
