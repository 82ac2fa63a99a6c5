/**
 * A world in Gazebo, with stock systems only. The exported files and the node that drives them must
 * agree on every joint, mass and topic, so both take them from {@link Rig}.
 */
@NullMarked
package org.vnav.scenario.internal.gazebo;

import org.jspecify.annotations.NullMarked;
