/** The kernel, the lidar and tracked obstacles in one shield. */
@NullMarked
package org.vnav.combined.internal;

import org.jspecify.annotations.NullMarked;
