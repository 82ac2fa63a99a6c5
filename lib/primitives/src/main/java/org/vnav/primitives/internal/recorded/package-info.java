/**
 * Compares a recorded motion and its commands with the kernel. A recording does not hold the
 * reference, so any viable primitive that fits stands in for it. This explains a run, and no
 * promise rests on it.
 */
@NullMarked
package org.vnav.primitives.internal.recorded;

import org.jspecify.annotations.NullMarked;
