package org.vnav.ros.internal.cyclone;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.vnav.core.InputException;

/** The ROS environment variables that this back end cannot follow. None is ignored in silence. */
final class Unsupported {
  /** Middlewares that speak DDS on the wire, by a word of their names. */
  private static final List<String> DDS =
      List.of("cyclonedds", "fastrtps", "fastdds", "connext", "gurumdds");

  /** What would do as these ask. */
  static final String SOURCE = "source ROS 2, and use --middleware rmw";

  private static final List<String> FAST_DDS =
      List.of(
          "FASTRTPS_DEFAULT_PROFILES_FILE",
          "FASTDDS_DEFAULT_PROFILES_FILE",
          "FASTDDS_ENVIRONMENT_FILE",
          "FASTDDS_BUILTIN_TRANSPORTS",
          "RMW_FASTRTPS_USE_QOS_FROM_XML",
          "RMW_FASTRTPS_PUBLICATION_MODE",
          "ROS_SUPER_CLIENT");

  private Unsupported() {}

  /** Another RMW's clients would match a service, and then wait for ever for its reply. */
  static boolean offersServices(Map<String, String> environment) {
    String middleware = environment.getOrDefault("RMW_IMPLEMENTATION", "");
    return middleware.isBlank() || middleware.contains("cyclonedds");
  }

  /**
   * A warning for each variable that asks for what is not supported.
   *
   * @throws InputException if the variables forbid a node without security
   */
  static List<String> in(Map<String, String> environment) {
    if (environment.getOrDefault("ROS_SECURITY_STRATEGY", "").strip().equalsIgnoreCase("Enforce")) {
      throw new InputException(
          "ROS_SECURITY_STRATEGY",
          "it is Enforce, but SROS 2 security is not supported, so this node would run unsecured",
          SOURCE + "; or unset it, if an unsecured node is acceptable on this network");
    }
    List<String> warnings = new ArrayList<>();
    if (environment.getOrDefault("ROS_SECURITY_ENABLE", "").equalsIgnoreCase("true")) {
      warnings.add("ROS_SECURITY_ENABLE is not supported: this node runs unsecured");
    }
    if (!environment.getOrDefault("ROS_DISCOVERY_SERVER", "").isBlank()) {
      warnings.add(
          "ROS_DISCOVERY_SERVER is not supported: nodes that use the server will not hear this"
              + " one; put them on simple discovery, and list other hosts in ROS_STATIC_PEERS");
    }
    String middleware = environment.getOrDefault("RMW_IMPLEMENTATION", "");
    if (!middleware.isBlank() && DDS.stream().noneMatch(middleware::contains)) {
      warnings.add(
          "RMW_IMPLEMENTATION="
              + middleware
              + " is not supported: this node speaks DDS, so nodes on that middleware will not"
              + " hear it; run them on rmw_cyclonedds_cpp or rmw_fastrtps_cpp");
    } else if (!offersServices(environment)) {
      warnings.add(
          "RMW_IMPLEMENTATION="
              + middleware
              + " is not supported for services: topics work, but this node offers no parameter services and no actions");
    }
    for (String name : FAST_DDS) {
      if (!environment.getOrDefault(name, "").isBlank()) {
        warnings.add(name + " is not supported: give this node's settings in CYCLONEDDS_URI");
      }
    }
    return warnings.stream().map(text -> text + "; to have it heeded, " + SOURCE).toList();
  }
}
