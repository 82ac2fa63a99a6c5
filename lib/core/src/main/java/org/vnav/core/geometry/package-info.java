/**
 * Plane shapes in metres: y up, angles anticlockwise. Every shape is closed, so touching counts as
 * overlap.
 */
@NullMarked
package org.vnav.core.geometry;

import org.jspecify.annotations.NullMarked;
