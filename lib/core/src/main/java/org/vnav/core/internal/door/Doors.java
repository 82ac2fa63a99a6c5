package org.vnav.core.internal.door;

import java.util.List;
import java.util.SplittableRandom;
import org.vnav.core.internal.change.KernelUpdates;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.method.Binding;
import org.vnav.core.internal.method.GuardedBlock;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Guard;
import org.vnav.core.internal.pipeline.Trajectory;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/** The block {@code doors}. */
public record Doors(List<Door> all) implements GuardedBlock, Binding {
  public static final String KEY = "doors";

  /** The doors of a world; none if it has no such block. */
  public static List<Door> of(World world) {
    return world.extension(Doors.class).map(Doors::all).orElse(List.of());
  }

  @Override
  public String key() {
    return KEY;
  }

  /** Only a platform on a kernel has backups that drive on through a doorway. */
  @Override
  public boolean isMindedBy(String method) {
    return KernelUpdates.isOfferedBy(method);
  }

  @Override
  public Guard<Trajectory> guard(World world) {
    return new DoorGuard(world, all);
  }

  /** With nothing known of them, all are closed. */
  @Override
  public Scene judged(Scene scene) {
    Scene whole = scene;
    for (Door door : all) {
      whole = whole.withObstacle(Obstacle.fixed(door.name(), door.doorway()));
    }
    return whole;
  }

  @Override
  public Environment simulated(Environment plain, Setup setup) {
    SplittableRandom random = new SplittableRandom(setup.seed());
    double latency = setup.world().tracking().map(Tracking::latency).orElse(0.0);
    List<SimulatedDoor> doors =
        all.stream().map(door -> new SimulatedDoor(door, latency, random.split())).toList();
    return plain.withScene(plain.scene().withMovers(doors)).withSources(doors);
  }
}
