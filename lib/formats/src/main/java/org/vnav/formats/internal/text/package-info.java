/**
 * Text as people save it: encodings, numbers, CSV and JSON. Each form gives the result of the clean
 * file, or a message that names the cause; what is ambiguous is never guessed.
 */
@NullMarked
package org.vnav.formats.internal.text;

import org.jspecify.annotations.NullMarked;
