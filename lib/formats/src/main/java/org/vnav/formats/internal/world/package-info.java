/** From the keys of a world file to the world model. */
@NullMarked
package org.vnav.formats.internal.world;

import org.jspecify.annotations.NullMarked;
