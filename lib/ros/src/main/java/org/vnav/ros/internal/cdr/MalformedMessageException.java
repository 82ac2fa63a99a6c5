package org.vnav.ros.internal.cdr;

/** Bytes that are not a message of the expected type. */
public final class MalformedMessageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  MalformedMessageException(String cause) {
    super(cause, null, false, false);
  }
}
