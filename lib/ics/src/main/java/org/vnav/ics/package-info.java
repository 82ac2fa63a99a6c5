/**
 * The inevitable-collision check for a vehicle of your own. Begin at {@link
 * org.vnav.ics.IcsChecker}.
 */
@NullMarked
package org.vnav.ics;

import org.jspecify.annotations.NullMarked;
