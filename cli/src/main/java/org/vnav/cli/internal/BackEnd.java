package org.vnav.cli.internal;

import org.vnav.core.InputException;
import org.vnav.ros.internal.cyclone.Cyclone;
import org.vnav.ros.internal.node.Middleware;
import org.vnav.ros.internal.rcl.Rmw;
import org.vnav.ros.internal.rcljava.Workspace;
import picocli.CommandLine.Option;

/** The choice of the way into ROS. */
final class BackEnd {
  @Option(
      names = "--middleware",
      paramLabel = "NAME",
      description =
          "auto (the default): rmw where ROS 2 is sourced, else cyclone. Or rcljava, from a sourced ros2_java workspace.")
  private String name = "auto";

  Middleware middleware() {
    return switch (name) {
      case "auto" -> Rmw.isSourced(System.getenv()) ? new Rmw() : new Cyclone();
      case "rmw" -> new Rmw();
      case "cyclone" -> new Cyclone();
      case "rcljava" -> Workspace.middleware();
      default ->
          throw new InputException(
              "'" + name + "' is not a middleware", "use auto, rmw, cyclone or rcljava");
    };
  }
}
