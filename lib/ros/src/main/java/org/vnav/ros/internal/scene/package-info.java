/** What several nodes must agree on about a world: joint names, markers and diagnostics. */
@NullMarked
package org.vnav.ros.internal.scene;

import org.jspecify.annotations.NullMarked;
