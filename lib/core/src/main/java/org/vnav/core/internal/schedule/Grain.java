package org.vnav.core.internal.schedule;

/**
 * How finely a lattice resolves time and space.
 *
 * @param step seconds
 * @param cell metres
 * @param clock seconds by which a mover may be off its schedule
 */
public record Grain(double step, double cell, double clock) {}
