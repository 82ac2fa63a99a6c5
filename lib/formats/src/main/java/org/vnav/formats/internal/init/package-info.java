/** Writes a first world file from a user's own map or Gazebo world. */
@NullMarked
package org.vnav.formats.internal.init;

import org.jspecify.annotations.NullMarked;
