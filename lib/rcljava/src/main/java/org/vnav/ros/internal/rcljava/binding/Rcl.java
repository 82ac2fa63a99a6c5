package org.vnav.ros.internal.rcljava.binding;

import java.util.logging.Level;
import java.util.logging.Logger;
import org.ros2.rcljava.RCLJava;
import org.ros2.rcljava.contexts.Context;
import org.ros2.rcljava.node.Node;
import org.ros2.rcljava.node.NodeOptions;
import org.vnav.core.InputException;
import org.vnav.ros.internal.node.Middleware;
import org.vnav.ros.internal.node.Transport;
import org.vnav.ros.internal.rcl.Rmw;

/**
 * Joins the graph with rcljava's context and node, over the RMW that the environment chooses.
 * Messages go through that node's rcl handle as CDR, since ros2_java's generated classes leak each
 * nested message that they convert.
 */
public final class Rcl implements Middleware {
  /** rcljava logs each native library that it loads. The level lasts while this is referred to. */
  private static final Logger ROOT = Logger.getLogger("");

  public Rcl() {
    ROOT.setLevel(Level.WARNING);
  }

  @Override
  public Transport connect(String namespace, String name, String enclave) {
    if (!enclave.equals("/")) {
      throw new InputException(
          "rcljava cannot be given an enclave", "set ROS_SECURITY_ENCLAVE_OVERRIDE instead");
    }
    NodeOptions options = new NodeOptions().setUseGlobalArguments(false).setEnableRosout(false);
    // Fast DDS allows a context one type for each topic, so nodes must not share one.
    Context context = RCLJava.createContext();
    Node node;
    synchronized (Rcl.class) {
      try {
        context.init();
        node = RCLJava.createNode(name, namespace, context, options);
      } catch (Exception e) {
        // The native code throws RCLException, which is checked, without declaring it.
        throw new InputException(
            "rcljava could not start the node: " + e.getMessage(),
            "check RMW_IMPLEMENTATION, ROS_DOMAIN_ID and that the network interface is up");
      }
    }
    return new Rmw().adopt(context.getHandle(), node.getHandle(), () -> dispose(node, context));
  }

  /** rcl does not guard contexts that begin and end at once. */
  private static synchronized void dispose(Node node, Context context) {
    node.dispose();
    context.dispose();
  }
}
