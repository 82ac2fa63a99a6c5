/**
 * The receding-horizon planner, and the controllers that follow its plan in the trim model and on
 * the tyre model.
 */
@NullMarked
package org.vnav.racing.internal.drive;

import org.jspecify.annotations.NullMarked;
