package org.vnav.formats.internal.bag;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** One pass over one storage file, in the order of storage. */
interface StorageReader extends Closeable {
  /** More topics than this in one file are damage. */
  int MAX_TOPICS = 20_000;

  /** Bytes in the name of a topic or a type. */
  int MAX_NAME = 1024;

  /**
   * What a pass is after.
   *
   * @param wanted asked about each topic, even one with no messages
   * @param payloads false if topics and times are enough
   * @param flaws told of what could not be read
   */
  record Request(Predicate<Topic> wanted, boolean payloads, Consumer<String> flaws) {}

  /** Fills in the next wanted message, or returns false at the end of what can be read. */
  boolean next(Message message) throws IOException;
}
