package org.vnav.core.internal.search;

/** An edge of a lattice, with the number that its {@link MotionGraph} gives the control. */
public record Hop(Station from, int control, Station to) {
  boolean waits() {
    return from.mode() == to.mode() && from.column() == to.column() && from.row() == to.row();
  }
}
