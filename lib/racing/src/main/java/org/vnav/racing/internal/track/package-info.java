/** A closed track, progress along it, and what a world file says about a race. */
@NullMarked
package org.vnav.racing.internal.track;

import org.jspecify.annotations.NullMarked;
