/**
 * The navigation node. It only translates: {@link org.vnav.nav.internal.Odometer} turns odometry
 * and its absence into calls, and a {@link org.vnav.nav.internal.Driver} passes them to a
 * controller that knows nothing of ROS. Each method of navigation has its driver.
 */
@NullMarked
package org.vnav.nav.internal;

import org.jspecify.annotations.NullMarked;
