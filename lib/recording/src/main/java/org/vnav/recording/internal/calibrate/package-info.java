/**
 * Estimates tracking bounds from odometry and commands alone. With no ground truth, errors are told
 * apart by their time scales: noise changes from one sample to the next, a disturbance builds up,
 * and latency shows only where the command changes.
 */
@NullMarked
package org.vnav.recording.internal.calibrate;

import org.jspecify.annotations.NullMarked;
