package org.vnav.core.internal.change;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.control.Reason;
import org.vnav.core.geometry.Box;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.pipeline.WorldUpdates;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/**
 * Works out a kernel for each state of the world, one at a time, and holds it until the platform
 * can take it. Changes that come meanwhile are gathered into the next. Not thread-safe.
 *
 * @param <K> a kernel, with whatever else is too slow to make in a control loop
 */
public final class KernelUpdates<K> implements WorldUpdates {

  private static final Reason COMPUTING =
      new Notice(
          Reason.Level.WARN,
          "the world has changed: following the backup until the new kernel is in use");
  private static final Reason REFUSED =
      new Notice(
          Reason.Level.ERROR,
          "the world has changed, and the robot is not viable in it: following the backup");

  /** Makes the kernel of a changed world from that of an earlier one. Any thread may call it. */
  public interface Solving<K> {
    K update(K earlier, World changed, int threads);
  }

  private record Version<K>(StillLayout layout, K kernel) {}

  private final World world;
  private final boolean sighted;
  private final Solving<K> solving;
  private final Planning planning;

  /** The layout as it was last told, and the last for which a computation was begun. */
  private StillLayout told;

  private StillLayout begun;
  private Version<K> inUse;

  /** The newest that has been computed. It is a candidate unless it is in use. */
  private Version<K> newest;

  private @Nullable FutureTask<Version<K>> work;
  private boolean handedOut;
  private boolean outdone;
  private boolean refused;
  private @Nullable Reason failure;
  private long swaps;

  /** Starts from the kernel of a world as it was read. */
  public KernelUpdates(World world, K kernel, Solving<K> solving, Planning planning) {
    this.world = world;
    this.solving = solving;
    sighted = world.rules().stream().anyMatch(Rule.Sight.class::isInstance);
    this.planning = planning;
    told = StillLayout.of(world);
    begun = told;
    inUse = new Version<>(told, kernel);
    newest = inUse;
  }

  /** Whether the method with a name drives a platform that follows a kernel, and so its updates. */
  public static boolean isOfferedBy(String method) {
    return Set.of("kernel", "kernel_ics", "combined").contains(method);
  }

  /** Takes every input, ahead of any decision on it. */
  public void observe(Input input) {
    if (input instanceof Input.WorldChange change) {
      StillLayout changed = told.after(change);
      told = changed.equals(told) ? told : changed;
      outdone = isOutdone();
    } else if (input instanceof Input.KernelReady) {
      collect();
    } else if (input instanceof Input.Trigger && work == null && !isSame(told, begun)) {
      begin();
    }
  }

  @SuppressWarnings("ReferenceEquality") // Each is a new object whenever it changes.
  private static boolean isSame(Object one, Object other) {
    return one == other;
  }

  private void begin() {
    StillLayout layout = told;
    K earlier = newest.kernel;
    begun = layout;
    handedOut = false;
    work =
        new FutureTask<>(
            () ->
                new Version<>(
                    layout, solving.update(earlier, layout.in(world), planning.threads())));
    if (planning.lead() == 0) {
      collect();
    }
  }

  private void collect() {
    FutureTask<Version<K>> done = work;
    work = null;
    if (done != null) {
      done.run(); // Does nothing if it has run in the background.
      try {
        newest = Workers.await(done);
        outdone = isOutdone();
        failure = null;
      } catch (RuntimeException | OutOfMemoryError e) {
        failure =
            new Notice(
                Reason.Level.ERROR,
                "the world has changed, and its kernel could not be computed: following the backup ("
                    + (e instanceof InputException bad ? bad.problem() : e)
                    + ")");
      }
    }
  }

  @Override
  public void setObstacles(String source, List<Obstacle> obstacles) {
    observe(new Input.StillObstacles(0, source, obstacles));
  }

  @Override
  public Optional<Runnable> takeWork() {
    Optional<Runnable> due = handedOut ? Optional.empty() : Optional.ofNullable(work);
    handedOut = true;
    return due;
  }

  /** The kernel that waits to be swapped in, if any. */
  public @Nullable K candidate() {
    return isSame(newest, inUse) || outdone ? null : newest.kernel;
  }

  /** Whether the newest kernel may lack something that the robot minds now, and still must. */
  private boolean isOutdone() {
    return !isSame(newest, inUse)
        && !isSame(newest.layout, told)
        && inUse.layout.addsTo(newest.layout, world.bounds())
        && told.addsTo(newest.layout, world.bounds());
  }

  /** Says whether the platform has taken the candidate, or has found that it cannot yet. */
  public void tried(boolean taken) {
    refused = !taken;
    if (taken) {
      inUse = newest;
      swaps++;
    }
  }

  /**
   * Why the robot must follow its backup; null if its policy may go on.
   *
   * @param reach metres around its place in which a change could matter before the swap. Where
   *     things move, it may be committed to a way of any length, and this does not count.
   */
  public @Nullable Reason hold(double x, double y, double reach) {
    if (failure != null || refused) {
      return failure != null ? failure : REFUSED;
    }
    if (isSame(told, inUse.layout)) {
      return null;
    }
    if (sighted) {
      // A shadow reaches far, and a rule may need one as much as fear it.
      return COMPUTING;
    }
    Box area =
        world.movers().isEmpty() && Double.isFinite(x + y + reach)
            ? Box.of(x - reach, y - reach, x + reach, y + reach)
            : world.bounds();
    return told.addsTo(inUse.layout, area) ? COMPUTING : null;
  }

  /** Of a decision's own reason and that of a hold, the one to give. */
  public static Reason graver(Reason own, @Nullable Reason hold) {
    return hold != null && own.level() != Reason.Level.ERROR ? hold : own;
  }

  /** Adds to the values on {@code /diagnostics}. */
  public void describe(Map<String, String> values) {
    values.put("kernel_swaps", Long.toString(swaps));
    values.put("kernel_up_to_date", Boolean.toString(isSame(told, inUse.layout)));
  }

  /** Adds to a run's figures, if the world has changed. */
  public void summarize(Map<String, Object> figures) {
    if (swaps > 0) {
      figures.put("kernel_swaps", swaps);
    }
  }

  /** Why a run that ends now is not good. */
  public List<String> failures() {
    return failure != null
        ? List.of(failure.text())
        : refused ? List.of(REFUSED.text()) : List.of();
  }
}
