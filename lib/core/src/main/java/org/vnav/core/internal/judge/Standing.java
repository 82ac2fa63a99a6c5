package org.vnav.core.internal.judge;

/**
 * An outline that stands still from one scenario time to another.
 *
 * @param layer says which outline a later one replaces
 */
record Standing(String layer, Outline outline, double from, double until) {}
