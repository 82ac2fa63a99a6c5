/** Judges a run from what Gazebo itself published, for {@code test/real-stack}. */
@NullMarked
package org.vnav.benchmarks.internal.gazebo;

import org.jspecify.annotations.NullMarked;
