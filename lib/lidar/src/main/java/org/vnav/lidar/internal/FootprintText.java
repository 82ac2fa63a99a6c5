package org.vnav.lidar.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Vec2;

/** A footprint as Nav2's costmaps take it: text that lists the corners. */
final class FootprintText {
  private static final int MOST_CORNERS = 100;

  /** Metres from the axle, as for the parameter {@code radius}. */
  private static final double FARTHEST = 10;

  private static final String NUMBER = "([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)";
  private static final Pattern CORNER =
      Pattern.compile("\\s*\\[\\s*" + NUMBER + "\\s*,\\s*" + NUMBER + "\\s*]\\s*(?:,\\s*|$)");

  private FootprintText() {}

  /** Empty text and an empty list are no footprint, as in Nav2. */
  static Optional<Polygon> parse(String text) {
    String list = text.strip();
    if (list.isEmpty() || list.matches("\\[\\s*]")) {
      return Optional.empty();
    }
    if (list.length() > 100 * MOST_CORNERS || !list.startsWith("[") || !list.endsWith("]")) {
      throw malformed();
    }
    List<Vec2> corners = new ArrayList<>();
    Matcher corner = CORNER.matcher(list);
    for (int at = 1; at < list.length() - 1; at = corner.end()) {
      if (!corner.region(at, list.length() - 1).lookingAt() || corners.size() == MOST_CORNERS) {
        throw malformed();
      }
      corners.add(
          new Vec2(Double.parseDouble(corner.group(1)), Double.parseDouble(corner.group(2))));
    }
    if (corners.stream().anyMatch(each -> !(each.length() <= FARTHEST))) {
      throw new InputException(
          "footprint has a corner over 10 m from the axle", "give the corners in metres");
    }
    try {
      return Optional.of(Polygon.of(corners));
    } catch (InputException e) {
      throw new InputException("footprint: " + e.problem(), e.remedy());
    }
  }

  private static InputException malformed() {
    return new InputException(
        "footprint is not a list of up to " + MOST_CORNERS + " corners",
        "write it as \"[[x, y], [x, y], ...]\", in metres from the axle's middle");
  }
}
