/**
 * The bicycle model, its steady-cornering trims and the transitions between them. Each trim turns
 * by a whole number of heading cells in a segment, so a cell of headings maps onto one cell and
 * never spreads.
 */
@NullMarked
package org.vnav.racing.internal.car;

import org.jspecify.annotations.NullMarked;
