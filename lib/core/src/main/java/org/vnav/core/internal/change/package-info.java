/**
 * A map and still obstacles that change while the robot runs.
 *
 * <p>A kernel takes time to compute, and the pipeline has no clock. So a change is one input, and
 * the end of its computation is another. Even then the new kernel is only a candidate: the robot
 * may already be in a state that it does not hold. {@code docs/reference/changes.md} has the
 * argument.
 */
@NullMarked
package org.vnav.core.internal.change;

import org.jspecify.annotations.NullMarked;
