/** What every method shares: the promise behind a verdict, and the error for bad input. */
@NullMarked
package org.vnav.core;

import org.jspecify.annotations.NullMarked;
