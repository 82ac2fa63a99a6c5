package org.vnav.ics.internal.nav;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vnav.core.Promise;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.ics.internal.check.Prediction;
import org.vnav.ics.internal.check.SolidWalls;
import org.vnav.ics.internal.traffic.Trackers;
import org.vnav.ics.internal.traffic.Traffic;

/** What the trackers have reported, as predictions for a robot where it now is. Not thread-safe. */
final class TrackWatch {
  private final Trackers trackers;
  private SolidWalls walls = SolidWalls.NONE;
  private List<Prediction> movers = List.of();

  /** The predictions at the last trigger, until {@link #movers} are made from them. */
  private @Nullable List<Prediction> reported;

  private double x = Double.NaN;
  private double y = Double.NaN;
  private boolean fresh = true;

  TrackWatch(Traffic traffic) {
    trackers = new Trackers(traffic);
  }

  /** Takes it that tracked obstacles keep out of some walls. */
  void assume(SolidWalls solid) {
    walls = solid;
  }

  /** A promise, with what is assumed of the walls. */
  Promise qualified(Promise promise) {
    return promise.equals(Promise.NONE) || walls.isEmpty()
        ? promise
        : new Promise(promise.method(), promise.statement() + ", if none passes through a wall");
  }

  void observe(Input input) {
    trackers.observe(input);
    if (input instanceof Input.NewMap
        || (input instanceof Input.StillObstacles told
            && told.source().equals(Input.StillObstacles.WORLD_FILE))) {
      walls = SolidWalls.NONE; // Any of them may be gone.
    }
    if (input instanceof Input.Trigger) {
      reported = trackers.predictions(input.time());
      fresh = trackers.fresh(input.time());
    }
    if (input instanceof Input.Odometry odometry) {
      x = odometry.state().x;
      y = odometry.state().y;
    }
  }

  /** Whether every tracker has spoken lately. */
  boolean isFresh() {
    return fresh;
  }

  /** The newest predictions; a new list whenever they change. */
  List<Prediction> movers() {
    if (reported != null) {
      movers = walls.confine(reported, x, y);
      reported = null;
    }
    return movers;
  }

  void describe(Map<String, String> values) {
    values.put("tracked_obstacles", Integer.toString(trackers.count()));
  }
}
