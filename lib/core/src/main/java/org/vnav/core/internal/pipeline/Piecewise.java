package org.vnav.core.internal.pipeline;

import java.util.List;

/** A motion with its backup, as a guard of the robot's whole outline reads it. */
public interface Piecewise {
  /** Its pieces in order, in a list that nothing changes. There is one at least. */
  List<Segment> pieces();

  /** Whether the robot stays at the end for ever. If not, nothing is said of what follows. */
  boolean endsAtRest();
}
