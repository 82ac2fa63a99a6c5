/**
 * The viability kernel of a double integrator. The exact dynamics map the {@link
 * org.vnav.core.kernel.Lattice} onto itself, so nothing is rounded from one step to the next, and
 * every arc is checked in continuous time. {@code docs/methods/kernel-proofs.md} has the argument.
 */
@NullMarked
package org.vnav.core.kernel;

import org.jspecify.annotations.NullMarked;
