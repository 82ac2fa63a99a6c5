/**
 * The rcljava back end. It uses rcljava for its context and node alone: arguments, parameters,
 * clocks and logging are those of every other back end.
 */
@NullMarked
package org.vnav.ros.internal.rcljava.binding;

import org.jspecify.annotations.NullMarked;
