/** The lidar method in the simulator: motors, rays and what the report shows. */
@NullMarked
package org.vnav.lidar.internal.sim;

import org.jspecify.annotations.NullMarked;
