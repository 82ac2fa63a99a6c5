/** What {@code test/bench} runs: benchmarks, soaks, and the references that they compare with. */
@NullMarked
package org.vnav.benchmarks.internal;

import org.jspecify.annotations.NullMarked;
