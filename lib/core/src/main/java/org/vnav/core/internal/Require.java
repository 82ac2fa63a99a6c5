package org.vnav.core.internal;

import org.vnav.core.InputException;

/** Checks on users' numbers, each naming the bad value. */
public final class Require {
  private Require() {}

  public static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new InputException(name + " is " + value, "give a finite number");
    }
    return value;
  }

  public static double positive(String name, double value) {
    if (finite(name, value) <= 0) {
      throw new InputException(name + " is " + Text.number(value), "give a number above 0");
    }
    return value;
  }

  public static double notNegative(String name, double value) {
    if (finite(name, value) < 0) {
      throw new InputException(name + " is " + Text.number(value), "give 0 or more");
    }
    return value;
  }
}
