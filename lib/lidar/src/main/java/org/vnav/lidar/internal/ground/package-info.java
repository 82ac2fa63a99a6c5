/**
 * The scan guard of a robot that has a map: what ground the lidar has seen free, in the map's
 * frame.
 */
@NullMarked
package org.vnav.lidar.internal.ground;

import org.jspecify.annotations.NullMarked;
