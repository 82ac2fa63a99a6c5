package org.vnav.core;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Bad input from a user: where it is, what is wrong and what to do. Commands exit with 2. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final @Nullable String place;
  private final String problem;
  private final String remedy;

  /** An error whose place is not known yet; see {@link #at}. */
  public InputException(String problem, String remedy) {
    this(null, problem, remedy);
  }

  /** An error at a place, which is a file, {@code file:line} or an option. */
  public InputException(@Nullable String place, String problem, String remedy) {
    super((place == null ? "" : place + ": ") + problem + "\n  remedy: " + remedy);
    this.place = place;
    this.problem = problem;
    this.remedy = remedy;
  }

  /** Returns this error at the given place, unless it already has one. */
  public InputException at(String where) {
    return place == null ? new InputException(where, problem, remedy) : this;
  }

  public Optional<String> place() {
    return Optional.ofNullable(place);
  }

  public String problem() {
    return problem;
  }

  public String remedy() {
    return remedy;
  }
}
