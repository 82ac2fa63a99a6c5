/** The built-in vehicles, their keys in a world file, and the plant that simulates any agent. */
@NullMarked
package org.vnav.planning.internal.agent;

import org.jspecify.annotations.NullMarked;
