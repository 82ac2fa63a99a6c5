/** Evidence and timings for driving on a lidar alone. */
@NullMarked
package org.vnav.benchmarks.internal.lidar;

import org.jspecify.annotations.NullMarked;
