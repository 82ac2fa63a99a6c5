package org.vnav.core.internal.sim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.world.World;

/** Finds the method for a world. */
public final class Methods {
  private Methods() {}

  /**
   * The method with a name, or with null the world's default one.
   *
   * @throws InputException if it does not handle the world, or does not know one of the settings
   */
  public static Method choose(Setup setup, @Nullable String name) {
    World world = setup.world();
    List<Method> able = able(world);
    if (able.isEmpty()) {
      throw new InputException(
          "no method handles this world, whose robot is a " + world.robot().model(),
          "check robot.model, or use a build of vnav that has a method for it");
    }
    for (Method method : able) {
      if (name == null || method.name().equals(name)) {
        checkSettings(method, setup);
        return method;
      }
    }
    throw new InputException(
        "'" + name + "' is not a method for this world",
        "use " + able.stream().map(Method::name).collect(Collectors.joining(" or ")));
  }

  /** What a recording is judged against; the world alone if no method handles it. */
  public static Scene scene(World world) {
    List<Method> able = able(world);
    return able.isEmpty() ? Scene.of(world) : able.get(0).scene(world);
  }

  /** The methods that handle a world, the default first. */
  private static List<Method> able(World world) {
    List<Method> able = new ArrayList<>();
    for (Method method : ServiceLoader.load(Method.class, Methods.class.getClassLoader())) {
      boolean minds =
          world.extension(Binding.class).map(b -> b.isMindedBy(method.name())).orElse(true);
      if (minds && method.handles(world)) {
        able.add(method);
      }
    }
    able.sort(Comparator.comparingInt((Method m) -> -m.rank(world)).thenComparing(Method::name));
    return able;
  }

  private static void checkSettings(Method method, Setup setup) {
    List<Setting> known = method.settings(setup.world());
    for (String key : setup.settings().keySet()) {
      if (known.stream().noneMatch(setting -> setting.key().equals(key))) {
        throw new InputException(
            "the method " + method.name() + " has no setting '" + key + "' for this world",
            known.isEmpty()
                ? "leave it out"
                : "use " + known.stream().map(Setting::describe).collect(Collectors.joining("; ")));
      }
    }
    for (Setting setting : known) {
      var unused = setup.text(setting);
    }
  }
}
