package org.vnav.core.kernel;

/**
 * The nine lattice controls, numbered {@code 3 (ux + 1) + (uy + 1)} for the signs ux and uy. A set
 * of controls is an {@code int} with those bits.
 */
public final class Controls {
  public static final int COUNT = 9;

  /** No acceleration. */
  public static final int COAST = 4;

  private Controls() {}

  public static int of(int ux, int uy) {
    return 3 * (ux + 1) + uy + 1;
  }

  /** The sign of the acceleration along x. */
  public static int x(int control) {
    return control / 3 - 1;
  }

  /** The sign of the acceleration along y. */
  public static int y(int control) {
    return control % 3 - 1;
  }

  public static boolean contains(int set, int control) {
    return (set >>> control & 1) != 0;
  }

  /** A set as the signs of x then y, separated by spaces: {@code -- -0 0+}. */
  public static String format(int set) {
    StringBuilder text = new StringBuilder();
    for (int control = 0; control < COUNT; control++) {
      if (contains(set, control)) {
        text.append(text.isEmpty() ? "" : " ");
        text.append("-0+".charAt(control / 3)).append("-0+".charAt(control % 3));
      }
    }
    return text.toString();
  }
}
