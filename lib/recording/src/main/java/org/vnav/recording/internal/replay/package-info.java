/**
 * Makes recordings and repeats them. A controller reads no clock, so the same inputs in the same
 * order give the same commands to the last bit; a recording has to hold every one of those inputs.
 */
@NullMarked
package org.vnav.recording.internal.replay;

import org.jspecify.annotations.NullMarked;
