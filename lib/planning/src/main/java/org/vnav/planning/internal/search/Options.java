package org.vnav.planning.internal.search;

import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.vnav.core.InputException;
import org.vnav.planning.Planner;

/**
 * How to search.
 *
 * @param dual whether a second tree grows back from the goal
 * @param filter used by {@code blossom-vf} alone
 * @param endsViable whether a plan must end in a state from which the agent can go on
 * @param adapts false to believe the filter until the search stalls, as the thesis does
 * @param interrupted asked now and then; true ends the search
 */
public record Options(
    Planner.Algorithm algorithm,
    boolean dual,
    Growth growth,
    Filter filter,
    boolean endsViable,
    boolean adapts,
    long seed,
    long maxIterations,
    BooleanSupplier interrupted) {
  public static final long USUAL_ITERATIONS = 300_000;

  /** One step or as many as help: first towards a random target, then towards the other tree. */
  public enum Growth {
    EXT_EXT(false, false),
    EXT_CON(false, true),
    CON_EXT(true, false),
    CON_CON(true, true);

    final boolean exploring;
    final boolean seeking;

    Growth(boolean exploring, boolean seeking) {
      this.exploring = exploring;
      this.seeking = seeking;
    }
  }

  /** Two trees that extend, as in the thesis. */
  public static Options of(Planner.Algorithm algorithm, Filter filter, long seed) {
    return new Options(
        algorithm, true, Growth.EXT_EXT, filter, true, true, seed, USUAL_ITERATIONS, () -> false);
  }

  public Options withShape(boolean twoTrees, Growth other) {
    return new Options(
        algorithm, twoTrees, other, filter, endsViable, adapts, seed, maxIterations, interrupted);
  }

  public Options withLimit(long iterations, BooleanSupplier stop) {
    return new Options(algorithm, dual, growth, filter, endsViable, adapts, seed, iterations, stop);
  }

  public Options endingViable(boolean viable) {
    return new Options(
        algorithm, dual, growth, filter, viable, adapts, seed, maxIterations, interrupted);
  }

  public Options adapting(boolean adaptive) {
    return new Options(
        algorithm, dual, growth, filter, endsViable, adaptive, seed, maxIterations, interrupted);
  }

  /** A constant as users write it, such as {@code blossom-vf}. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static List<String> words(Class<? extends Enum<?>> type) {
    return Stream.of(type.getEnumConstants()).map(Options::word).toList();
  }

  public static <E extends Enum<E>> E parse(Class<E> type, String word) {
    int index = words(type).indexOf(word.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(
          "'" + word + "' is not known", "use one of " + String.join(", ", words(type)));
    }
    return type.getEnumConstants()[index];
  }
}
