/**
 * The navigation node's controller, apart from ROS. A node gets goals, sightings and time-outs in
 * an order that a bag's topics do not preserve, so the controller keeps a journal of its calls,
 * from which a replay repeats them.
 */
@NullMarked
package org.vnav.core.internal.helm;

import org.jspecify.annotations.NullMarked;
