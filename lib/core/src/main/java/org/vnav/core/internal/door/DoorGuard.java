package org.vnav.core.internal.door;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.vnav.core.Promise;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Guard;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Lookout;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.Piecewise;
import org.vnav.core.internal.pipeline.PlannedPath;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.internal.pipeline.Trajectory;
import org.vnav.core.world.World;

/**
 * Certifies a motion that is in each doorway only while the door's reports prove it clear, and that
 * ends at rest outside them all. So the robot enters only with a way through or back in hand. Not
 * thread-safe.
 */
final class DoorGuard implements Guard<Trajectory>, Lookout {
  /** Seconds by which time may seem to go back before it counts as another clock. */
  private static final double REORDERING = 0.25;

  private final Map<String, DoorVisit> byName = new LinkedHashMap<>();
  private final Collection<DoorVisit> visits = byName.values();

  private double now = Double.NEGATIVE_INFINITY;

  /** Metres by which the robot may be off its reference, as the last motion said. */
  private double tube;

  private @Nullable Pose measured;
  private @Nullable PlannedPath route;

  private DoubleSupplier offset = () -> 0;

  /** The offset at which the last motion was committed; NaN if the clock has gone back since. */
  private double committedOffset;

  DoorGuard(World world, List<Door> doors) {
    doors.forEach(door -> byName.put(door.name(), new DoorVisit(door, world)));
  }

  @Override
  public Promise promise() {
    return new Promise(
        "door guard",
        "no door touches the robot while each keeps its stays_open and closing_delay, and its"
            + " reports are true and stamped within clock_error");
  }

  @Override
  public Set<Class<? extends Input>> reads() {
    return Set.of(Input.DoorReport.class);
  }

  @Override
  public void clock(DoubleSupplier scheduleOffset) {
    offset = scheduleOffset;
  }

  @Override
  public void observe(Input input) {
    if (input instanceof Input.DoorReport report && byName.containsKey(report.door())) {
      tick(report.now());
      Objects.requireNonNull(byName.get(report.door())).reports.take(report);
    } else if (input instanceof Input.Trigger trigger) {
      tick(trigger.now());
      if (input instanceof Input.Odometry odometry) {
        State state = odometry.state();
        measured = new Pose(state.x, state.y, state.heading);
      }
    } else if (input instanceof Input.Goal
        || input instanceof Input.Cancel
        || input instanceof Input.Halt
        || input instanceof Input.WorldChange
        || input instanceof Input.KernelReady) {
      // The route may no longer be the one that the policy means.
      visits.forEach(visit -> visit.route(null, 0));
    }
  }

  private void tick(double time) {
    if (time < now - REORDERING) {
      visits.forEach(DoorVisit::forget);
      committedOffset = Double.NaN;
      now = time;
    } else if (time > now) {
      now = time;
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A path is a new object whenever it changes.
  public @Nullable Reason hold(Trajectory start, Policy<?> policy) {
    tube = start.deviation();
    PlannedPath planned = policy.path().orElse(null);
    if (planned != route) {
      route = planned;
      visits.forEach(visit -> visit.route(planned, tube));
    }
    Reason why = null;
    for (DoorVisit visit : visits) {
      if (visit.holds(now)) {
        Reason.Level level = visit.reports.isAmiss(now) ? Reason.Level.WARN : Reason.Level.OK;
        why = new Notice(level, visit.describe(now));
      }
    }
    return why;
  }

  private static List<Segment> pieces(Trajectory motion) {
    return ((Piecewise) motion).pieces();
  }

  private static Pose end(List<Segment> pieces) {
    Segment last = pieces.get(pieces.size() - 1);
    return last.poseAt(last.end());
  }

  @Override
  public boolean permits(Trajectory motion) {
    tube = motion.deviation();
    return pieces(motion).stream().allMatch(this::admits);
  }

  @Override
  public boolean certifies(Trajectory motion) {
    return permits(motion) && motion.endsAtRest() && allowsRest(motion.end(), end(pieces(motion)));
  }

  @Override
  public void committed(Trajectory motion) {
    List<Segment> pieces = pieces(motion);
    for (DoorVisit visit : visits) {
      visit.committed(pieces, end(pieces), tube, offset.getAsDouble());
    }
    committedOffset = offset.getAsDouble();
  }

  /** No report can take back what the bounds have proved, unless it shows them to be wrong. */
  @Override
  public boolean holds(Trajectory start, boolean certified) {
    return certified && committedOffset == offset.getAsDouble() && trapped().isEmpty();
  }

  private Optional<String> trapped() {
    return visits.stream()
        .filter(visit -> visit.isOccupied(now))
        .flatMap(visit -> visit.reports.breach().stream())
        .findFirst();
  }

  @Override
  public @Nullable Reason concern() {
    return trapped().map(breach -> new Notice(Reason.Level.ERROR, breach)).orElse(null);
  }

  @Override
  public void decided(Input.Trigger trigger, Decision decision) {
    for (DoorVisit visit : visits) {
      visit.decided(now, measured != null && visit.doorway.gap(measured, 0) <= 0);
    }
  }

  @Override
  public void ask(Set<String> doors) {
    visits.stream().filter(DoorVisit::asks).forEach(visit -> doors.add(visit.door.name()));
  }

  @Override
  public boolean admits(Segment segment) {
    for (DoorVisit visit : visits) {
      if (!visit.admits(segment, now, tube, offset.getAsDouble())) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean allowsRest(double time, Pose pose) {
    return visits.stream().allMatch(visit -> visit.allowsRest(pose, tube));
  }

  /** A plan leads through a closed door, which is how the robot comes to ask. */
  @Override
  public double cost(Segment segment, boolean imminent) {
    return 0;
  }

  @Override
  public List<Disc> obstacles() {
    return List.of();
  }

  /** What stands in a doorway that is proved clear is not the door. */
  @Override
  public boolean explains(double time, double x, double y, double within) {
    return visits.stream()
        .anyMatch(
            visit -> time >= visit.reports.clearUntil() && visit.doorway.isNear(x, y, within));
  }

  @Override
  public Optional<String> hindrance(Vec2 place) {
    return visits.stream()
        .filter(visit -> visit.isHeldUp(now))
        .map(visit -> visit.describe(now))
        .findFirst();
  }

  @Override
  public Optional<String> detail(Reason reason) {
    return hindrance(Vec2.ZERO).filter(text -> !reason.text().startsWith("waiting for the door"));
  }

  @Override
  public void describe(Map<String, String> values) {
    Set<String> asked = new LinkedHashSet<>();
    ask(asked);
    values.put("doors_asked", String.join(", ", asked));
  }

  @Override
  public List<String> failures() {
    return visits.stream().flatMap(visit -> visit.reports.breach().stream()).toList();
  }
}
