package org.vnav.core.internal.helm;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Writes the calls on a {@link Helm} as text, a line each: a word, its numbers to the last bit, and
 * perhaps a name. Lines go out in numbered pages, one for each command. {@link Playback} reads
 * them. Not thread-safe.
 */
public final class Journal {
  /** Pages that are written unasked, for a recorder that finds the node a moment late. */
  public static final int OPENING = 250;

  /** Characters at which a page goes out although no command has ended it. */
  private static final int LONGEST_PAGE = 16_000;

  private final BooleanSupplier wanted;
  private final Consumer<String> sink;
  private final StringBuilder page = new StringBuilder("page 1");
  private long number = 1;
  private boolean open = true;

  /** After the opening, pages that nobody wants are counted and cost nothing else. */
  public Journal(BooleanSupplier wanted, Consumer<String> sink) {
    this.wanted = wanted;
    this.sink = sink;
  }

  /** A journal that nobody reads. */
  public static Journal none() {
    Journal none = new Journal(() -> false, page -> {});
    none.number = OPENING;
    none.open = false;
    return none;
  }

  /** Notes that a route was not ready at a step. */
  public void late(long step) {
    if (open) {
      page.append("\nlate ").append(step);
    }
  }

  /** Notes that the helm's command was sent with a stamp, and ends the page. */
  public void sent(long stamp) {
    if (open) {
      page.append("\nsent ").append(stamp);
    }
    turn();
  }

  Journal call(String word) {
    if (page.length() > LONGEST_PAGE) {
      turn();
    }
    if (open) {
      page.append('\n').append(word);
    }
    return this;
  }

  Journal with(double value) {
    if (open) {
      page.append(' ').append(value);
    }
    return this;
  }

  /** Adds the last word of a line, which may be any text. */
  void named(String name) {
    if (open) {
      page.append(' ').append(name.replace("%", "%25").replace("\n", "%0A").replace("\0", "%00"));
    }
  }

  private void turn() {
    if (open) {
      sink.accept(page.toString());
    }
    open = number < OPENING || wanted.getAsBoolean();
    page.setLength(0);
    page.append("page ").append(++number);
  }
}
