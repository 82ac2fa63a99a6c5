package org.vnav.formats.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.vnav.core.control.State;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.Sketch;

/** A method's drawings over time, thinned evenly when they outgrow a budget. */
final class Overlays {
  private static final int MOST_POINTS = 250_000;

  /** What a drawing costs besides its points. */
  private static final int OVERHEAD = 20;

  record Shot(double time, List<Sketch.Figure> figures) {
    private int size() {
      return OVERHEAD + figures.stream().mapToInt(figure -> 2 + figure.points().size()).sum();
    }
  }

  private final Display display;
  private List<Shot> shots = new ArrayList<>();
  private double spacing = 0.095;
  private double askedAt = Double.NEGATIVE_INFINITY;
  private long points;

  Overlays(Display display) {
    this.display = display;
  }

  void sample(double time, State state) {
    if (time - askedAt < spacing) {
      return;
    }
    askedAt = time;
    Sketch sketch = new Sketch();
    display.overlay(time, state, sketch);
    if (sketch
        .figures()
        .equals(shots.isEmpty() ? List.of() : shots.get(shots.size() - 1).figures())) {
      return;
    }
    Shot shot = new Shot(time, sketch.figures());
    shots.add(shot);
    points += shot.size();
    if (points > MOST_POINTS && shots.size() > 2) {
      spacing *= 2;
      List<Shot> thinned = new ArrayList<>();
      for (Shot old : shots) {
        if (old.time == time
            || thinned.isEmpty()
            || old.time - thinned.get(thinned.size() - 1).time >= spacing) {
          thinned.add(old);
        }
      }
      shots = thinned;
      points = shots.stream().mapToLong(Shot::size).sum();
    }
  }

  List<Shot> all() {
    return shots;
  }
}
