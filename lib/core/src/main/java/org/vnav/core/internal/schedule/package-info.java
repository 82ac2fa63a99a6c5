/**
 * The structure of a world in time, for any kernel: which movers belong together, and which phases
 * stand for the steps of each group. The difficulty is that unrelated periods repeat together only
 * after an age, so nothing here may cost in proportion to their common cycle.
 */
@NullMarked
package org.vnav.core.internal.schedule;

import org.jspecify.annotations.NullMarked;
