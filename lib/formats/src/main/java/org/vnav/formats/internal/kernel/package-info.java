/** The kernel file, as {@code kernel.proto} describes it. */
@NullMarked
package org.vnav.formats.internal.kernel;

import org.jspecify.annotations.NullMarked;
