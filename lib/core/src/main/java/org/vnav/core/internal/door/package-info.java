/**
 * Doors that open on request.
 *
 * <p>Such a door keeps no schedule, so no kernel can hold it. The kernel takes every doorway as
 * open, and a guard beside it takes each as solid, except for the time that the door's last reports
 * and its stated bounds prove it clear. {@code docs/reference/doors.md} has the argument.
 */
@NullMarked
package org.vnav.core.internal.door;

import org.jspecify.annotations.NullMarked;
