/**
 * Bitmaps of positions, 64 to a word. A <em>plane</em> is an array of tiles; a tile is never
 * changed once it is in use, so planes share tiles freely, and one that is all clear or all set
 * costs a reference.
 */
@NullMarked
package org.vnav.core.internal.bitmap;

import org.jspecify.annotations.NullMarked;
