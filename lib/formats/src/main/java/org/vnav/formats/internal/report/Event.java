package org.vnav.formats.internal.report;

/**
 * A line in a report's list of events.
 *
 * @param kind a class in the style sheet
 */
record Event(double time, String kind, String text) {}
