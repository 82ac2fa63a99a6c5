package org.vnav.recording.internal.validate;

import java.util.Map;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.method.Viability.Deviation;
import org.vnav.recording.internal.input.Spans;

/** How far a motion was from the viable paths, and when it was outside all their tubes. */
final class TubeRecord {
  private final Deviation allowed;
  private final String excuse;
  private final Spans outside = new Spans();
  private final Spans excused = new Spans();
  private double position = Double.NaN;
  private double velocity = Double.NaN;

  /** {@code excuse} is what a filter may have been doing while no path fitted. */
  TubeRecord(Deviation allowed, String excuse) {
    this.allowed = allowed;
    this.excuse = excuse;
  }

  /** Notes a step that some path fits. */
  void stayed() {
    outside.close();
    excused.close();
  }

  /** Notes some scenario seconds that none does. */
  void left(double from, double to, boolean byTheFilter) {
    (byTheFilter ? outside : excused).close();
    (byTheFilter ? excused : outside).extend(from, to);
  }

  void count(Deviation best) {
    position = position > best.position() ? position : best.position();
    velocity = velocity > best.velocity() ? velocity : best.velocity();
  }

  Finding finish(Map<String, Object> figures) {
    figures.put("tracking_error", position);
    figures.put("tracking_velocity_error", velocity);
    figures.put("tube", allowed.position());
    figures.put("left_tube_time", outside.first());
    if (Double.isNaN(position)) {
      return Finding.notChecked("tube", "the robot was in the kernel for no whole step");
    }
    String errors =
        String.format(
            "up to %s m and %s m/s from the nearest viable path; tube and measurement error allow"
                + " %s m and %s m/s",
            Text.number(position, 3),
            Text.number(velocity, 3),
            Text.number(allowed.position(), 3),
            Text.number(allowed.velocity(), 3));
    if (!excused.isEmpty()) {
      errors += "; not checked " + excused + ", when the filter may have been " + excuse;
    }
    return outside.isEmpty()
        ? Finding.passed("tube", errors)
        : Finding.warning("tube", "outside the tube " + outside + ": " + errors, outside);
  }
}
