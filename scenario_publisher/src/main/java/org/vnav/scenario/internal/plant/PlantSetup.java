package org.vnav.scenario.internal.plant;

import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.option.Option;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.world.World;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.scene.MethodParameters;

/** Reads the parameters that say what either plant simulates. */
public final class PlantSetup {
  private PlantSetup() {}

  /** Whether a plant heeds an option of a method. */
  public static boolean heeds(Option<?> option) {
    return switch (option.scope()) {
      case SIMULATION, BOTH -> true;
      case NODE ->
          option.key().equals(CommonOptions.INPUT.key())
              || option.key().equals(CommonOptions.BASE_FRAME.key());
      case PIPELINE -> false;
    };
  }

  /** Declares those parameters, and returns the navigator's method with its setup. */
  public static MethodParameters.Choice of(Node node, World world) {
    long seed =
        node.parameters().integer(CommonOptions.SEED.key(), 0, CommonOptions.SEED.description());
    return new MethodParameters(node, PlantSetup::heeds)
        .choose(Setup.of(world).withSeed(seed).inNode(Planning.instant()));
  }
}
