/** Finds the rcljava back end, which is in {@code lib/rcljava} since it needs ROS to compile. */
@NullMarked
package org.vnav.ros.internal.rcljava;

import org.jspecify.annotations.NullMarked;
