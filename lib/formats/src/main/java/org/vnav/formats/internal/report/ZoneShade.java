package org.vnav.formats.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.Text;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/** Speed zones that share an entry in the legend. The slower, the darker. */
record ZoneShade(String name, int argb, List<Shape> zones) {
  /** More shades of one colour cannot be told apart, so further limits share them. */
  private static final int MOST = 4;

  private static final int GREEN = 0x007a5a;

  /** The shades of a world, the fastest first. */
  static List<ZoneShade> of(World world) {
    TreeMap<Double, List<Shape>> byLimit = new TreeMap<>();
    for (Rule rule : world.rules()) {
      if (rule instanceof Rule.SpeedLimit limit) {
        byLimit.computeIfAbsent(limit.max(), max -> new ArrayList<>()).add(limit.zone());
      }
    }
    List<Double> limits = List.copyOf(byLimit.keySet());
    int count = Math.min(MOST, limits.size());
    List<ZoneShade> shades = new ArrayList<>();
    for (int k = count - 1; k >= 0; k--) {
      double least = limits.get(k * limits.size() / count);
      double most = limits.get((k + 1) * limits.size() / count - 1);
      String range = (least < most ? Text.number(least, 3) + " to " : "") + Text.number(most, 3);
      List<Shape> zones =
          byLimit.subMap(least, true, most, true).values().stream().flatMap(List::stream).toList();
      int alpha = 0x30 + 0x2c * shades.size();
      shades.add(new ZoneShade("at most " + range + " m/s", alpha << 24 | GREEN, zones));
    }
    return shades;
  }
}
