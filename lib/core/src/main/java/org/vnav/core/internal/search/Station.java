package org.vnav.core.internal.search;

/**
 * A node of a lattice in space and time.
 *
 * @param step since scenario time 0
 * @param mode the velocity or the heading and gear, as its {@link MotionGraph} numbers them
 */
public record Station(long step, int column, int row, int mode) {}
