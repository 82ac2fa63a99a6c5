/** The robots: their keys in a world file, their evasive manoeuvres and their simulated plants. */
@NullMarked
package org.vnav.ics.internal.model;

import org.jspecify.annotations.NullMarked;
