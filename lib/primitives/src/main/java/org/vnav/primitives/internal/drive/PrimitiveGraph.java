package org.vnav.primitives.internal.drive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.internal.search.Hop;
import org.vnav.core.internal.search.MotionGraph;
import org.vnav.core.internal.search.RobotOutline;
import org.vnav.core.internal.search.Station;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;
import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.route.GoalRoutes;
import org.vnav.primitives.internal.table.DriveLimits;
import org.vnav.primitives.internal.table.Headings;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.table.MotionPrimitive;
import org.vnav.primitives.internal.table.PrimitiveTable;

/** A differential drive's kernel as a graph. A control is a primitive's index. Not thread-safe. */
public final class PrimitiveGraph implements MotionGraph<WheeledPath> {
  private final Supplier<PrimitiveKernel> kernels;
  private final PrimitiveTable table;
  private final Scale scale;
  private final Vec2[] velocities;
  private final @Nullable Bounds[] bounds;

  /** The greatest speed and rate of turn of a primitive. */
  private record Bounds(double speed, double turnRate) {}

  private record Placed(
      Maneuver move, Pose from, double start, double end, double speed, double turnRate)
      implements Segment {
    @Override
    public Pose poseAt(double time) {
      return time <= start ? from : move.advance(from, 0, Math.min(move.duration(), time - start));
    }
  }

  /** Every kernel that {@code kernels} gives has the same lattice. */
  PrimitiveGraph(Supplier<PrimitiveKernel> kernels) {
    this.kernels = kernels;
    PrimitiveKernel kernel = kernels.get();
    table = kernel.table();
    DriveLimits limits = table.limits();
    scale =
        new Scale(
            kernel.layout().step(),
            kernel.layout().cell(),
            limits.speed(),
            limits.acceleration(),
            limits.turnRate(),
            kernel.tube().width());
    velocities = new Vec2[table.modes()];
    Arrays.setAll(
        velocities,
        mode -> new Pose(0, 0, table.heading(mode)).apply(new Vec2(table.speed(mode), 0)));
    bounds = new Bounds[table.all().size()];
  }

  @Override
  public World world() {
    return kernels.get().world();
  }

  @Override
  public Scale scale() {
    return scale;
  }

  static Station station(PoseNode node) {
    return new Station(node.step(), node.column(), node.row(), node.mode());
  }

  private static PoseNode node(Station station) {
    return new PoseNode(station.step(), station.column(), station.row(), station.mode());
  }

  @Override
  public List<Hop> hops(Station from) {
    PrimitiveKernel kernel = kernels.get();
    List<Hop> hops = new ArrayList<>();
    for (MotionPrimitive move : table.from(from.mode())) {
      PoseNode to = node(from).after(move);
      if (kernel.viable(to)) {
        hops.add(new Hop(from, move.index(), station(to)));
      }
    }
    return hops;
  }

  @Override
  public boolean allows(Hop hop) {
    return kernels.get().allows(node(hop.from()), table.all().get(hop.control()));
  }

  /** In one go where a primitive does that, since changing down through the gears takes longer. */
  @Override
  public Hop brake(Station from) {
    List<MotionPrimitive> moves = table.from(from.mode());
    MotionPrimitive move =
        PrimitiveTable.gear(moves.get(0).to()) != 0 && PrimitiveTable.gear(moves.get(1).to()) == 0
            ? moves.get(1)
            : moves.get(0);
    return new Hop(from, move.index(), station(node(from).after(move)));
  }

  @Override
  public boolean isRefuge(Station station) {
    return kernels.get().isRefuge(node(station));
  }

  @Override
  public Pose pose(Station station) {
    return kernels.get().pose(node(station));
  }

  @Override
  public Vec2 velocity(Station station) {
    return velocities[station.mode()];
  }

  @Override
  public Segment segment(Hop hop) {
    Maneuver move = table.all().get(hop.control()).maneuver();
    Bounds known = bounds[hop.control()];
    if (known == null) {
      known = boundsOf(move);
      bounds[hop.control()] = known;
    }
    return new Placed(
        move, pose(hop.from()), time(hop.from()), time(hop.to()), known.speed, known.turnRate);
  }

  static Segment segment(PlacedManeuver placed) {
    Bounds known = boundsOf(placed.move());
    Tip from = placed.from();
    return new Placed(
        placed.move(), from.pose(), from.time(), placed.to().time(), known.speed, known.turnRate);
  }

  private static Bounds boundsOf(Maneuver move) {
    return new Bounds(
        move.speeds(0, move.duration()).magnitude(),
        move.turnRates(0, move.duration()).magnitude());
  }

  @Override
  public @Nullable Station origin(WheeledPath motion) {
    PoseNode node = motion.node();
    return node == null ? null : station(node);
  }

  @Override
  public WheeledPath path(Station from, List<Hop> hops) {
    PrimitiveKernel kernel = kernels.get();
    WheeledPath start = WheeledPath.from(kernel, Tip.of(kernel, node(from))).endingIn(node(from));
    // The platform takes a first stretch from every motion.
    return continued(start, hops.isEmpty() ? List.of(brake(from)) : hops);
  }

  /** A path that ends in a node, with edges from there. */
  WheeledPath continued(WheeledPath path, List<Hop> hops) {
    List<PlacedManeuver> stretches = new ArrayList<>(path.stretches);
    PoseNode end = path.end;
    for (Hop hop : hops) {
      stretches.add(
          PlacedManeuver.of(kernels.get(), node(hop.from()), table.all().get(hop.control())));
      end = node(hop.to());
    }
    return new WheeledPath(kernels.get(), path.origin, stretches, end);
  }

  @Override
  public Callable<List<Hop>> route(Station from, Mission mission, int threads) {
    PrimitiveKernel kernel = kernels.get();
    return () -> {
      List<Hop> hops = new ArrayList<>();
      PoseNode at = node(from);
      for (MotionPrimitive move : GoalRoutes.toFirstGoal(kernel, mission, at, threads)) {
        hops.add(new Hop(station(at), move.index(), station(at.after(move))));
        at = at.after(move);
      }
      return hops;
    };
  }

  @Override
  public RobotOutline outline() {
    return RobotOutline.of(world().robot(), scale.tube());
  }

  @Override
  public List<Hop> turnRound(Station from) {
    List<Hop> hops = new ArrayList<>();
    Station at = from;
    for (int turned = 0; !table.reverses() && turned < Headings.COUNT; ) {
      Hop hop = brake(at);
      if (node(at).isAtRest()) {
        int quarter = Headings.plus(at.mode(), Headings.QUARTER);
        MotionPrimitive spin =
            table.from(at.mode()).stream()
                .filter(move -> move.to() == quarter)
                .findFirst()
                .orElseThrow();
        hop = new Hop(at, spin.index(), station(node(at).after(spin)));
        turned += Headings.QUARTER;
      }
      hops.add(hop);
      at = hop.to();
    }
    return hops;
  }
}
