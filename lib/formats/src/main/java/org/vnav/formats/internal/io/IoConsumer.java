package org.vnav.formats.internal.io;

import java.io.IOException;

/** A consumer that may fail as I/O does. */
@FunctionalInterface
public interface IoConsumer<T> {
  void accept(T value) throws IOException;
}
