/** Reading files within limits, and writing them whole or not at all. */
@NullMarked
package org.vnav.formats.internal.io;

import org.jspecify.annotations.NullMarked;
