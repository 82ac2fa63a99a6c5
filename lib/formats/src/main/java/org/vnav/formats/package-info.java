/** The files that vnav reads and writes. {@link org.vnav.formats.WorldFile} is the way in. */
@NullMarked
package org.vnav.formats;

import org.jspecify.annotations.NullMarked;
