package org.vnav.core.internal.method;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.UnknownObstacles;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.option.Option;
import org.vnav.core.internal.option.Option.Scope;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.world.World;

/** Finds the method for a world, and checks settings against it. */
public final class Methods {
  private static final String NEEDS_LIDAR =
      "only a double_integrator or a differential_drive with robot.lidar can find obstacles with"
          + " 'known: false'; give it one, or leave that key out";

  private Methods() {}

  public static List<Method> all() {
    List<Method> all = new ArrayList<>();
    ServiceLoader.load(Method.class, Methods.class.getClassLoader()).forEach(all::add);
    return all;
  }

  /**
   * The method with a name, or with null the default for the world and the mode.
   *
   * @throws InputException if it does not handle the world, or would not heed one of the settings
   */
  public static Method choose(Setup setup, @Nullable String name) {
    Method method = find(setup, name);
    for (String key : setup.settings().keySet()) {
      Optional<String> why = whyUnheeded(method, setup, key);
      if (why.isPresent()) {
        throw new InputException(why.get(), remedy(method, setup));
      }
    }
    method.options().forEach(setup::get);
    return method;
  }

  /** The same choice, with the settings unchecked. */
  public static Method find(Setup setup, @Nullable String name) {
    World world = setup.world();
    List<Method> able = able(world);
    if (able.isEmpty()) {
      throw new InputException(
          "no method handles this world, whose robot is a " + world.robot().model(),
          world.extensions(SimulatedBlock.class).stream()
              .findFirst()
              .map(
                  block ->
                      "leave out the block '"
                          + block.key()
                          + "', which no method for that robot can guard")
              .or(() -> world.extension(UnknownObstacles.class).map(block -> NEEDS_LIDAR))
              .orElse("check robot.model, or use a build of vnav that has a method for it"));
    }
    if (name == null) {
      return able.stream().filter(method -> hasMode(method, setup)).findFirst().orElse(able.get(0));
    }
    return able.stream()
        .filter(method -> method.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "'" + name + "' is not a method for this world",
                    "use " + able.stream().map(Method::name).collect(Collectors.joining(" or "))));
  }

  private static boolean hasMode(Method method, Setup setup) {
    if (!setup.filtering() && !CommonOptions.MODE.isGivenIn(setup.settings())) {
      return true;
    }
    String mode = setup.filtering() ? "filter" : "navigate";
    return option(method, CommonOptions.MODE.key())
        .filter(modes -> modes.accepts(mode))
        .isPresent();
  }

  /** A method's option with a spelling. */
  public static Optional<Option<?>> option(Method method, String key) {
    return method.options().stream().filter(option -> option.spellings().contains(key)).findFirst();
  }

  /** Why a setting would have no effect; empty if it has one. */
  public static Optional<String> whyUnheeded(Method method, Setup setup, String key) {
    String lack = "the method " + method.name() + " has no setting '" + key + "'";
    Option<?> option = option(method, key).orElse(null);
    if (option == null) {
      return Optional.of(lack);
    }
    if (option.scope() == Scope.NODE && !setup.overTopics()) {
      return Optional.of(lack + " here: it is for the node");
    }
    return method.whyUnused(option, setup).map(why -> lack + " here: " + why);
  }

  private static String remedy(Method method, Setup setup) {
    List<String> known =
        method.options().stream()
            .filter(option -> whyUnheeded(method, setup, option.key()).isEmpty())
            .map(Option::describe)
            .toList();
    return known.isEmpty() ? "leave it out" : "use " + String.join("; ", known);
  }

  /** A method's environment, with what the world's blocks add to it. */
  public static Environment environment(Method method, Setup setup) {
    Environment whole = method.environment(setup);
    for (SimulatedBlock block : setup.world().extensions(SimulatedBlock.class)) {
      whole = block.simulated(whole, setup);
    }
    for (Environment.Source source : whole.sources()) {
      source.lookAt(whole.scene());
    }
    return whole;
  }

  /** What a recording is judged against; the world alone if no method handles it. */
  public static Scene scene(World world) {
    List<Method> able = able(world);
    return judged(able.isEmpty() ? Scene.of(world) : able.get(0).scene(world), world);
  }

  /** The check of single states that some method has for a world, with no kernel. */
  public static Optional<StateQuery.Promised> query(Setup setup) {
    return setup.world().extensions(GuardedBlock.class).isEmpty()
        ? able(setup.world()).stream().flatMap(method -> method.query(setup).stream()).findFirst()
        : Optional.empty();
  }

  /** A scene with what a world's blocks add to it. */
  public static Scene judged(Scene scene, World world) {
    Scene whole = scene;
    for (SimulatedBlock block : world.extensions(SimulatedBlock.class)) {
      whole = block.judged(whole);
    }
    return whole;
  }

  /** The methods that handle a world, the default first. */
  private static List<Method> able(World world) {
    boolean moreGuards = !world.extensions(GuardedBlock.class).isEmpty();
    boolean unknown = world.extension(UnknownObstacles.class).isPresent();
    return all().stream()
        .filter(method -> !moreGuards || method.takesMoreGuards())
        .filter(method -> !unknown || method.usesLidar(world))
        .filter(
            method ->
                world.extensions(Binding.class).stream()
                    .allMatch(block -> block.isMindedBy(method.name())))
        .filter(method -> method.handles(world))
        .sorted(Comparator.comparingInt((Method m) -> -m.rank(world)).thenComparing(Method::name))
        .toList();
  }
}
