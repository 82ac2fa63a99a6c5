package org.vnav.primitives.internal.recorded;

import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.table.MotionPrimitive;

/** A primitive from a node, of which so many steps are done. */
record Underway(PoseNode from, MotionPrimitive move, int done) {}
