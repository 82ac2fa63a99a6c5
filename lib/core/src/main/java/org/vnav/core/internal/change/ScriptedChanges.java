package org.vnav.core.internal.change;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.method.Binding;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.method.SimulatedBlock;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.sim.Environment;

/**
 * The block {@code changes}: what a simulation does to the world, and tells the robot of. A real
 * robot learns of changes from its topics and files instead.
 *
 * @param changes in order of time
 */
public record ScriptedChanges(List<Input.WorldChange> changes) implements SimulatedBlock, Binding {
  public static final String KEY = "changes";

  @Override
  public String key() {
    return KEY;
  }

  @Override
  public boolean isMindedBy(String method) {
    return KernelUpdates.isOfferedBy(method);
  }

  @Override
  public double settlesAt() {
    return changes.isEmpty() ? 0 : changes.get(changes.size() - 1).time();
  }

  @Override
  public Scene judged(Scene scene) {
    return ChangedScene.of(scene, changes);
  }

  @Override
  public Environment simulated(Environment plain, Setup setup) {
    Deque<Input.WorldChange> left = new ArrayDeque<>(changes);
    Environment.Source source =
        (time, measured, out) -> {
          while (!left.isEmpty() && left.getFirst().time() <= time) {
            out.accept(left.remove());
          }
        };
    return plain.withScene(judged(plain.scene())).withSources(List.of(source));
  }
}
