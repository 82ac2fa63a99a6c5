/**
 * Eclipse Cyclone DDS 0.10 through JNA, speaking as rmw_cyclonedds does. Type descriptors are built
 * at run time, so there is no C code, and no Cyclone thread ever calls into Java.
 */
@NullMarked
package org.vnav.ros.internal.cyclone;

import org.jspecify.annotations.NullMarked;
