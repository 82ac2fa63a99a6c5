/**
 * Judges a recording. The danger is a bag that looks safe because the bad moment is not in it, so
 * whatever is missing or cannot be checked is part of the verdict.
 */
@NullMarked
package org.vnav.recording.internal.validate;

import org.jspecify.annotations.NullMarked;
