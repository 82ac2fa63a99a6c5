package org.vnav.cli.internal;

import org.vnav.core.InputException;
import org.vnav.ros.internal.cyclone.Cyclone;
import org.vnav.ros.internal.node.Middleware;
import org.vnav.ros.internal.rcljava.Workspace;
import picocli.CommandLine.Option;

/** The choice of the way into ROS. */
final class BackEnd {
  @Option(
      names = "--middleware",
      paramLabel = "NAME",
      description = "cyclone (the default), or rcljava from a sourced ros2_java workspace.")
  private String name = "cyclone";

  Middleware middleware() {
    return switch (name) {
      case "cyclone" -> new Cyclone();
      case "rcljava" -> Workspace.middleware();
      default ->
          throw new InputException("'" + name + "' is not a middleware", "use cyclone or rcljava");
    };
  }
}
