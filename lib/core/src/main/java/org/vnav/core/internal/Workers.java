package org.vnav.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** A fixed team of threads, the caller's among them, for loops whose turns are independent. */
public final class Workers implements AutoCloseable {
  private final int threads;
  private final ExecutorService pool;

  public Workers(int threads) {
    this.threads = threads;
    pool =
        Executors.newCachedThreadPool(
            task -> {
              Thread thread = new Thread(task, "vnav-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  /** One thread for each processor. */
  public static int defaultThreads() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Calls {@code body} for 0 to {@code count - 1}, and returns when all calls have. */
  public void forEach(int count, IntConsumer body) {
    AtomicInteger next = new AtomicInteger();
    Runnable share =
        () -> {
          try {
            for (int turn = next.getAndIncrement(); turn < count; turn = next.getAndIncrement()) {
              body.accept(turn);
            }
          } finally {
            next.set(count); // After a failure, the others stop too.
          }
        };
    List<Future<?>> helpers = new ArrayList<>();
    for (int k = 1; k < Math.min(threads, count); k++) {
      helpers.add(pool.submit(share));
    }
    share.run();
    for (Future<?> helper : helpers) {
      await(helper);
    }
  }

  /** The result of a task, or what it threw. An interrupt cancels the wait. */
  public static <T> T await(Future<T> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    pool.shutdown();
  }
}
