/**
 * Local viability models (chapter 4). They prune a search, so their errors cost time and never
 * validity.
 */
@NullMarked
package org.vnav.planning.internal.learn;

import org.jspecify.annotations.NullMarked;
