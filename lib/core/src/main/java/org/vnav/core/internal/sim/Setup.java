package org.vnav.core.internal.sim;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.vnav.core.InputException;
import org.vnav.core.internal.Text;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;

/**
 * What a user asks of a method.
 *
 * @param unguarded whether to drive with the method's protection off, to show what it prevents
 * @param settings values by {@link Setting#key}
 * @param precomputed what need not be worked out again, such as a kernel from a file
 * @param log takes lines of progress
 */
public record Setup(
    World world,
    long seed,
    boolean unguarded,
    Map<String, String> settings,
    List<Object> precomputed,
    Consumer<String> log) {
  /** A guarded run with seed 0 and default settings. */
  public static Setup of(World world) {
    return new Setup(world, 0, false, Map.of(), List.of(), line -> {});
  }

  public Setup withWorld(World other) {
    return new Setup(other, seed, unguarded, settings, precomputed, log);
  }

  public Setup withSeed(long other) {
    return new Setup(world, other, unguarded, settings, precomputed, log);
  }

  public Setup withoutGuard() {
    return new Setup(world, seed, true, settings, precomputed, log);
  }

  public Setup withSetting(String key, String value) {
    Map<String, String> more = new LinkedHashMap<>(settings);
    more.put(key, value);
    return new Setup(world, seed, unguarded, more, precomputed, log);
  }

  public Setup withPrecomputed(Object result) {
    List<Object> more = new ArrayList<>(precomputed);
    more.add(result);
    return new Setup(world, seed, unguarded, settings, more, log);
  }

  public <T> Optional<T> precomputed(Class<T> type) {
    return precomputed.stream().filter(type::isInstance).map(type::cast).findFirst();
  }

  /** The world's mission, for a method that cannot do without. */
  public Mission mission() {
    return world
        .mission()
        .orElseThrow(
            () ->
                new InputException(
                    "the world has no mission, so the robot has nowhere to start",
                    "add one, such as mission: {start: {position: [1, 1]}, goals: [[4, 2]]}"));
  }

  /** A setting's value, checked against its choices. */
  public String text(Setting setting) {
    String value = settings.getOrDefault(setting.key(), setting.byDefault());
    if (!setting.choices().isEmpty() && !setting.choices().contains(value)) {
      throw refusal(setting, value, "use one of " + String.join(", ", setting.choices()));
    }
    return value;
  }

  /** A setting's value as a number between two bounds, both included. */
  public double number(Setting setting, double least, double most) {
    String value = text(setting);
    String remedy = "give a number from " + Text.number(least) + " to " + Text.number(most);
    double number;
    try {
      number = new BigDecimal(value).doubleValue();
    } catch (NumberFormatException e) {
      throw refusal(setting, value, remedy);
    }
    if (number < least || number > most) {
      throw refusal(setting, value, remedy);
    }
    return number;
  }

  private static InputException refusal(Setting setting, String value, String remedy) {
    return new InputException(setting.key() + " cannot be '" + value + "'", remedy);
  }
}
