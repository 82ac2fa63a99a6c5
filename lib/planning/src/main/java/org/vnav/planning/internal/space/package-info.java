/**
 * An agent in a world: which motions are free, how near two states are, and what sensors read. The
 * geometry here shares nothing with the judge's.
 */
@NullMarked
package org.vnav.planning.internal.space;

import org.jspecify.annotations.NullMarked;
