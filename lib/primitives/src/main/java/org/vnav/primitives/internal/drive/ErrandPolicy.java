package org.vnav.primitives.internal.drive;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.passage.Obstruction;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.PlannedPath;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.pipeline.Platform;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.internal.view.Sketch;
import org.vnav.core.world.Mission;
import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.route.Itinerary;
import org.vnav.primitives.internal.table.MotionPrimitive;

/** Carries out a mission on the lattice, and takes new goals on the way. */
public final class ErrandPolicy implements Policy<WheeledPath> {
  private PrimitiveKernel kernel;
  private final Platform<WheeledPath> platform;
  private final Mission mission;
  private final long seed;
  private final Planning planning;
  private Itinerary itinerary;
  private Itinerary.@Nullable Leg shown;
  private Optional<PlannedPath> path = Optional.empty();

  public ErrandPolicy(PrimitivePlatform platform, Mission mission, long seed, Planning planning) {
    kernel = platform.kernel();
    this.platform = platform;
    this.mission = mission;
    this.seed = seed;
    this.planning = planning;
    itinerary = new Itinerary(kernel, mission, seed, planning);
    platform.onSwap(
        next -> {
          kernel = next;
          itinerary.keepTo(next);
        });
  }

  @Override
  public Set<Class<? extends Input>> reads() {
    return Set.of(Input.Goal.class);
  }

  @Override
  public boolean turnsToGoals() {
    return true;
  }

  @Override
  public void observe(Input input) {
    if (input instanceof Input.Goal goal) {
      begin(mission.withGoal(goal.place(), goal.heading()));
    } else if (input instanceof Input.Cancel || input instanceof Input.Halt) {
      begin(Mission.of(mission.position()));
    }
  }

  private void begin(Mission other) {
    boolean greedy = mission.policy() == org.vnav.core.world.Policy.GREEDY;
    itinerary.close();
    itinerary =
        new Itinerary(
            kernel,
            other.withPolicy(greedy ? mission.policy() : org.vnav.core.world.Policy.FASTEST),
            seed,
            planning);
  }

  @Override
  public Reason propose(WheeledPath start, Shield<WheeledPath> shield) {
    PoseNode node = start.node();
    if (node == null) {
      return Status.JOINING;
    }
    MotionPrimitive move = itinerary.choose(node);
    if (shield.offer(WheeledPath.of(kernel, node, move))) {
      return Status.TRACKING;
    }
    if (shield.guards() == 1) {
      throw new IllegalStateException(move.name() + " is not viable at " + node);
    }
    return Notice.HELD;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A leg is a new object whenever it changes.
  public Optional<PlannedPath> path() {
    Itinerary.Leg leg = itinerary.leg().orElse(null);
    if (leg != shown) {
      shown = leg;
      path = Optional.ofNullable(leg).map(this::pathOf);
    }
    return path;
  }

  private PlannedPath pathOf(Itinerary.Leg leg) {
    double step = kernel.layout().step();
    List<Double> times = new ArrayList<>();
    List<Pose> poses = new ArrayList<>();
    PoseNode node = leg.start();
    for (MotionPrimitive move : leg.route()) {
      for (int k = 0; k < move.steps(); k++) {
        times.add((node.step() + k) * step - platform.scheduleOffset());
        poses.add(move.maneuver().advance(kernel.pose(node), 0, k * step));
      }
      node = node.after(move);
    }
    double arrival = node.step() * step - platform.scheduleOffset();
    times.add(arrival);
    poses.add(kernel.pose(node));
    return new PlannedPath(times, poses, List.of(arrival));
  }

  @Override
  public Optional<Reason> notice() {
    return itinerary.failure().map(why -> new Notice(Reason.Level.WARN, why.describe()));
  }

  @Override
  public List<String> failures() {
    return itinerary.failure().map(Obstruction::describe).stream().toList();
  }

  @Override
  public void mark(Sketch sketch) {
    itinerary.failure().ifPresent(why -> why.draw(kernel.world(), sketch));
  }

  @Override
  public void summarize(Map<String, Object> figures) {
    figures.put("policy", mission.policy().key());
    if (mission.clearance() > 0) {
      figures.put("clearance_delay", itinerary.delay());
    }
  }

  @Override
  public void close() {
    itinerary.close();
  }
}
