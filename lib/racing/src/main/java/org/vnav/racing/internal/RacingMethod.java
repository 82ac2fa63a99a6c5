package org.vnav.racing.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vnav.core.InputException;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.sim.Method;
import org.vnav.core.internal.sim.Setting;
import org.vnav.core.internal.sim.Setup;
import org.vnav.core.internal.sim.Trial;
import org.vnav.core.internal.solver.TrimTables;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.Picture;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;
import org.vnav.racing.internal.car.TrimFinder;
import org.vnav.racing.internal.car.Trims;
import org.vnav.racing.internal.drive.Racer;
import org.vnav.racing.internal.kernel.TrackSolver;
import org.vnav.racing.internal.kernel.TrimKernel;
import org.vnav.racing.internal.track.Gridding;
import org.vnav.racing.internal.track.RaceCar;

/** The trim kernel with a receding-horizon planner, for a race car on its track. */
public final class RacingMethod implements Method {
  public static final String NAME = "racing";

  /** Segments that a plan has, and nodes expanded at each depth, unless others are asked for. */
  public static final int USUAL_HORIZON = 10;

  public static final int USUAL_BEAM = 100;
  public static final int LONGEST_HORIZON = 50;

  /** Of the top speed: how far the velocity of a start may be from that of a trim. */
  private static final double NEAR = 0.1;

  private static final int WIDEST_BEAM = 20_000;
  private static final Setting CONTROLLER =
      Setting.choice(
          "controller", "safe controls only, or any arc that is clear", "viable", "naive");
  private static final Setting PLANT =
      Setting.choice("plant", "the trim model, or the tyre model with a tracker", "trims", "tyres");
  private static final Setting HORIZON =
      Setting.free("horizon", "" + USUAL_HORIZON, "segments of a plan; 2 with --unguarded");
  private static final Setting BEAM =
      Setting.free("beam", "" + USUAL_BEAM, "nodes expanded at each depth");
  private static final Setting LAPS = Setting.free("laps", "0", "end after so many; 0 for never");

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean handles(World world) {
    return world.robot() instanceof RaceCar;
  }

  @Override
  public List<Setting> settings(World world) {
    return List.of(CONTROLLER, PLANT, HORIZON, BEAM, LAPS);
  }

  @Override
  public Scene scene(World world) {
    return Paddock.scene(world);
  }

  @Override
  public Trial prepare(Setup setup) {
    boolean asInPaper = setup.unguarded() && !setup.settings().containsKey(HORIZON.key());
    int horizon = asInPaper ? 2 : whole(setup, HORIZON, 1, LONGEST_HORIZON);
    int beam = whole(setup, BEAM, 1, WIDEST_BEAM);
    int laps = whole(setup, LAPS, 0, 1_000_000);
    boolean naive = setup.unguarded() || setup.text(CONTROLLER).equals("naive");
    Paddock paddock =
        naive
            ? Paddock.naive(setup.world(), trims(setup))
            : Paddock.viable(setup.world(), kernel(setup));
    boolean tyres = setup.text(PLANT).equals("tyres");
    return new RaceTrial(
        paddock, paddock.strategist(horizon, beam), tyres, start(setup.mission()), laps);
  }

  private static int whole(Setup setup, Setting setting, int least, int most) {
    double value = setup.number(setting, least, most);
    if (value != Math.rint(value)) {
      throw new InputException(setting.key() + " cannot be " + value, "give a whole number");
    }
    return (int) value;
  }

  @Override
  public Picture picture(Setup setup, double time, State state) {
    // Given only a velocity, or only a heading, a user means a car that drives straight ahead.
    Mission start = setup.mission();
    State shown = new State().set(state);
    if (state.heading == start.heading() && (state.vx != 0 || state.vy != 0)) {
      shown.heading = Math.atan2(state.vy, state.vx);
    } else if (new Vec2(state.vx, state.vy).equals(start.velocity())) {
      Vec2 ahead = new Pose(0, 0, state.heading - start.heading()).apply(start.velocity());
      shown.set(state.x, state.y, ahead.x(), ahead.y());
    }
    Display display = Display.of(new TrimSlicer(kernel(setup)));
    return new Picture(
        scene(setup.world()), display, Promises.inTrimModel(setup.world()), time, shown);
  }

  /** The precomputed kernel, or else a new one. */
  public static TrimKernel kernel(Setup setup) {
    return setup.precomputed(TrimTables.class).map(TrimKernel::of).orElseGet(() -> solve(setup));
  }

  private static TrimKernel solve(Setup setup) {
    TrackSolver solver = new TrackSolver(setup.world());
    setup.log().accept("computing the kernel on a " + solver.describe());
    return solver.solve(Workers.defaultThreads(), fraction -> {}, setup.log());
  }

  private static Trims trims(Setup setup) {
    RaceCar racer = RaceCar.of(setup.world());
    Gridding grid = racer.grid();
    try (Workers workers = new Workers(Workers.defaultThreads())) {
      return TrimFinder.find(racer.car(), grid.trims(), grid.segment(), grid.headings(), workers);
    }
  }

  /** A mission's first state, which does not turn. */
  public static State start(Mission mission) {
    return new State(1).set(mission);
  }

  static Optional<String> whyNoStart(TrimKernel kernel, State start) {
    Trims trims = kernel.trims();
    int nearest = Racer.nearestTrim(trims, start);
    // A start from rest takes the slowest trim. Any other must be near a trim to count as one.
    Vec2 body = Racer.bodyVelocity(start);
    double miss = trims.distance(nearest, body.x(), body.y(), start.extra[0]);
    if (body.length() > trims.get(0).vx() && miss > NEAR * trims.get(trims.count() - 1).vx()) {
      return Optional.of("no trim is near its velocity; check that against heading and max_speed");
    }
    if (kernel.viable(start.x, start.y, start.heading, nearest)) {
      return Optional.empty();
    }
    boolean slower =
        IntStream.range(0, nearest)
            .anyMatch(
                trim ->
                    trims.get(trim).omega() == 0
                        && kernel.viable(start.x, start.y, start.heading, trim));
    return Optional.of(
        slower
            ? "the car is too fast to stay on the track from there"
            : "even slowly it cannot stay on the track from there; start nearer the centre line,"
                + " facing along it");
  }
}
