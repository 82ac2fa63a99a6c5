package org.vnav.core.internal.door;

import java.util.Locale;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.Require;

/**
 * A door that opens on request. Times are seconds.
 *
 * @param doorway all that its leaves can block, which is clear while it is open
 * @param staysOpen the least for which it stays open, each time that it has opened
 * @param closingDelay the least from its last instant open until a leaf is in the doorway
 * @param simulated how it acts in a simulation
 */
public record Door(
    String name, Shape doorway, double staysOpen, double closingDelay, Simulated simulated) {
  /** What a simulated door does. Each keeps the door's bounds. */
  public enum Behaviour {
    /** It opens when asked, and closes when it is no longer asked. */
    OBEDIENT,
    /** It never opens. */
    STUCK,
    /** It closes as early as its bounds allow, and opens again if it is still asked. */
    HASTY,
    /** The same, a random time later. */
    ERRATIC,
    /** Like an erratic one, but it sends no more reports once it first starts to close. */
    SILENT;

    /** The word in a world file. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * A simulated door's figures.
   *
   * @param travel seconds that its leaves take to open, and to close
   * @param rate reports a second, besides one at each change
   */
  public record Simulated(Behaviour behaviour, double travel, double rate) {
    public static final Simulated USUAL = new Simulated(Behaviour.OBEDIENT, 2, 5);
  }

  public Door {
    if (Require.notNegative("stays_open", staysOpen)
            + Require.notNegative("closing_delay", closingDelay)
        == 0) {
      throw new InputException(
          "the door '" + name + "' may close at any instant, so it is never safe to enter",
          "give stays_open or closing_delay, in seconds");
    }
  }
}
