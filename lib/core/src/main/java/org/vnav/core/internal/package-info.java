/** Shared between vnav's modules, and free to change in any release. */
@NullMarked
package org.vnav.core.internal;

import org.jspecify.annotations.NullMarked;
