/** Evidence for the tube and the safety filter. */
@NullMarked
package org.vnav.benchmarks.internal.tracking;

import org.jspecify.annotations.NullMarked;
