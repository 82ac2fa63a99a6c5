package org.vnav.formats.internal.world;

import java.util.LinkedHashMap;
import java.util.Map;
import org.vnav.core.world.Tracking;

/** A platform's bounds by their keys in a world file, for whatever writes that block. */
public final class TrackingKeys {
  private TrackingKeys() {}

  public static Map<String, Double> of(Tracking bounds) {
    Map<String, Double> values = new LinkedHashMap<>();
    values.put("rate", bounds.rate());
    values.put("reserve", bounds.reserve());
    values.put("disturbance", bounds.disturbance());
    values.put("position_error", bounds.positionError());
    values.put("velocity_error", bounds.velocityError());
    values.put("latency", bounds.latency());
    values.put("clock_error", bounds.clockError());
    return values;
  }
}
