/** Frames and transforms, with no middleware, so that a node and a bag reader agree on a pose. */
@NullMarked
package org.vnav.ros.internal.tf;

import org.jspecify.annotations.NullMarked;
