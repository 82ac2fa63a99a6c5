package org.vnav.core.internal;

import java.util.Arrays;

/** A priority queue of longs, the least first, that boxes nothing. Not thread-safe. */
public final class LongHeap {
  private long[] keys = new long[256];
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  /** The least key of a heap that is not empty. */
  public long least() {
    return keys[0];
  }

  public void add(long key) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
    }
    int at = size++;
    for (; at > 0 && keys[(at - 1) / 2] > key; at = (at - 1) / 2) {
      keys[at] = keys[(at - 1) / 2];
    }
    keys[at] = key;
  }

  /** Takes the least key from a heap that is not empty. */
  public long remove() {
    long least = keys[0];
    long key = keys[--size];
    int at = 0;
    for (int child = 1; child < size; at = child, child = 2 * at + 1) {
      child += child + 1 < size && keys[child + 1] < keys[child] ? 1 : 0;
      if (keys[child] >= key) {
        break;
      }
      keys[at] = keys[child];
    }
    keys[at] = key;
    return least;
  }
}
