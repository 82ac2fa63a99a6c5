package org.vnav.scenario.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.vnav.ros.internal.node.MemoryBus;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.RosArguments;

/** A world with every kind of obstacle and awkward names, and nodes to play it. */
public final class Fixtures {
  public static final String WORLD =
      """
      bounds: {min: [0, 0], max: [12, 7]}
      robot: {radius: 0.2, max_acceleration: 1, max_speed: 1.5}
      lattice: {step: 0.25}
      obstacles:
        - {name: world, box: {min: [3, 0], max: [4, 3]}}
        - {name: '<a & "b">::__é__', polygon: [[9, 0], [11, 0], [11, 2], [10, 0.5]]}
        - name: 1door
          box: {min: [5, 3.45], max: [7, 3.55]}
          motion: {rotate: {center: [6, 3.5], period: -8}}
        - name: door-2
          polygon: [[9, 5], [10, 6], [9.5, 6.5], [8.5, 5.5]]
          motion: {rotate: {center: [9, 5], period: 16}}
        - name: robot
          disc: {center: [1, 1], radius: 0.25}
          motion: {waypoints: [[0, 0.5, 0], [2, 0.5, 2], [4, 1.5, 2], [6, 0.5, 0]], loop: true}
      rules:
        - stay_hidden: {observer: robot, range: 2}
        - speed_limit: {disc: {center: [11, 6], radius: 0.5}, max: 0.5}
      mission:
        start: {position: [1, 6], velocity: [0.5, 0]}
      """;

  private Fixtures() {}

  public static Path save(Path folder, String world) {
    try {
      return Files.writeString(folder.resolve("world.yaml"), world);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Node open(MemoryBus bus, String name, String... parameters) {
    List<String> words = new ArrayList<>(List.of("--ros-args", "--log-level", "fatal"));
    for (String parameter : parameters) {
      words.addAll(List.of("-p", parameter));
    }
    return Node.open(name, RosArguments.parse(words), bus);
  }
}
