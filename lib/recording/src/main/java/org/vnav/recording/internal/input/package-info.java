/**
 * A bag's topics as typed streams in the order of their stamps. Each stream makes its own pass over
 * the bag, so memory does not depend on how the topics are interleaved.
 */
@NullMarked
package org.vnav.recording.internal.input;

import org.jspecify.annotations.NullMarked;
