/** Evidence for the sampling planners and the learned envelopes. */
@NullMarked
package org.vnav.benchmarks.internal.planning;

import org.jspecify.annotations.NullMarked;
