/** The feedback that holds a real robot near its reference, and the proof's bounds on it. */
@NullMarked
package org.vnav.core.internal.tracking;

import org.jspecify.annotations.NullMarked;
