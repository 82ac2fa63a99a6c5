/**
 * A controller is a function of state and time that gives a command and its reason. The simulator,
 * the ROS node and bag replay all call the same one. States and commands are reused, so that a
 * control loop allocates nothing.
 */
@NullMarked
package org.vnav.core.control;

import org.jspecify.annotations.NullMarked;
