package org.vnav.ics.internal.nav;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.vnav.ics.internal.check.Grade;
import org.vnav.ics.internal.check.Prediction;

/**
 * The predictions that an escape was proved against. Newer predictions need not lie inside those,
 * so it may fail against them; it still holds for as long as the old ones do.
 */
final class Basis {
  private final Map<String, Prediction> predictions = new HashMap<>();
  private Grade grade = Grade.NOTHING;

  void keep(Grade proved, List<Prediction> movers) {
    grade = proved;
    predictions.clear();
    note(movers);
  }

  private void note(List<Prediction> movers) {
    for (Prediction mover : movers) {
      predictions.put(mover.name(), mover);
    }
  }

  /**
   * What the rest of the escape is worth, where {@code grader} grades it against some predictions.
   */
  Grade standing(List<Prediction> movers, Function<List<Prediction>, Grade> grader) {
    Grade now = grader.apply(movers);
    if (!now.atLeast(grade)) {
      List<Prediction> unforeseen = new ArrayList<>();
      for (Prediction mover : movers) {
        Prediction before = predictions.get(mover.name());
        if (before == null || !before.foresaw(mover)) {
          unforeseen.add(mover);
        }
      }
      Grade still = grader.apply(unforeseen);
      if (!now.atLeast(still)) {
        grade = still.atLeast(grade) ? grade : still;
        note(unforeseen);
        return grade;
      }
    }
    keep(now, movers);
    return grade;
  }
}
