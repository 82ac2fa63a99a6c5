/**
 * The tube around a differential drive's reference. No feedback can bound its sideways error for
 * ever, since that is corrected only while rolling. So the true state is enclosed on line, and each
 * command is checked against the tube before it is sent. {@code docs/methods/differential-tube.md}
 * has the argument.
 */
@NullMarked
package org.vnav.primitives.internal.tube;

import org.jspecify.annotations.NullMarked;
