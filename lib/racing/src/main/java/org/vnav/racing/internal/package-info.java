/**
 * Racing at the handling limit, after Liniger and Lygeros (2015): the method as world files,
 * commands and nodes find it.
 */
@NullMarked
package org.vnav.racing.internal;

import org.jspecify.annotations.NullMarked;
