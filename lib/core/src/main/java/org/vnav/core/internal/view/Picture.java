package org.vnav.core.internal.view;

import org.vnav.core.Promise;
import org.vnav.core.control.State;
import org.vnav.core.internal.judge.Scene;

/**
 * A scene at one instant, for a plot.
 *
 * @param state what {@code display} is asked about; a slice is cut through it
 */
public record Picture(Scene scene, Display display, Promise promise, double time, State state) {}
