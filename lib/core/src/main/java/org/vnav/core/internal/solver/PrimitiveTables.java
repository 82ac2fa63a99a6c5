package org.vnav.core.internal.solver;

import org.vnav.core.internal.bitmap.Grid;

/**
 * A kernel on motion primitives as plain data, in which it passes between the method that computes
 * it and the kernel file.
 *
 * @param fingerprint of the lattice, the primitives and the margins, which the reader derives from
 *     the world again
 * @param viableStates of all steps in the prefix and one cycle
 */
public record PrimitiveTables(
    long fingerprint, Grid grid, KernelStates states, long viableStates) {}
