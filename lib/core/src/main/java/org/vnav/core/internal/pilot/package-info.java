/**
 * The policies. Most minimise a cost over one step. {@code fastest} searches breadth first through
 * states and time, a whole set of states at once, with the solver's sweep run forwards.
 */
@NullMarked
package org.vnav.core.internal.pilot;

import org.jspecify.annotations.NullMarked;
