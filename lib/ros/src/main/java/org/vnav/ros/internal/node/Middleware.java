package org.vnav.ros.internal.node;

/** A back end: the way into a ROS graph. */
public interface Middleware {
  /**
   * Puts a node in the graph.
   *
   * @throws org.vnav.core.InputException if the back end is not installed or is wrongly configured
   */
  Transport connect(String namespace, String name, String enclave);
}
