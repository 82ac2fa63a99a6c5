package org.vnav.racing.internal;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.judge.Corridor;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;
import org.vnav.racing.internal.car.Trims;
import org.vnav.racing.internal.drive.Planner;
import org.vnav.racing.internal.drive.Strategist;
import org.vnav.racing.internal.drive.TrimRacer;
import org.vnav.racing.internal.drive.TyreRacer;
import org.vnav.racing.internal.kernel.ArcCheck;
import org.vnav.racing.internal.kernel.Moves;
import org.vnav.racing.internal.kernel.ObstacleKernel;
import org.vnav.racing.internal.kernel.TrimKernel;
import org.vnav.racing.internal.track.Progress;
import org.vnav.racing.internal.track.RaceCar;
import org.vnav.racing.internal.track.Unmapped;

/**
 * All that is worked out before a race, from which any number of runs and controllers can be made.
 */
public final class Paddock {
  private final World world;
  private final RaceCar racer;
  private final Scene scene;
  private final Progress progress;
  private final Trims trims;
  private final Moves moves;
  private final @Nullable TrimKernel kernel;
  private final @Nullable ObstacleKernel boxes;

  private Paddock(World world, Trims trims, Moves moves, @Nullable TrimKernel kernel) {
    this.world = world;
    this.trims = trims;
    this.moves = moves;
    this.kernel = kernel;
    racer = RaceCar.of(world);
    scene = scene(world);
    progress = new Progress(racer.track());
    Unmapped unmapped = world.extension(Unmapped.class).orElse(null);
    if (kernel == null || unmapped == null) {
      boxes = null;
    } else {
      double clearance = racer.radius() + racer.grid().margin();
      try (Workers workers = new Workers(Workers.defaultThreads())) {
        boxes =
            new ObstacleKernel(unmapped.box(), clearance, kernel.cells().size(), trims, workers);
      }
    }
  }

  /** For the planner that takes only a kernel's safe controls. */
  public static Paddock viable(World world, TrimKernel kernel) {
    return new Paddock(world, kernel.trims(), kernel, kernel);
  }

  /** For the planner that takes any arc that is clear. It knows unmapped boxes from the start. */
  public static Paddock naive(World world, Trims trims) {
    return new Paddock(world, trims, new ArcCheck(scene(world).world(), trims), null);
  }

  /** What a race is judged against: the track's edges, and every obstacle whether mapped or not. */
  static Scene scene(World world) {
    World.Builder all = world.toBuilder();
    Optional<Unmapped> unmapped = world.extension(Unmapped.class);
    List<Pose> poses = unmapped.map(Unmapped::poses).orElse(List.of());
    for (int k = 0; k < poses.size(); k++) {
      Shape box = unmapped.orElseThrow().box().moved(poses.get(k));
      all.obstacle(Obstacle.fixed("unmapped " + (k + 1), box));
    }
    return Scene.of(all.build())
        .withCorridor(new Corridor(RaceTrial.TRACK, RaceCar.of(world).track().edges()));
  }

  public World world() {
    return world;
  }

  public Scene scene() {
    return scene;
  }

  public Trims trims() {
    return trims;
  }

  public Progress progress() {
    return progress;
  }

  public Moves moves() {
    return moves;
  }

  public Optional<TrimKernel> kernel() {
    return Optional.ofNullable(kernel);
  }

  /** The controls that are safe from each unmapped box, if this paddock has a kernel for them. */
  public List<Moves> avoiding(List<Pose> poses) {
    return boxes == null ? List.of() : poses.stream().map(boxes::at).toList();
  }

  public Planner planner(int horizon, int beam) {
    return new Planner(trims, progress, racer.track().width(), horizon, beam);
  }

  public Strategist strategist(int horizon, int beam) {
    return new Strategist(trims, progress, planner(horizon, beam), moves);
  }

  public TrimRacer inTrimModel(Strategist strategist) {
    return new TrimRacer(strategist, kernel == null ? Promises.NAIVE : Promises.inTrimModel(world));
  }

  public TyreRacer onTyres(Strategist strategist) {
    return new TyreRacer(
        strategist, racer, kernel == null ? Promises.NAIVE : Promises.onTyres(world));
  }
}
