/**
 * A ROS 2 node. {@link org.vnav.ros.internal.node.Node} has all the behaviour that ROS users
 * expect, on one thread; a {@link org.vnav.ros.internal.node.Middleware} only carries bytes, so
 * every back end behaves alike.
 */
@NullMarked
package org.vnav.ros.internal.node;

import org.jspecify.annotations.NullMarked;
