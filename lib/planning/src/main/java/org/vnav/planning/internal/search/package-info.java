/**
 * The tree planners (chapters 2 and 3). A tree grown back from the goal only guides: every step of
 * a plan is simulated forwards from the start and checked at its true time.
 */
@NullMarked
package org.vnav.planning.internal.search;

import org.jspecify.annotations.NullMarked;
