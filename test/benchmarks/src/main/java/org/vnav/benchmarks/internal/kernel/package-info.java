/**
 * Benchmarks of the kernel solver and the route search. {@code docs/evidence/performance.md} has
 * figures.
 */
@NullMarked
package org.vnav.benchmarks.internal.kernel;

import org.jspecify.annotations.NullMarked;
