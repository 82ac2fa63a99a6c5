/**
 * Safety enforcement for someone else's commands (Kalisiak 2007, chapter 5), over any {@link
 * org.vnav.core.internal.filter.Envelope}: exact, as a kernel is, or learned.
 */
@NullMarked
package org.vnav.core.internal.filter;

import org.jspecify.annotations.NullMarked;
