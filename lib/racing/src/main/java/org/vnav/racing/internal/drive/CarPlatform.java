package org.vnav.racing.internal.drive;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.State;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Platform;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.racing.internal.car.Car;
import org.vnav.racing.internal.car.Trims;

/** What the race car's platforms share. */
public abstract class CarPlatform implements Platform<TrimPlan> {
  final Trims trims;
  private final Function<State, Optional<String>> whyNoStart;
  private @Nullable State start;

  /** The plan that was committed last. */
  @Nullable TrimPlan plan;

  CarPlatform(Trims trims, Function<State, Optional<String>> whyNoStart) {
    this.trims = trims;
    this.whyNoStart = whyNoStart;
  }

  @Override
  public void observe(Input input) {
    if (start == null && input instanceof Input.Odometry first) {
      start = new State(1).set(first.state());
    }
  }

  @Override
  public final boolean backups(TrimPlan motion, Predicate<TrimPlan> taken) {
    return taken.test(motion);
  }

  @Override
  public final void follow(TrimPlan committed) {
    plan = committed;
  }

  /** The start at a {@link Car}'s pose, with the trim nearest to its velocities that has a move. */
  final Optional<TrimPlan> joinable(double[] s, Shield<TrimPlan> shield) {
    return IntStream.range(0, trims.count())
        .mapToObj(trim -> TrimPlan.at(Waypoint.of(trims, s[Car.X], s[Car.Y], s[Car.HEADING], trim)))
        .filter(shield::permits)
        .min(
            Comparator.comparingDouble(
                at -> trims.distance(at.start().trim(), s[Car.VX], s[Car.VY], s[Car.OMEGA])));
  }

  /** Metres from the plan at the last decision; empty for a car that is always on it. */
  public OptionalDouble deviation() {
    return OptionalDouble.empty();
  }

  /** The plan whose first segment is being driven; none before the start or while stopping. */
  public final Optional<TrimPlan> plan() {
    return Optional.ofNullable(plan).filter(present -> !present.stops());
  }

  @Override
  public List<String> failures() {
    return Optional.ofNullable(start)
        .flatMap(whyNoStart)
        .map(why -> "the start is not viable: " + why)
        .stream()
        .toList();
  }
}
