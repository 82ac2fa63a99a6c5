package org.vnav.ics.internal.check;

/** What a manoeuvre is proved to do while the predictions hold, from worst to best. */
public enum Grade {
  NOTHING,
  /** It comes to rest untouched, and may be run into after that. */
  AT_REST,
  /** It is never touched. */
  CLEAR;

  public boolean atLeast(Grade other) {
    return compareTo(other) >= 0;
  }
}
