/**
 * A slow solver that takes one state at a time and shares no geometry with the fast one. Tests
 * bracket the fast solver with it, and benchmarks time the two side by side.
 */
@NullMarked
package org.vnav.benchmarks.internal.reference;

import org.jspecify.annotations.NullMarked;
