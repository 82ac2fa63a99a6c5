package org.vnav.core.internal.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pilot.MissionPlanner;
import org.vnav.core.internal.pilot.Refuge;
import org.vnav.core.internal.pilot.Route;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.internal.search.Hop;
import org.vnav.core.internal.search.MotionGraph;
import org.vnav.core.internal.search.RobotOutline;
import org.vnav.core.internal.search.Station;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;

/** A holonomic base's kernel as a graph. A mode is a pair of velocity levels. Not thread-safe. */
public final class LatticeGraph implements MotionGraph<LatticePath> {
  private final LiveKernel kernel;
  private final Lattice lattice;
  private final Scale scale;
  private final int levels;
  private final int width;
  private final LatticeState state = new LatticeState();
  private final LatticePath path;
  private final Refuge refuge;

  LatticeGraph(LiveKernel kernel, Refuge refuge) {
    this.kernel = kernel;
    this.refuge = refuge;
    lattice = kernel.lattice();
    levels = lattice.levels();
    width = 2 * levels + 1;
    path = new LatticePath(kernel);
    double speed = Math.min(lattice.velocity(levels), kernel.world().doubleIntegrator().topSpeed());
    scale =
        new Scale(
            lattice.step(),
            lattice.cell(),
            speed,
            lattice.acceleration(),
            Double.POSITIVE_INFINITY,
            path.deviation());
  }

  @Override
  public World world() {
    return kernel.world();
  }

  @Override
  public Scale scale() {
    return scale;
  }

  Station station(LatticeState of) {
    return new Station(of.step, of.i, of.j, (of.nx + levels) * width + of.ny + levels);
  }

  /** The next call reuses the result. */
  private LatticeState state(Station of) {
    return state.set(
        of.step(), of.column(), of.row(), of.mode() / width - levels, of.mode() % width - levels);
  }

  private Hop hop(Station from, int control) {
    return new Hop(from, control, station(state(from).advance(control)));
  }

  @Override
  public List<Hop> hops(Station from) {
    List<Hop> hops = new ArrayList<>(Controls.COUNT);
    for (int left = kernel.controls(state(from)); left != 0; left &= left - 1) {
      hops.add(hop(from, Integer.numberOfTrailingZeros(left)));
    }
    return hops;
  }

  @Override
  public boolean allows(Hop hop) {
    return Controls.contains(kernel.controls(state(hop.from())), hop.control());
  }

  @Override
  public Hop brake(Station from) {
    LatticeState at = state(from);
    return hop(from, Controls.of(-Integer.signum(at.nx), -Integer.signum(at.ny)));
  }

  @Override
  public boolean isRefuge(Station station) {
    LatticeState at = state(station);
    return at.nx == 0 && at.ny == 0 && refuge.isRefuge(at.i, at.j);
  }

  @Override
  public Pose pose(Station station) {
    LatticeState at = state(station);
    return new Pose(lattice.position(at.i, at.nx), lattice.position(at.j, at.ny), 0);
  }

  @Override
  public Vec2 velocity(Station station) {
    return lattice.velocity(state(station));
  }

  @Override
  public Segment segment(Hop hop) {
    return Parabola.of(lattice, state(hop.from()), hop.control());
  }

  @Override
  public @Nullable Station origin(LatticePath motion) {
    return motion.onLattice() ? station(motion.node) : null;
  }

  @Override
  public LatticePath path(Station from, List<Hop> hops) {
    return path.begin(state(from)).toRest(hops);
  }

  @Override
  public Callable<List<Hop>> route(Station from, Mission mission, int threads) {
    TiledKernel now = TiledKernel.of(kernel.current());
    LatticeState start = new LatticeState().set(state(from));
    return () -> {
      MissionPlanner.Plan plan = new MissionPlanner(now, mission, threads).plan(start, 0, null);
      Route route = plan.route();
      int steps =
          route.arrivals() == 0
              ? 0
              : mission.goals().size() == 1 ? route.length() : route.stepsTo(0);
      return IntStream.range(0, steps)
          .mapToObj(
              k -> new Hop(station(route.state(k)), route.control(k), station(route.state(k + 1))))
          .toList();
    };
  }

  @Override
  public RobotOutline outline() {
    return RobotOutline.inSquare(world().robot().radius(), kernel.margins().position());
  }
}
