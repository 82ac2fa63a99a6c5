package org.vnav.recording.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.vnav.core.internal.Text;

/**
 * The stretches of scenario time in which something was so. All are counted; the first are kept.
 */
public final class Spans {
  private static final int KEPT = 100;
  private static final int SHOWN = 3;

  /** Scenario seconds. */
  public record Span(double from, double to) {}

  private final List<Span> kept = new ArrayList<>();
  private long count;
  private boolean open;

  /** Lengthens the open stretch to {@code to}, or opens one. */
  public void extend(double from, double to) {
    count += open ? 0 : 1;
    if (count <= KEPT) {
      kept.add(new Span(open ? kept.remove(kept.size() - 1).from() : from, to));
    }
    open = true;
  }

  public void close() {
    open = false;
  }

  /** Adds a stretch of its own. */
  public void add(double from, double to) {
    close();
    extend(from, to);
    close();
  }

  public long count() {
    return count;
  }

  public boolean isEmpty() {
    return count == 0;
  }

  public List<Span> kept() {
    return List.copyOf(kept);
  }

  /** When the first began. */
  public OptionalDouble first() {
    return isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(kept.get(0).from());
  }

  /** To the millisecond, with no unit. */
  public static String seconds(double time) {
    return Text.number(Math.rint(time * 1000) / 1000, 15);
  }

  /** Such as {@code from t = 1 to 2.5 s, at t = 4 s and 7 more times}. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    for (Span span : kept.subList(0, Math.min(SHOWN, kept.size()))) {
      text.add(
          span.from() == span.to()
              ? "at t = " + seconds(span.from()) + " s"
              : "from t = " + seconds(span.from()) + " to " + seconds(span.to()) + " s");
    }
    return text + (count > SHOWN ? " and " + Text.count(count - SHOWN) + " more times" : "");
  }
}
