/** Benchmarks and evidence for racing. */
@NullMarked
package org.vnav.benchmarks.internal.racing;

import org.jspecify.annotations.NullMarked;
