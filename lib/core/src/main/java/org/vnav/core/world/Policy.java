package org.vnav.core.world;

import java.util.Locale;
import org.vnav.core.InputException;

/** How to choose among the viable controls. Safety does not depend on the choice. */
public enum Policy {
  /** The least-time route to each goal. */
  FASTEST,
  /** Whatever brings the goal nearest, one step at a time. */
  GREEDY,
  /** The least change of velocity. */
  STEADY,
  /** As far as the rules allow from the subject of the first rule on sight. */
  FARTHEST,
  /** Any, from a seed. */
  RANDOM;

  /** The name in world files and on the command line. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The policy with this key, in any case. */
  public static Policy parse(String key) {
    for (Policy policy : values()) {
      if (policy.key().equalsIgnoreCase(key)) {
        return policy;
      }
    }
    throw new InputException(
        "'" + key + "' is not a policy", "use fastest, greedy, steady, farthest or random");
  }
}
