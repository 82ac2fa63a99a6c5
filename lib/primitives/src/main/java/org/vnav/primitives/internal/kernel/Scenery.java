package org.vnav.primitives.internal.kernel;

import org.vnav.core.internal.schedule.PhaseTable;

/** Tells which of a group's paintings holds during a step. */
interface Scenery {
  /** For steps since scenario time 0. */
  Scenery ON_SCHEDULE = (table, step, ahead) -> table.scene(table.phase(step, ahead));

  /** {@code ahead} is the steps by which the group is ahead of its schedule. */
  int scene(PhaseTable table, long step, double ahead);
}
