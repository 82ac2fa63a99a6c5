/**
 * The back end for a sourced ROS 2: librcl through JNA, over whichever RMW that selects. Topics
 * carry our own CDR as serialized messages. Services need C structs, which the RMW's own serializer
 * fills and reads, so no message's layout in memory is known here.
 */
@NullMarked
package org.vnav.ros.internal.rcl;

import org.jspecify.annotations.NullMarked;
