package org.vnav.racing.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vnav.core.Promise;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.car.DriveLink;
import org.vnav.core.internal.judge.Corridor;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.pipeline.Assembly;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.PointMasses;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;
import org.vnav.racing.internal.car.Car;
import org.vnav.racing.internal.car.Trims;
import org.vnav.racing.internal.drive.ActuatedPlant;
import org.vnav.racing.internal.drive.ActuatedPlatform;
import org.vnav.racing.internal.drive.BeamSearch;
import org.vnav.racing.internal.drive.CarPlatform;
import org.vnav.racing.internal.drive.CarStates;
import org.vnav.racing.internal.drive.RacingLine;
import org.vnav.racing.internal.drive.SpeedDrive;
import org.vnav.racing.internal.drive.TrimGuard;
import org.vnav.racing.internal.drive.TrimPlan;
import org.vnav.racing.internal.drive.TrimPlant;
import org.vnav.racing.internal.drive.TrimPlatform;
import org.vnav.racing.internal.drive.TyrePlant;
import org.vnav.racing.internal.drive.TyrePlatform;
import org.vnav.racing.internal.kernel.ArcCheck;
import org.vnav.racing.internal.kernel.Moves;
import org.vnav.racing.internal.kernel.ObstacleKernel;
import org.vnav.racing.internal.kernel.TrimKernel;
import org.vnav.racing.internal.track.Actuators;
import org.vnav.racing.internal.track.Progress;
import org.vnav.racing.internal.track.RaceCar;
import org.vnav.racing.internal.track.Unmapped;

/**
 * All that is worked out before a race, from which any number of runs and controllers can be made.
 */
public final class RaceModel {
  /** The rule's name in a violation. */
  static final String TRACK = "track";

  private final World world;
  private final RaceCar racer;
  private final Scene scene;
  private final Progress progress;
  private final Trims trims;
  private final Moves moves;
  private final @Nullable TrimKernel kernel;
  private final @Nullable ObstacleKernel boxes;

  private RaceModel(World world, Trims trims, Moves moves, @Nullable TrimKernel kernel) {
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
      double clearance = Actuators.clearance(world);
      try (Workers workers = new Workers(Workers.defaultThreads())) {
        boxes =
            new ObstacleKernel(unmapped.box(), clearance, kernel.cells().size(), trims, workers);
      }
    }
  }

  /** For the planner that takes only a kernel's safe controls. */
  public static RaceModel viable(World world, TrimKernel kernel) {
    return new RaceModel(world, kernel.trims(), kernel, kernel);
  }

  /** For the planner that takes any arc that is clear. It knows unmapped boxes from the start. */
  public static RaceModel naive(World world, Trims trims) {
    return new RaceModel(world, trims, new ArcCheck(scene(world).world(), trims), null);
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
        .withCorridor(new Corridor(TRACK, RaceCar.of(world).track().edges()));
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

  /** The controls that are safe from each unmapped box, if it has a kernel for them. */
  public List<Moves> avoiding(List<Pose> poses) {
    return boxes == null ? List.of() : poses.stream().map(boxes::at).toList();
  }

  public BeamSearch planner(int horizon, int beam) {
    return new BeamSearch(trims, progress, racer.track().width(), horizon, beam);
  }

  /** How a race is run. */
  public enum Chassis {
    /** The trim model. */
    TRIMS,
    /** The tyre model, commanded by duty cycle. */
    TYRES,
    /** The tyre model, commanded by speed as on {@code drive}. */
    TYRES_BY_SPEED,
    /** The same behind the world's {@link Actuators}. */
    ACTUATED
  }

  /** A pipeline for a chassis, with a policy that is made for its guard. */
  public Pipeline pipeline(Chassis chassis, Function<TrimGuard, Policy<TrimPlan>> policy) {
    Function<State, Optional<String>> whyNoStart =
        start -> kernel().flatMap(viable -> RacingMethod.whyNoStart(viable, start));
    Promise viable =
        switch (chassis) {
          case TRIMS -> Promises.inTrimModel(world);
          case TYRES, TYRES_BY_SPEED -> Promises.onTyres(world);
          case ACTUATED -> Promises.onActuators(world);
        };
    return new Pipeline(
        () -> {
          TrimGuard guard =
              new TrimGuard(
                  trims,
                  moves,
                  boxes == null ? null : this::avoiding,
                  kernel == null ? Promises.NAIVE : viable);
          CarPlatform platform =
              switch (chassis) {
                case TRIMS -> new TrimPlatform(trims, whyNoStart);
                case TYRES, TYRES_BY_SPEED ->
                    new TyrePlatform(
                        trims, racer, scene, chassis == Chassis.TYRES_BY_SPEED, whyNoStart);
                case ACTUATED ->
                    new ActuatedPlatform(world, trims, moves, kernel != null, scene, whyNoStart);
              };
          return new Assembly<>(
              platform, policy.apply(guard), List.of(guard), new RaceDisplay(this, platform));
        });
  }

  /** The policy that races, with so many segments in a plan and nodes at each depth. */
  public Function<TrimGuard, Policy<TrimPlan>> racingLine(int horizon, int beam) {
    return guard -> new RacingLine(trims, progress, guard, planner(horizon, beam));
  }

  /** A simulated car at a start. One on actuators errs as {@code errors} and a seed say. */
  static Environment car(
      World world, Trims trims, Chassis chassis, State start, String errors, long seed) {
    Car car = RaceCar.of(world).car();
    Scene scene = scene(world);
    return switch (chassis) {
      case TRIMS -> Environment.of(new TrimPlant(trims, start), Setpoint.Kind.INPUTS, scene);
      case TYRES -> Environment.of(new TyrePlant(car, trims, start), Setpoint.Kind.INPUTS, scene);
      case TYRES_BY_SPEED ->
          Environment.of(new TyrePlant(car, trims, start), Setpoint.Kind.ACKERMANN, scene)
              .withActuator(new SpeedDrive(car, CarStates.period(trims))::obey);
      case ACTUATED ->
          Environment.of(
                  new ActuatedPlant(Actuators.of(world).orElseThrow(), start, errors, seed),
                  Setpoint.Kind.ACKERMANN,
                  scene)
              .withActuator(DriveLink.ACTUATOR);
    };
  }

  /** A car that sees the unmapped boxes in range, and races for some laps or with 0 on and on. */
  static Environment onTrack(World world, Environment car, long laps) {
    return car.withSources(
            world.extension(Unmapped.class).map(RaceModel::boxSensor).stream().toList())
        .withMonitor(new LapMonitor(RaceCar.of(world).track(), laps));
  }

  private static Environment.Source boxSensor(Unmapped unmapped) {
    List<Pose> seen = new ArrayList<>();
    return (time, measured, out) -> {
      for (Pose box : unmapped.poses()) {
        if (!seen.contains(box)
            && Math.hypot(box.x() - measured.x, box.y() - measured.y) <= unmapped.range()) {
          seen.add(box);
        }
      }
      out.accept(new Input.Boxes(time, List.copyOf(seen)));
    };
  }

  /** A race on the racing line from a start, which ends after some laps unless that is 0. */
  public Simulation race(Chassis chassis, int horizon, int beam, State start, long laps) {
    return Simulation.of(
        onTrack(world, car(world, trims, chassis, start, PointMasses.ERRORS.fallback(), 0), laps),
        pipeline(chassis, racingLine(horizon, beam)));
  }
}
