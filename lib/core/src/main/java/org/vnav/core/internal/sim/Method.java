package org.vnav.core.internal.sim;

import java.util.List;
import org.vnav.core.control.Controller;
import org.vnav.core.control.State;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.view.Picture;
import org.vnav.core.world.World;

/**
 * A way to keep a robot safe. To add one, list a public class with a public constructor in {@code
 * META-INF/services/org.vnav.core.internal.sim.Method}; commands and nodes find it with {@link
 * Methods#choose}. It keeps no state, and the same setup gives the same run.
 */
public interface Method {
  /** The value of {@code --method}. */
  String name();

  boolean handles(World world);

  /** Of the methods that handle a world, the highest is the default. The kernel's is 0. */
  default int rank(World world) {
    return 1;
  }

  /** The settings that apply to a world. {@code --controller NAME} sets the key "controller". */
  default List<Setting> settings(World world) {
    return List.of();
  }

  /**
   * What a recording is judged against: the world, and whatever else it implies, as track edges.
   */
  default Scene scene(World world) {
    return Scene.of(world);
  }

  /** Prepares a simulated run. With {@link Setup#unguarded} its promise is {@link Promise#NONE}. */
  Trial prepare(Setup setup);

  /** The controller alone, for a node or a replay. */
  default Controller controller(Setup setup) {
    return prepare(setup).controller();
  }

  /** What {@code vnav plot} shows for a time, and for a state's velocity and heading. */
  default Picture picture(Setup setup, double time, State state) {
    Trial trial = prepare(setup);
    return new Picture(trial.scene(), trial.display(), trial.controller().promise(), time, state);
  }
}
