/**
 * YAML and JSON as trees with line numbers, within limits on size and depth. Scalars stay text
 * until a reader asks for a type, so quoting never changes a meaning.
 */
@NullMarked
package org.vnav.formats.internal.yaml;

import org.jspecify.annotations.NullMarked;
