package org.vnav.core.internal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import org.vnav.core.internal.option.Option;
import org.vnav.core.internal.pipeline.Pipeline;

/**
 * A pipeline that is made from options alone, with no world, and runs as a node of its own. To add
 * one, list a public class in {@code META-INF/services/org.vnav.core.internal.method.Preset}.
 */
public interface Preset {
  /** The node's name. */
  String name();

  List<Option<?>> options();

  /** The options that bear on the pipeline under some settings. */
  default List<Option<?>> inUse(Map<String, String> settings) {
    return options();
  }

  Pipeline pipeline(Map<String, String> settings);

  static List<Preset> all() {
    List<Preset> all = new ArrayList<>();
    ServiceLoader.load(Preset.class, Preset.class.getClassLoader()).forEach(all::add);
    return all;
  }

  static Optional<Preset> named(String name) {
    return all().stream().filter(preset -> preset.name().equals(name)).findFirst();
  }
}
