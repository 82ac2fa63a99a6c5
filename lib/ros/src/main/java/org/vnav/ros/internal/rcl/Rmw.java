package org.vnav.ros.internal.rcl;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import com.sun.jna.StringArray;
import java.util.Map;
import org.vnav.core.InputException;
import org.vnav.ros.internal.node.Middleware;
import org.vnav.ros.internal.node.Transport;

/**
 * Joins the graph through librcl. Each node has a context of its own, and rcl and the RMW read
 * their settings from this process's environment, as for any other node.
 */
public final class Rmw implements Middleware {
  private final RosInstall install = new RosInstall(System.getenv());

  /** Whether an environment has a ROS 2 sourced. */
  public static boolean isSourced(Map<String, String> environment) {
    return new RosInstall(environment).find("rcl").isPresent();
  }

  @Override
  public Transport connect(String namespace, String name, String enclave) {
    install.bind();
    Memory context = Librcl.struct();
    Memory node = Librcl.struct();
    synchronized (Rmw.class) {
      begin(context, name, enclave);
      Memory options = Librcl.struct(Librcl.rcl_node_get_default_options().words);
      if (Librcl.rcl_node_init(node, name, namespace, context, options) != Librcl.OK) {
        InputException failure = cannotJoin();
        end(context);
        throw failure;
      }
    }
    return new RclTransport(
        install,
        context,
        node,
        () -> {
          synchronized (Rmw.class) {
            Librcl.succeeded(Librcl.rcl_node_fini(node));
            end(context);
          }
        });
  }

  /**
   * A connection through a node that another client library has made.
   *
   * @param context the address of its rcl_context_t
   * @param node the address of its rcl_node_t
   * @param dispose ends that node, once all that was opened on it has been closed
   */
  public Transport adopt(long context, long node, Runnable dispose) {
    install.bind();
    return new RclTransport(install, new Pointer(context), new Pointer(node), dispose);
  }

  private static void begin(Memory context, String name, String enclave) {
    String[] words = {name, "--ros-args", "--enclave", enclave};
    Memory options = Librcl.struct();
    Librcl.check(
        Librcl.rcl_init_options_init(options, Librcl.rcutils_get_default_allocator()), "start");
    try {
      if (Librcl.rcl_init(words.length, new StringArray(words), options, context) != Librcl.OK) {
        throw cannotJoin();
      }
    } finally {
      Librcl.succeeded(Librcl.rcl_init_options_fini(options));
    }
  }

  private static void end(Memory context) {
    Librcl.succeeded(Librcl.rcl_shutdown(context));
    Librcl.succeeded(Librcl.rcl_context_fini(context));
  }

  private static InputException cannotJoin() {
    String cause = Librcl.takeError();
    return new InputException(
        Librcl.rmw_get_implementation_identifier() + " could not start the node: " + cause,
        "check ROS_DOMAIN_ID, the ROS_SECURITY variables, the RMW's own settings and that the"
            + " network interface is up");
  }
}
