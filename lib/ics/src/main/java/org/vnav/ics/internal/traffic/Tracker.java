package org.vnav.ics.internal.traffic;

import java.util.ArrayList;
import java.util.List;
import org.vnav.ics.internal.check.Prediction;

/** Says which obstacles there are and where they are going. */
public interface Tracker {
  /** The newest predictions at a scenario time, made from nothing later. */
  List<Prediction> predict(double time);

  /** Whether they are recent enough to trust that no obstacle is missing. */
  default boolean fresh(double time) {
    return true;
  }

  /** A simulated tracker, which misses nobody. */
  static Tracker of(List<? extends Actor> actors) {
    return time -> {
      List<Prediction> seen = new ArrayList<>();
      for (Actor actor : actors) {
        if (actor.seenFrom() <= time && time <= actor.leaves()) {
          seen.add(actor.predict(time));
        }
      }
      return seen;
    };
  }
}
