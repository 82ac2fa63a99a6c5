package org.vnav.ros.internal.rcljava.binding;

import java.util.logging.Level;
import java.util.logging.Logger;
import org.ros2.rcljava.RCLJava;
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

  /** Held while a node joins or leaves the one context, which rcl does not guard. */
  private static final Object CONTEXT = new Object();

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
    Node node;
    synchronized (CONTEXT) {
      try {
        RCLJava.rclJavaInit();
        node = RCLJava.createNode(name, namespace, RCLJava.getDefaultContext(), options);
      } catch (Exception e) {
        // The native code throws RCLException, which is checked, without declaring it.
        throw new InputException(
            "rcljava could not start the node: " + e.getMessage(),
            "check RMW_IMPLEMENTATION, ROS_DOMAIN_ID and that the network interface is up");
      }
    }
    return new Rmw()
        .adopt(RCLJava.getDefaultContext().getHandle(), node.getHandle(), () -> dispose(node));
  }

  private static void dispose(Node node) {
    synchronized (CONTEXT) {
      node.dispose();
    }
  }
}
