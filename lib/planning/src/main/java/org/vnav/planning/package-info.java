/**
 * Sampling planners for vehicles with no lattice (Kalisiak 2007). Implement {@link
 * org.vnav.planning.Agent}, make it a world's robot, and ask a {@link org.vnav.planning.Planner}.
 */
@NullMarked
package org.vnav.planning;

import org.jspecify.annotations.NullMarked;
