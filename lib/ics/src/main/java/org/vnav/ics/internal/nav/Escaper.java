package org.vnav.ics.internal.nav;

import java.util.List;
import org.vnav.core.geometry.Vec2;

/** Whatever keeps an escape, for pictures. */
public interface Escaper {
  /** The path of the last escape from a scenario time on, with a little of its tail. */
  List<Vec2> escape(double time);
}
