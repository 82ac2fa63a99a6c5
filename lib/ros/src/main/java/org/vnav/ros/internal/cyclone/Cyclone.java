package org.vnav.ros.internal.cyclone;

import java.util.HashMap;
import java.util.Map;
import org.vnav.core.InputException;
import org.vnav.ros.internal.node.Console;
import org.vnav.ros.internal.node.Middleware;
import org.vnav.ros.internal.node.Transport;

/**
 * The Cyclone DDS back end. The library is loaded by the first connection. Within a process, nodes
 * in one domain share the configuration of the first.
 */
public final class Cyclone implements Middleware {
  private record Domain(int entity, int users) {}

  private static final Map<Integer, Domain> DOMAINS = new HashMap<>();

  private final Map<String, String> environment;

  /** Follows the environment of this process. */
  public Cyclone() {
    this(System.getenv());
  }

  /** Follows the given {@code ROS_*} and {@code CYCLONEDDS_URI} variables. */
  public Cyclone(Map<String, String> environment) {
    this.environment = Map.copyOf(environment);
  }

  /** Stays on the loopback interface, whatever the environment says. */
  public static Cyclone onLoopback(int domain) {
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.remove("CYCLONEDDS_URI");
    environment.put("ROS_LOCALHOST_ONLY", "1");
    environment.put("ROS_DOMAIN_ID", Integer.toString(domain));
    return new Cyclone(environment);
  }

  @Override
  public Transport connect(String namespace, String name, String enclave) {
    Discovery discovery = Discovery.of(environment);
    discovery.warnings().forEach(text -> warn(name, text));
    Console.ERR.flush();
    Participant participant = join(discovery, enclave);
    return new CycloneTransport(
        participant,
        new Graph(participant, namespace, name, discovery.longIds()),
        Unsupported.offersServices(environment),
        text -> warn(name, text));
  }

  private static void warn(String node, String text) {
    Console.ERR.print("[WARN] [" + node + "]: " + text);
  }

  Participant join(Discovery discovery, String enclave) {
    CycloneLibrary.bind(environment);
    int id = discovery.domain();
    synchronized (DOMAINS) {
      Domain domain = DOMAINS.get(id);
      int entity =
          domain == null ? Ddsc.dds_create_domain(id, discovery.config()) : domain.entity();
      if (entity < 0) {
        Console.ERR.flush();
        throw new InputException(
            "Cyclone DDS could not join domain " + id + "; its reason is printed above",
            "check CYCLONEDDS_URI, ROS_DOMAIN_ID and that the network interface is up; if no participant index is free, end some nodes, use another domain, or raise MaxAutoParticipantIndex in CYCLONEDDS_URI");
      }
      DOMAINS.put(id, new Domain(entity, domain == null ? 1 : domain.users() + 1));
    }
    return new Participant(id, enclave, () -> leave(id));
  }

  private static void leave(int id) {
    synchronized (DOMAINS) {
      Domain domain = DOMAINS.remove(id);
      if (domain != null && domain.users() > 1) {
        DOMAINS.put(id, new Domain(domain.entity(), domain.users() - 1));
      } else if (domain != null) {
        Ddsc.dds_delete(domain.entity());
      }
    }
  }
}
