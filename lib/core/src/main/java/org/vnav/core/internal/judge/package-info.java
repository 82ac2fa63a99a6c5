/**
 * Judges motion against a world's rules in continuous time. It shares no geometry with any solver:
 * it reads only the shapes' coordinates, the map's cells and the schedules.
 *
 * <p>Each rule is walked along the motion by conservative advancement: at one instant it proves for
 * how long it must go on holding, and is looked at again then. {@code docs/reference/running.md}
 * gives the resolution of each rule.
 */
@NullMarked
package org.vnav.core.internal.judge;

import org.jspecify.annotations.NullMarked;
