/**
 * The kernel over position, heading and trim. A bit stands for a whole cell of states: it is set
 * only if one control serves all of them, and every cell that they can end in is viable.
 */
@NullMarked
package org.vnav.racing.internal.kernel;

import org.jspecify.annotations.NullMarked;
