/**
 * The parts of the rcljava back end that compile without ROS: finding it, and copying messages to
 * and from ros2_java's generated classes. The rest is in {@code lib/rcljava}.
 */
@NullMarked
package org.vnav.ros.internal.rcljava;

import org.jspecify.annotations.NullMarked;
