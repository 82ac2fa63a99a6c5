package org.vnav.primitives.internal.kernel;

import org.vnav.core.internal.schedule.PhaseTable;

/** Tells which of a group's paintings holds during a step. */
interface Scenery {
  /** For steps since scenario time 0. */
  Scenery ON_SCHEDULE = (table, step) -> table.scene(table.phase(step));

  int scene(PhaseTable table, long step);
}
