/** The node that turns a world into a kernel file, announces it and shows it. */
@NullMarked
package org.vnav.kernelnode.internal;

import org.jspecify.annotations.NullMarked;
