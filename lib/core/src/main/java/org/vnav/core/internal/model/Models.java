package org.vnav.core.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;

/** The robot models and blocks on the class path. */
public final class Models {
  /** The double integrator, to be had without the search of every jar that the others need. */
  public static final RobotModel DEFAULT = new DoubleIntegratorModel();

  private Models() {}

  public static List<RobotModel> robots() {
    List<RobotModel> all = new ArrayList<>(List.of(DEFAULT));
    ServiceLoader.load(RobotModel.class, Models.class.getClassLoader()).forEach(all::add);
    return all;
  }

  public static List<WorldBlock> blocks() {
    List<WorldBlock> all = new ArrayList<>();
    ServiceLoader.load(WorldBlock.class, Models.class.getClassLoader()).forEach(all::add);
    return all;
  }
}
