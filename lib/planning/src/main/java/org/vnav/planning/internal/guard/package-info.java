/** Safety enforcement with a learned envelope (chapter 5). It guarantees nothing. */
@NullMarked
package org.vnav.planning.internal.guard;

import org.jspecify.annotations.NullMarked;
