/**
 * The viability kernel of a differential drive, as commands and nodes find it. {@code
 * docs/reference/differential-drive.md} describes it.
 */
@NullMarked
package org.vnav.primitives.internal;

import org.jspecify.annotations.NullMarked;
