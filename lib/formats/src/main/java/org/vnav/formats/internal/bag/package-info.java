/**
 * rosbag2 storage, as raw bytes. Bags come from robots that lose power, so a reader keeps what is
 * whole and tells what is not as a {@link org.vnav.formats.internal.bag.Bag#flaws flaw}. No length
 * in a file is believed: a buffer grows only as bytes arrive, up to a limit. Nothing here writes to
 * a bag that it reads.
 */
@NullMarked
package org.vnav.formats.internal.bag;

import org.jspecify.annotations.NullMarked;
