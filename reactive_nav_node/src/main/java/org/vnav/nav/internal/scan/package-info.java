/** The scan guard between topics: alone as a node, and under the navigation node. */
@NullMarked
package org.vnav.nav.internal.scan;

import org.jspecify.annotations.NullMarked;
