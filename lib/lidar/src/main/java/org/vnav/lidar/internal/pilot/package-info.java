/** Controllers that head for goals on scans alone. Only the guard behind them promises anything. */
@NullMarked
package org.vnav.lidar.internal.pilot;

import org.jspecify.annotations.NullMarked;
