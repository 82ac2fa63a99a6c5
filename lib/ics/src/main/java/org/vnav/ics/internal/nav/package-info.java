/** Progress to a goal among the controls that keep an escape, with or without a kernel. */
@NullMarked
package org.vnav.ics.internal.nav;

import org.jspecify.annotations.NullMarked;
