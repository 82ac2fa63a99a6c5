/** Nav2 maps. Where Nav2 releases disagree about a pixel, it gets the more occupied reading. */
@NullMarked
package org.vnav.formats.internal.map;

import org.jspecify.annotations.NullMarked;
