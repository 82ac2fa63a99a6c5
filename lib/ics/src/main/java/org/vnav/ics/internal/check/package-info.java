/**
 * The inevitable-collision check (Martinez-Gomez and Fraichard 2008). A manoeuvre's shape does not
 * depend on where it starts, so the starts from which it meets an obstacle are that obstacle swept
 * along their relative path. The sweep is cut into a few closed figures that hold for all time; a
 * single state is tested against them, and a slice paints them.
 */
@NullMarked
package org.vnav.ics.internal.check;

import org.jspecify.annotations.NullMarked;
