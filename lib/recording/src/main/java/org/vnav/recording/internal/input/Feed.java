package org.vnav.recording.internal.input;

import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.vnav.ros.internal.msg.StdMsgs.Header;

/** Stamped values in order. Disorder of up to a second is mended; a longer step back is a lap. */
public final class Feed<T> {
  private static final long WINDOW = 1_000_000_000L;
  private static final int MAX_WAITING = 4096;

  /**
   * A value with its place in time.
   *
   * @param lap how often the clock has jumped back before it
   * @param stamp nanoseconds, from its header
   * @param order its place in the bag
   */
  public record Entry<T>(int lap, long stamp, long order, T value) implements Comparable<Entry<T>> {
    @Override
    public int compareTo(Entry<T> other) {
      if (lap != other.lap) {
        return Integer.compare(lap, other.lap);
      }
      return stamp != other.stamp
          ? Long.compare(stamp, other.stamp)
          : Long.compare(order, other.order);
    }
  }

  private final PriorityQueue<Entry<T>> waiting = new PriorityQueue<>();
  private final Decoded<?> source;
  private final Runnable readOne;
  private boolean ended;
  private int lap;
  private long newest;
  private long count;

  /** Takes from each message the values that {@code split} hands over with their stamps. */
  public <M> Feed(Decoded<M> source, BiConsumer<M, ObjLongConsumer<T>> split) {
    this.source = source;
    ObjLongConsumer<T> sink = this::add;
    readOne =
        () -> {
          M message = source.next();
          ended = message == null;
          if (message != null) {
            split.accept(message, sink);
          }
        };
  }

  /** Whole messages, by the stamps of their headers. */
  public static <T> Feed<T> of(Decoded<T> source, Function<T, Header> header) {
    return new Feed<>(
        source, (message, sink) -> sink.accept(message, header.apply(message).stamp().nanos()));
  }

  private void add(T value, long stamp) {
    boolean back = count > 0 && stamp < newest - WINDOW;
    lap += back ? 1 : 0;
    newest = back || count == 0 ? stamp : Math.max(newest, stamp);
    waiting.add(new Entry<>(lap, stamp, count++, value));
  }

  /** The next entry, or null at the end. */
  public @Nullable Entry<T> next() {
    return peek() == null ? null : waiting.poll();
  }

  /** The next entry if it is not later than the given moment, or else null. */
  public @Nullable Entry<T> nextUpTo(int lap, long stamp) {
    Entry<T> head = peek();
    boolean due = head != null && (head.lap < lap || (head.lap == lap && head.stamp <= stamp));
    return due ? waiting.poll() : null;
  }

  /** The entry that {@link #next} will give. */
  public @Nullable Entry<T> peek() {
    Entry<T> head = waiting.peek();
    while (!ended
        && waiting.size() < MAX_WAITING
        && (head == null || (head.lap == lap && head.stamp >= newest - WINDOW))) {
      readOne.run();
      head = waiting.peek();
    }
    return head;
  }

  /** What was left out so far. */
  public Optional<String> loss() {
    return source.loss();
  }
}
