package org.vnav.core.internal.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.passage.Obstruction;
import org.vnav.core.internal.pilot.MissionPilot;
import org.vnav.core.internal.pilot.MissionPlanner.Plan;
import org.vnav.core.internal.pilot.Route;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.PlannedPath;
import org.vnav.core.internal.view.Sketch;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.world.Mission;

/** Carries out a mission on the lattice, and takes new goals on the way. */
public class MissionPolicy extends PilotPolicy {
  protected final MissionPilot pilot;
  private final LatticePlatform platform;
  private final Mission mission;
  private final Facing facing;

  /** Steps by which the robot is behind the end of its reference. */
  private final int behind;

  private @Nullable Plan shown;
  private @Nullable Plan explained;
  private Optional<Obstruction> obstruction = Optional.empty();
  private Optional<PlannedPath> path = Optional.empty();

  public MissionPolicy(LatticePlatform platform, Mission mission, MissionPilot pilot) {
    super(platform, pilot);
    this.platform = platform;
    this.mission = mission;
    this.pilot = pilot;
    facing = new Facing(platform.kernel.world(), pilot::heading, mission.headingTolerance());
    platform.heed(facing);
    platform.kernel.onSwap(pilot::keepTo);
    behind = (int) Math.ceil(platform.lookAhead() / platform.kernel.lattice().step()) + 1;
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
      pilot.goTo(goal.place(), goal.heading());
    } else if (input instanceof Input.Cancel || input instanceof Input.Halt) {
      pilot.hold();
    }
  }

  @Override
  public void decided(Input.Trigger trigger, Decision decision) {
    if (trigger instanceof Input.Odometry && facing.isAligned()) {
      pilot.aligned(behind);
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A plan is a new object whenever it changes.
  public Optional<PlannedPath> path() {
    Plan plan = pilot.plan().orElse(null);
    if (plan != shown) {
      shown = plan;
      path = Optional.ofNullable(plan).map(found -> pathOf(found.route()));
    }
    return path;
  }

  private PlannedPath pathOf(Route route) {
    Lattice lattice = platform.kernel.lattice();
    List<Double> times = new ArrayList<>();
    List<Pose> poses = new ArrayList<>();
    for (int k = 0; k <= route.length(); k++) {
      LatticeState state = route.state(k);
      Vec2 place = lattice.position(state);
      times.add(state.step * lattice.step() - platform.scheduleOffset());
      poses.add(new Pose(place.x(), place.y(), 0));
    }
    List<Double> arrivals =
        IntStream.range(0, route.arrivals()).mapToObj(k -> times.get(route.stepsTo(k))).toList();
    return new PlannedPath(times, poses, arrivals);
  }

  @Override
  public Optional<Reason> notice() {
    return pilot
        .outOfReach()
        .map(
            goal ->
                new Notice(
                    Reason.Level.WARN, "the goal " + goal + " is out of reach" + passage(goal)));
  }

  /** The passage that closes the way, which the search for the route has found already. */
  private String passage(Vec2 goal) {
    return pilot
        .plan()
        .map(Plan::obstruction)
        .filter(found -> !found.place().equals(goal))
        .map(found -> ": " + found.cause())
        .orElse("");
  }

  @SuppressWarnings("ReferenceEquality") // A plan is a new object whenever it changes.
  private Optional<Obstruction> obstruction() {
    Plan plan = pilot.plan().orElse(null);
    if (plan != explained) {
      explained = plan;
      obstruction = pilot.explain();
    }
    return obstruction;
  }

  @Override
  public List<String> failures() {
    return obstruction().map(Obstruction::describe).stream().toList();
  }

  @Override
  public void mark(Sketch sketch) {
    obstruction().ifPresent(found -> found.draw(platform.kernel.world(), sketch));
  }

  @Override
  public void summarize(Map<String, Object> figures) {
    figures.put("policy", mission.policy().key());
    if (mission.clearance() > 0) {
      figures.put("clearance_delay", pilot.delay());
    }
  }

  @Override
  public void close() {
    pilot.close();
  }
}
