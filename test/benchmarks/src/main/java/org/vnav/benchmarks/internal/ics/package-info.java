/** Evidence and timings for the inevitable-collision check. */
@NullMarked
package org.vnav.benchmarks.internal.ics;

import org.jspecify.annotations.NullMarked;
