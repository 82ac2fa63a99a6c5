package org.vnav.core.internal.lattice;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.schedule.MoverGroup;
import org.vnav.core.internal.schedule.Timeline;
import org.vnav.core.internal.solver.GroupStates;
import org.vnav.core.internal.solver.KernelStates;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

/**
 * Watches all movers of a kernel. Either they share one {@link #offset}, which shifts the robot's
 * time, or each group takes its own phase from what is seen of it, for which the kernel must be
 * {@linkplain #retiming retimed}. Not thread-safe.
 */
public final class GroupWatch {
  /** Seconds between looks at how far the groups have drifted. Each retiming voids some plans. */
  private static final double REVIEW = 1;

  /**
   * Phases for the kernel to take.
   *
   * @param seconds by which each group is ahead of its schedule
   * @param urgent whether those in use are wrong, and not only less good
   */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  public record Retiming(double[] seconds, boolean urgent) {}

  private final List<MoverGroup> groups;
  private final ScheduleWatch[] watches;
  private final Map<String, Integer> groupOf = new HashMap<>();

  /**
   * For two groups, whether the phase of the first settles that of the second, if they are in step.
   */
  private final boolean[][] settles;

  private double reviewedAt;

  /** For each group, the offset that would fit it better, or NaN. */
  private final double[] better;

  private double[] inUse;

  private GroupWatch(List<MoverGroup> groups, ScheduleWatch[] watches) {
    this.groups = groups;
    this.watches = watches;
    settles = new boolean[watches.length][watches.length];
    for (int a = 0; a < watches.length; a++) {
      for (Obstacle mover : groups.get(a).movers()) {
        groupOf.put(mover.name(), a);
      }
      for (int b = 0; b < watches.length; b++) {
        settles[a][b] = a != b && Timeline.settles(groups.get(a).movers(), groups.get(b).movers());
      }
    }
    inUse = new double[watches.length];

    better = new double[watches.length];
    Arrays.fill(better, Double.NaN);
  }

  /**
   * The watch that suits the states of a kernel on any lattice.
   *
   * @param clockError seconds by which a mover may be off
   * @param observed whether phases are taken from the movers
   * @param phases seconds of the lattice's prefix and cycle
   */
  public static GroupWatch of(
      World world, KernelStates states, double clockError, boolean observed, double phases) {
    if (observed && states.isUnsynchronised()) {
      List<MoverGroup> groups = states.groups().stream().map(GroupStates::group).toList();
      return new GroupWatch(
          groups,
          groups.stream()
              .map(group -> new ScheduleWatch(group.movers(), clockError))
              .toArray(ScheduleWatch[]::new));
    }
    ScheduleWatch[] shared = {new ScheduleWatch(world, clockError, observed, phases)};
    return new GroupWatch(List.of(MoverGroup.whole(world)), shared);
  }

  static GroupWatch of(Kernel kernel, boolean observed) {
    double clock =
        kernel.world().tracking().isPresent()
            ? kernel.margins().clock()
            : ScheduleWatch.DEFAULT_CLOCK_ERROR;
    double phases = kernel.lattice().phases() * kernel.lattice().step();
    return of(kernel.world(), TiledKernel.of(kernel).states(), clock, observed, phases);
  }

  /** As {@link ScheduleWatch#observeAngle}. */
  public void observeAngle(String name, double time, double angle) {
    watches[groupOf.getOrDefault(name, 0)].observeAngle(name, time, angle);
    review(time);
  }

  /** As {@link ScheduleWatch#observeCenter}. */
  public void observeCenter(String name, double time, double x, double y) {
    watches[groupOf.getOrDefault(name, 0)].observeCenter(name, time, x, y);
    review(time);
  }

  private void review(double time) {
    if (watches.length > 1 && Math.abs(time - reviewedAt) >= REVIEW) {
      reviewedAt = time;
      Arrays.setAll(better, group -> watches[group].betterOffset().orElse(Double.NaN));
    }
  }

  /** The group whose watch speaks for one. One that was never seen is trusted to be in step. */
  private int speaker(int group) {
    for (int other = 0; !watches[group].hasSeenAny() && other < watches.length; other++) {
      if (settles[other][group] && watches[other].hasSeenAny()) {
        return other;
      }
    }
    return group;
  }

  /** Seconds to add to the robot's time. With a phase for each group, there are none. */
  public double offset() {
    return watches.length == 1 ? watches[0].offset() : 0;
  }

  /** The phases that the kernel should take now; null if it is to keep those in use. */
  public @Nullable Retiming retiming() {
    boolean wrong = false;
    boolean drifted = false;
    for (int group = 0; watches.length > 1 && group < watches.length; group++) {
      wrong |= watches[speaker(group)].offset() != inUse[group];
      drifted |= !Double.isNaN(better[group]);
    }
    if (!wrong && !drifted) {
      return null;
    }
    double[] seconds = new double[watches.length];
    for (int group = 0; group < seconds.length; group++) {
      int speaker = speaker(group);
      seconds[group] =
          wrong || Double.isNaN(better[speaker]) ? watches[speaker].offset() : better[speaker];
    }
    return new Retiming(seconds, wrong);
  }

  /** Says whether the kernel has taken a retiming. An urgent one must be taken. */
  public void tried(Retiming retiming, boolean taken) {
    Arrays.fill(better, Double.NaN);
    if (taken) {
      inUse = retiming.seconds;
      for (int group = 0; group < watches.length; group++) {
        watches[group].take(inUse[group]);
      }
    }
  }

  /** Whether a mover was last seen off its schedule, or a phase is not known yet. */
  public boolean offSchedule() {
    for (int group = 0; group < watches.length; group++) {
      if (watches[speaker(group)].offSchedule()) {
        return true;
      }
    }
    return false;
  }

  /** One line for diagnostics: the groups that are off schedule, or else all. */
  public String describe() {
    if (watches.length == 1) {
      return watches[0].describe();
    }
    return IntStream.range(0, watches.length)
        .filter(group -> !offSchedule() || watches[speaker(group)].offSchedule())
        .mapToObj(group -> groups.get(group).names() + ": " + describe(group))
        .collect(Collectors.joining("; "));
  }

  private String describe(int group) {
    if (speaker(group) != group) {
      return "never observed, and taken to be in step with " + groups.get(speaker(group)).names();
    }
    return watches[group].hasSeenAny()
        ? watches[group].describe()
        : "never observed, so the phase is not known";
  }
}
