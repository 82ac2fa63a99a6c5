/**
 * A filter's way of driving where only still obstacles matter: with no reference and no tube, and
 * with a proved stop after each command. docs/methods/differential-tube.md has the argument.
 */
@NullMarked
package org.vnav.primitives.internal.direct;

import org.jspecify.annotations.NullMarked;
