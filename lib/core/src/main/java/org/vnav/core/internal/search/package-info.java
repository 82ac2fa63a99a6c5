/** Searches of a kernel's lattice that heed what other guards see, for any kind of base. */
@NullMarked
package org.vnav.core.internal.search;

import org.jspecify.annotations.NullMarked;
