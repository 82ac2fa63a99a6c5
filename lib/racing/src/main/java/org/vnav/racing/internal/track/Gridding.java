package org.vnav.racing.internal.track;

import java.util.OptionalDouble;
import org.vnav.core.InputException;
import org.vnav.core.internal.Require;
import org.vnav.core.internal.Text;
import org.vnav.racing.internal.car.Transitions;

/**
 * The world file's {@code grid}.
 *
 * @param cell metres; if empty, one is chosen, and refined while the kernel is empty
 * @param headings cells in a full turn
 * @param segment seconds for which a trim is held
 * @param margin metres kept from walls and obstacles, beyond the car's radius
 * @param wholeCells whether a bit speaks for its whole cell or, as in the paper, for its centre
 * @param oneWay whether states that face against the track are left out
 */
public record Gridding(
    OptionalDouble cell,
    int headings,
    int trims,
    double segment,
    double margin,
    boolean wholeCells,
    boolean oneWay) {
  public static final Gridding USUAL =
      new Gridding(OptionalDouble.empty(), 168, 105, 0.1, 0, true, true);

  public Gridding {
    cell.ifPresent(size -> Require.positive("cell", size));
    Require.notNegative("margin", margin);
    within("headings", headings, 24, 1440);
    within("trims", trims, 39, 500);
    within("segment", segment, Transitions.SECONDS, 1);
    if (Math.abs(segment * 1000 - Math.rint(segment * 1000)) > 1e-9) {
      throw new InputException("segment is " + segment + " s", "give whole milliseconds");
    }
  }

  private static void within(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          name + " is " + Text.number(value),
          "give " + Text.number(least) + " to " + Text.number(most));
    }
  }
}
