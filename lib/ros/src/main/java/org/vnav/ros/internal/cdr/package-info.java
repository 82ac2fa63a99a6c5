/**
 * Messages on the wire. A Java record is the only description of a type: its CDR codec, its ros2msg
 * text and its type hash are all derived from the record, so they cannot disagree.
 */
@NullMarked
package org.vnav.ros.internal.cdr;

import org.jspecify.annotations.NullMarked;
